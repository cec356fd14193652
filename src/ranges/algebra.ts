import { pace } from '../pace';
import { RangeBuilder, rangeSetOf } from './builder';
import { MAX_LINE, RangeSet, type LineRange } from './range-set';

const RANGES_IN_A_STEP = 50_000;

export function union(a: RangeSet, b: RangeSet): RangeSet {
  const steps = unionSteps(a, b);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Of any number of sets of any size, without holding up the thread. */
export async function unionOfAll(sets: readonly RangeSet[]): Promise<RangeSet> {
  if (sets.length <= 1) return sets.at(0) ?? RangeSet.empty;
  const half = sets.length >> 1;
  const steps = unionSteps(await unionOfAll(sets.slice(0, half)), await unionOfAll(sets.slice(half)));
  for (;;) {
    await pace();
    const step = steps.next();
    if (step.done) return step.value;
  }
}

function* unionSteps(a: RangeSet, b: RangeSet): Generator<void, RangeSet> {
  const builder = new RangeBuilder();
  const [left, right] = [a.cursor(), b.cursor()];
  for (let count = 1; !left.done || !right.done; count++) {
    const earlier = left.first <= right.first ? left : right;
    builder.add(earlier.first, earlier.last);
    earlier.advance();
    if (count % RANGES_IN_A_STEP === 0) yield;
  }
  return builder.seal();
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
  return builder.seal();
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
  return builder.seal();
}

export function addRange(set: RangeSet, range: LineRange): RangeSet {
  return union(set, rangeSetOf([range]));
}

export function removeRange(set: RangeSet, range: LineRange): RangeSet {
  return difference(set, rangeSetOf([range]));
}

/** With so many more lines before and after each range, as far as the log has them. */
export function widened(set: RangeSet, before: number, after: number, totalLines: number): RangeSet {
  if (before + after === 0) return set;
  const builder = new RangeBuilder();
  for (const { first, last } of set) builder.add(Math.max(1, first - before), Math.min(totalLines, last + after));
  return builder.seal();
}

export function firstLines(set: RangeSet, count: number): RangeSet {
  if (set.lineCount <= count) return set;
  const cursor = set.cursor();
  while (cursor.linesBefore + cursor.last - cursor.first < count) cursor.advance();
  return clip(set, cursor.first + count - cursor.linesBefore - 1);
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
