// What one result marks in one editor. Only the rows in view, and a bounded outline, so that size does not matter.
import { Range, type TextDocument, type TextEditor } from 'vscode';
import { MIB } from '../../files/bytes';
import { rangeSetOf } from '../../ranges/builder';
import type { RangeSet } from '../../ranges/range-set';
import { outline } from '../../ranges/outline';
import type { Plan } from '../../scan/jobs';
import { highlight } from '../../scan/line-reader';
import type { Pool } from '../../scan/pool';
import type { Surface } from '../surfaces';

const MARGIN_ROWS = 100;
const MOST_RULER_MARKS = 500;
/** Of a longer line, only this much is sent to a worker on each scroll. */
const MOST_CHARACTERS = MIB / 8;
const stalled = new WeakSet<Plan>();

export function markedRowsInView(
  { visibleRanges, document }: TextEditor,
  { lineAt }: Surface,
  ranges: RangeSet,
): number[] {
  const rows = new Set<number>();
  for (const { start, end } of visibleRanges) {
    const until = Math.min(document.lineCount, end.line + MARGIN_ROWS);
    for (let row = Math.max(0, start.line - MARGIN_ROWS); row < until; row++) rows.add(row);
  }
  return [...rows].filter((row) => ranges.has(lineAt(row) ?? 0));
}

export function rulerMarks({ lineCount }: TextDocument, { page }: Surface, ranges: RangeSet): Range[] {
  const rows = page
    ? rangeSetOf(page.rows.flatMap(({ line }, i) => (line && ranges.has(line) ? { first: i + 1, last: i + 1 } : [])))
    : ranges;
  return outline(rows, { first: 1, last: lineCount }, MOST_RULER_MARKS).map(
    ({ first, last }) => new Range(first - 1, 0, last - 1, 0),
  );
}

export async function matchedText(
  pool: Pool,
  document: TextDocument,
  rows: readonly number[],
  plan: Plan,
): Promise<Range[]> {
  if (rows.length === 0 || stalled.has(plan)) return [];
  const texts = rows.map((row) => document.lineAt(row).text);
  try {
    const spans = await highlight(
      pool,
      plan,
      texts.map((text) => text.slice(0, MOST_CHARACTERS)),
    );
    return rows.flatMap((row, i) =>
      spans[i].filter(([, end]) => end < MOST_CHARACTERS).map(([start, end]) => new Range(row, start, row, end)),
    );
  } catch {
    // The lines are still tinted. A regex that hangs on them is not given a worker again.
    stalled.add(plan);
    return [];
  }
}
