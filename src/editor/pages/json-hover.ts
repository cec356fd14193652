import { Hover, languages, MarkdownString, type Disposable } from 'vscode';
import { unfolded } from '../../logs/compact';
import { counted } from '../../ranges/summary';
import { codeBlock } from '../../reports/markdown';
import { SCHEME } from './page';
import type { Pages } from './pages';

const MOST_CHARACTERS = 100_000;
const MOST_ROWS = 300;

/** A hover on a JSON record in one of our views has the object, indented, with its traces unfolded. */
export function showJsonHovers(pages: Pages): Disposable {
  return languages.registerHoverProvider(
    { scheme: SCHEME },
    {
      async provideHover({ uri }, position) {
        const page = pages.pageOf(uri);
        const line = page?.rows.at(position.line)?.line;
        if (!page?.hasJson || line === undefined) return undefined;
        const shown = (await page.outcome.reader.read([{ first: line, last: line }], MOST_CHARACTERS)).at(0);
        const rows = shown && unfolded(shown.text);
        if (!rows) return undefined;
        const more = rows.length > MOST_ROWS ? [`… ${counted(rows.length - MOST_ROWS, 'more row')}`] : [];
        return new Hover(new MarkdownString(codeBlock([...rows.slice(0, MOST_ROWS), ...more])));
      },
    },
  );
}
