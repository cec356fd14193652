// Pages through the lines of a set, with some lines of context around each range.
import { rangeSetOf } from './builder';
import type { LineRange, RangeSet } from './range-set';

export interface Paging {
  readonly set: RangeSet;
  readonly context: number;
  readonly totalLines: number;
}

/** The first `count` lines to show from line `from` on. */
export function pageFrom({ set, context, totalLines }: Paging, from: number, count: number): LineRange[] {
  const ranges: LineRange[] = [];
  const cursor = set.cursor(Math.max(1, from - context));
  for (; !cursor.done && count > 0 && from <= totalLines; cursor.advance()) {
    const first = Math.max(from, cursor.first - context);
    const last = Math.min(totalLines, cursor.last + context, first + count - 1);
    if (last < first) continue;
    ranges.push({ first, last });
    count -= last - first + 1;
    from = last + 1;
  }
  return [...rangeSetOf(ranges)];
}

/** Where the `count` lines start that are shown before line `until`, or `undefined` if none is. */
export function startBefore({ set, context }: Paging, until: number, count: number): number | undefined {
  let start = until;
  for (let index = set.rangesUpTo(until - 1 + context) - 1, range; count > 0 && (range = set.at(index)); index--) {
    const last = Math.min(start - 1, range.last + context);
    const first = Math.max(1, range.first - context, last - count + 1);
    if (last < first) continue;
    count -= last - first + 1;
    start = first;
  }
  return start < until ? start : undefined;
}
