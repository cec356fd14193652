import { Fault } from '../../fault';
import { unionOfAll } from '../../ranges/algebra';
import { rangeSetOf } from '../../ranges/builder';
import type { RangeSet } from '../../ranges/range-set';
import { selectedLines } from '../results/focus';
import type { Result } from '../results/result';
import type { Store } from '../results/store';
import { isNode, kindNodesOf, resultsUnder, setOf, spanOf, type Node, type ResultNode } from './nodes';

export const NO_RESULT = 'There is no result yet. Run "Show Overview" or "Find Matching Lines…" first.';

/** What a command was run on, told from its arguments. */
export class Chosen {
  constructor(
    private readonly store: Store,
    private readonly selection: () => readonly Node[],
  ) {}

  /** The row that was clicked, or all that are selected if it is among them. */
  rows([clicked, selected]: readonly unknown[]): readonly Node[] {
    if (clicked === 'selection') return this.selection();
    if (!isNode(clicked)) return [];
    return Array.isArray(selected) && selected.includes(clicked) ? selected.filter(isNode) : [clicked];
  }

  /** The results of those rows, or else the current one. */
  results(args: readonly unknown[]): Result[] {
    const { store } = this;
    const results = this.rows(args).flatMap((row) => resultsUnder(row, store));
    if (results.length > 0) return [...new Set(results)];
    // VS Code passes `undefined` for a row that is being refreshed. The current result may be another one.
    const isRowLost = args.length > 0 && args[0] === undefined;
    if (isRowLost && store.results.length > 1) throw new Fault('The row was being updated. Try again.');
    if (!store.current) throw new Fault(NO_RESULT);
    return [store.current];
  }

  /** The lines of a result that the rows stand for, or without rows those of its selected kind. `undefined` is all. */
  async lines(args: readonly unknown[], result: Result): Promise<RangeSet | undefined> {
    const rows = this.rows(args);
    if (rows.length === 0) return selectedLines(result);
    const own = rows
      .flatMap((row) =>
        row.node === 'shared'
          ? row.kinds.flatMap((kind) => kindNodesOf(row.set, kind))
          : row.node === 'causes'
            ? row.causes
            : row,
      )
      .filter((row) => 'result' in row)
      .filter((row) => row.result === result);
    if (own.length === 0 || own.some(({ node }) => node === 'result')) return undefined;
    return unionOfAll(own.flatMap(linesOfRow));
  }
}

function linesOfRow(row: ResultNode): RangeSet[] {
  if (row.node === 'kinds') return row.kinds.map(({ lines }) => lines);
  const span = spanOf(row);
  if (row.node === 'kind' || !span) return [setOf(row)];
  return [row.node === 'range' || row.node === 'cause' ? rangeSetOf([span]) : rangeSetOf(setOf(row).within(span))];
}
