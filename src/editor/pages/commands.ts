// The commands of excerpts, and of views of only matches.
import { env, window, type Disposable, type TextEditor } from 'vscode';
import { Fault } from '../../fault';
import { counted } from '../../ranges/summary';
import { registerCommands } from '../commands';
import { confirmDone } from '../messages';
import type { Navigator } from '../moving/navigator';
import { selectedKind } from '../results/focus';
import type { Surfaces } from '../surfaces';
import type { Chosen } from '../tree/chosen';
import type { Page } from './page';
import type { Pages } from './pages';

const MOST_CONTEXT = 100;

interface Uses {
  readonly pages: Pages;
  readonly navigator: Navigator;
  readonly surfaces: Surfaces;
  readonly chosen: Chosen;
}

export function registerPages({ pages, navigator, surfaces, chosen }: Uses): Disposable {
  let lastContext = 2;

  function active(): { page: Page; line: number; editor: TextEditor } {
    const editor = window.activeTextEditor;
    const page = editor && pages.pageOf(editor.document.uri);
    if (!page) throw new Fault('This works in an excerpt, and in a view of only matches.');
    return { page, editor, line: Math.max(1, navigator.lineIn(page.result.log)) };
  }

  async function turn(way: 'earlier' | 'later'): Promise<void> {
    const { page } = active();
    const from = page[way];
    if (from === undefined) return;
    const line = way === 'earlier' ? page.from - 1 : from;
    await (page.context === undefined
      ? navigator.revealInExcerpt(page.result, line)
      : pages.show(page.result, { ...page, from }, line));
  }

  return registerCommands({
    showEarlier: () => turn('earlier'),
    showLater: () => turn('later'),
    openFullFile: () => navigator.openFullFile(active().page.result, active().line),
    showInLog: () => navigator.reveal(active().page.result, active().line, false),
    toggleCompactJson: () => pages.setCompact(!pages.isCompact),

    async showOnlyMatches(...args) {
      const [result] = chosen.results(args);
      await result.owner.check(result);
      const row = chosen.rows(args).at(0);
      const kindAt = row ? ('kind' in row ? row.kind?.example.first : undefined) : selectedKind(result)?.example.first;
      await pages.show(result, { from: 1, context: lastContext, kindAt }, 1);
    },

    async _changeContext() {
      const { page, line } = active();
      const typed = await window.showInputBox({
        title: 'Lines of Context',
        prompt: 'How many lines are shown around each range.',
        value: String(page.context),
        validateInput: (text) =>
          /^\d+$/.test(text) && Number(text) <= MOST_CONTEXT ? undefined : `Give a number from 0 to ${MOST_CONTEXT}.`,
      });
      if (typed === undefined) return;
      lastContext = Number(typed);
      await pages.show(page.result, { ...page, context: lastContext }, line);
    },

    /** Ctrl+C where JSON is shown compact. */
    async _copyRealText() {
      const { page, editor } = active();
      const lines = await page.outcome.reader.read([...surfaces.linesIn(editor.document, editor.selections)], Infinity);
      await env.clipboard.writeText(lines.map(({ text }) => text).join('\n'));
      confirmDone(`Copied ${counted(lines.length, 'line')} as written`);
    },
  });
}
