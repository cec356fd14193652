import { CodeLens, Disposable, EventEmitter, languages, Range } from 'vscode';
import { counted, rangeLabel } from '../../ranges/summary';
import { plain } from '../messages';
import { caveatOf, labelOf } from '../results/result';
import type { Store } from '../results/store';
import { SCHEME, type Page } from './page';
import type { Pages } from './pages';

/** The header and the footer of a page: which lines these are, and the ways on. */
export function showPageLenses(pages: Pages, store: Store): Disposable {
  const changed = new EventEmitter<void>();
  return Disposable.from(
    pages.onDidChange(() => changed.fire()),
    store.onDidChange(() => changed.fire()),
    languages.registerCodeLensProvider(
      { scheme: SCHEME },
      {
        onDidChangeCodeLenses: changed.event,
        provideCodeLenses({ uri }) {
          const page = pages.pageOf(uri);
          return page ? lensesOf(page) : [];
        },
      },
    ),
  );
}

export function lensAt(row: number, title: string, command?: string, ...args: unknown[]): CodeLens {
  return new CodeLens(new Range(row, 0, row, 0), {
    title,
    command: command ? `lineRanges.${command}` : '',
    arguments: args,
  });
}

function lensesOf(page: Page): CodeLens[] {
  const { result, outcome, span, context, earlier, later, rows } = page;
  const caveat = caveatOf(result);
  const where = `${span ? rangeLabel(span) : 'None'} of ${(result.state.kind === 'scanning' && result.outcome ? result.outcome : outcome).scan.totalLines}${caveat ? ` (${caveat.kind})` : ''}`;
  return [
    lensAt(0, context === undefined ? where : `${plain(labelOf(result), 40)}: ${where}`),
    earlier !== undefined && lensAt(0, '$(arrow-up) Earlier', 'showEarlier'),
    later !== undefined && lensAt(0, '$(arrow-down) Later', 'showLater'),
    context === undefined &&
      !outcome.scan.isPacked &&
      lensAt(0, outcome.scan.hasEscapes ? 'Open Raw File Here' : 'Open Full File Here', 'openFullFile'),
    page.hasJson && lensAt(0, page.isCompact ? 'Show JSON as Written' : 'Show JSON Compact', 'toggleCompactJson'),
    context !== undefined && lensAt(0, `Context: ${counted(context, 'line')}…`, '_changeContext'),
    context !== undefined && lensAt(0, 'Show Line in Log (Enter)', 'showInLog'),
    later !== undefined && lensAt(rows.length - 1, '$(arrow-down) Later', 'showLater'),
  ].filter((each) => each !== false);
}
