// Bounded views of a set of any size. Each costs a few binary searches for each piece that it returns.
import type { LineRange, RangeSet } from './range-set';

export const MAX_CHILDREN = 200;
const BARS = '▁▂▃▄▅▆▇█';

/** The ranges that start within a span of lines. */
export interface Group {
  readonly span: LineRange;
  readonly firstIndex: number;
  readonly rangeCount: number;
}

export function groupOf(set: RangeSet, span: LineRange): Group {
  const firstIndex = set.rangesUpTo(span.first - 1);
  return { span, firstIndex, rangeCount: set.rangesUpTo(span.last) - firstIndex };
}

/** From the first line of the group's first range to the last line of its last, which may be past the span. */
export function extentOf(set: RangeSet, { firstIndex, rangeCount }: Group): LineRange | undefined {
  const [head, tail] = [set.at(firstIndex), set.at(firstIndex + rangeCount - 1)];
  return rangeCount > 0 && head && tail ? { first: head.first, last: tail.last } : undefined;
}

/** Splits a span into round ones with ranges in them: at most 10 if those need no further split, and else at most 100. */
export function subgroups(set: RangeSet, span: LineRange): Group[] {
  let step = 100;
  while (step * 100 < span.last - span.first + 1) step *= 10;
  const groupsOf = (length: number): Group[] =>
    slices(span, length)
      .map((slice) => groupOf(set, slice))
      .filter((group) => group.rangeCount > 0);
  const few = groupsOf(step * 10);
  if (few.every((group) => group.rangeCount <= MAX_CHILDREN)) return few;
  const groups = groupsOf(step);
  // A lone group would only cost the user a click.
  return groups.length === 1 && groups[0].rangeCount > MAX_CHILDREN ? subgroups(set, groups[0].span) : groups;
}

/** Where in a span the lines lie, as "▁▁▃█▂▁". The lowest bar means none at all. */
export function densityStrip(set: RangeSet, span: LineRange, width: number): string {
  const length = span.last - span.first + 1;
  const bars = Math.min(width, length);
  const edge = (bar: number): number => span.first + Math.floor((bar * length) / bars);
  const shares = Array.from({ length: bars }, (_, bar) => {
    const [first, next] = [edge(bar), edge(bar + 1)];
    return set.linesIn({ first, last: next - 1 }) / (next - first);
  });
  const peak = Math.max(...shares);
  return shares.map((share) => BARS[share === 0 ? 0 : Math.ceil((share / peak) * (BARS.length - 1))]).join('');
}

/** At most `most` ranges that cover the set's lines in a window, and little else. */
export function outline(set: RangeSet, window: LineRange, most: number): LineRange[] {
  if (groupOf(set, window).rangeCount < most) return [...set.within(window)];
  return slices(window, Math.ceil((window.last - window.first + 1) / most)).flatMap((slice) => {
    const first = Math.max(slice.first, set.cursor(slice.first).first);
    const last = Math.min(slice.last, set.at(set.rangesUpTo(slice.last) - 1)?.last ?? 0);
    return first <= last ? [{ first, last }] : [];
  });
}

function slices({ first, last }: LineRange, step: number): LineRange[] {
  return Array.from({ length: Math.ceil((last - first + 1) / step) }, (_, i) => ({
    first: first + i * step,
    last: Math.min(last, first + (i + 1) * step - 1),
  }));
}
