import { RangeBuilder, rangeSetOf } from './builder';
import { type LineRange, MAX_LINE, type RangeSet } from './range-set';

export function union(a: RangeSet, b: RangeSet): RangeSet {
  const builder = new RangeBuilder();
  const [left, right] = [a.cursor(), b.cursor()];
  while (!left.done || !right.done) {
    const earlier = left.first <= right.first ? left : right;
    builder.add(earlier.first, earlier.last);
    earlier.advance();
  }
  return builder.finish();
}

export function intersection(a: RangeSet, b: RangeSet): RangeSet {
  const builder = new RangeBuilder();
  const [left, right] = [a.cursor(), b.cursor()];
  while (!left.done && !right.done) {
    const first = Math.max(left.first, right.first);
    const last = Math.min(left.last, right.last);
    if (first <= last) builder.add(first, last);
    (left.last <= right.last ? left : right).advance();
  }
  return builder.finish();
}

export function difference(a: RangeSet, b: RangeSet): RangeSet {
  return intersection(a, complement(b, MAX_LINE));
}

/** The lines from 1 to `totalLines` that are not in the set. */
export function complement(set: RangeSet, totalLines: number): RangeSet {
  const builder = new RangeBuilder();
  let next = 1;
  for (const cursor = set.cursor(); cursor.first <= totalLines; cursor.advance()) {
    if (cursor.first > next) builder.add(next, cursor.first - 1);
    next = cursor.last + 1;
  }
  if (next <= totalLines) builder.add(next, totalLines);
  return builder.finish();
}

export function addRange(set: RangeSet, range: LineRange): RangeSet {
  return union(set, rangeSetOf([range]));
}

export function removeRange(set: RangeSet, range: LineRange): RangeSet {
  return difference(set, rangeSetOf([range]));
}

/** The set without its lines past `totalLines`. */
export function clip(set: RangeSet, totalLines: number): RangeSet {
  const fits = (set.extent?.last ?? 0) <= totalLines;
  return fits ? set : removeRange(set, { first: totalLines + 1, last: MAX_LINE });
}

/**
 * Where the lines of the set are after an edit puts `newCount` lines in place of `oldCount`, starting at
 * line `at`. Lines that were rewritten keep their numbers as far as the new lines reach.
 */
export function afterEdit(set: RangeSet, at: number, oldCount: number, newCount: number): RangeSet {
  const move = (line: number): number => (line === MAX_LINE ? line : Math.min(MAX_LINE, line + newCount - oldCount));
  const kept = set.within({ first: 1, last: at + Math.min(oldCount, newCount) - 1 });
  const later = [...set.within({ first: at + oldCount, last: MAX_LINE })];
  return rangeSetOf([...kept, ...later.map(({ first, last }) => ({ first: move(first), last: move(last) }))]);
}
