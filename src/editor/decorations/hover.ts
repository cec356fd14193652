import { Hover, languages, MarkdownString, type Disposable } from 'vscode';
import { rangeLabel } from '../../ranges/summary';
import { codeSpan, shortened } from '../../reports/markdown';
import { highlightedLines } from '../results/focus';
import { isDrawn, labelOf } from '../results/result';
import type { Store } from '../results/store';
import type { Surfaces } from '../surfaces';

/** A hover on a line names its tags, and the range of each that it is in. */
export function showHovers(store: Store, surfaces: Surfaces): Disposable {
  return languages.registerHoverProvider('*', {
    provideHover(document, position) {
      const { uri, lineAt } = surfaces.of(document);
      const rows = store
        .of(uri)
        .filter(isDrawn)
        .flatMap((result) => {
          const ranges = highlightedLines(result);
          const index = ranges.indexOf(lineAt(position.line) ?? 0) ?? -1;
          const range = ranges.at(index);
          return range
            ? `${codeSpan(shortened(labelOf(result), 80))} ${rangeLabel(range)}, range ${index + 1} of ${ranges.rangeCount}`
            : [];
        });
      return rows.length > 0 ? new Hover(new MarkdownString(rows.join('  \n'))) : undefined;
    },
  });
}
