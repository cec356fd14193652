// Sorts some lines of a scanned log into kinds. It is a second pass, over the blocks that hold them.
import { EVERY_LINE } from '../criteria/criterion';
import { MIB } from '../files/bytes';
import { inParallel } from '../in-parallel';
import type { Kind } from '../kinds/kind';
import { ShapeTable } from '../kinds/shape-table';
import { bytesInReach, RECORD_REACH, UNKNOWN_LAYOUT } from '../logs/layout';
import type { RangeBuilder } from '../ranges/builder';
import type { LineRange, RangeSet } from '../ranges/range-set';
import { newPlan, type ShapesReport } from './jobs';
import type { LineMap } from './line-map';
import type { LineReader } from './line-reader';
import type { Scan } from './scan';

const JOB_BYTES = 8 * MIB;

export interface GroupOptions {
  readonly signal?: AbortSignal;
  readonly onProgress?: (share: number) => void;
  /** The lines up to this one will read the same when the log has grown. With it, there is a checkpoint. */
  readonly settledLines?: number;
  /** Of the same lines, before the log grew. */
  readonly resume?: Checkpoint;
  /** For tests. */
  readonly jobBytes?: number;
  readonly mostShapes?: number;
}

interface Checkpoint {
  readonly table: ShapeTable;
  /** The records that start before this line are in the table, and the last of them ends at `covered`. */
  readonly line: number;
  readonly covered: number;
}

export interface Grouping {
  readonly kinds: readonly Kind[];
  readonly checkpoint?: Checkpoint;
}

/** Each line is in the kind of its record. */
export function groupLines(reader: LineReader, lines: RangeSet, options: GroupOptions = {}): Promise<Grouping> {
  if (lines.lineCount === 0) return Promise.resolve({ kinds: [] });
  return reader.withBytes(async (bytes) => {
    const { pool, map } = reader;
    const { resume, settledLines = -1, signal } = options;
    const [layout, plan] = [await reader.layout(), newPlan(EVERY_LINE)];
    const table = resume?.table.clone() ?? new ShapeTable(options.mostShapes);
    let { line = 1, covered = 0 } = resume ?? {};
    let checkpoint: Checkpoint | undefined;

    const shapesIn = (span: LineRange): Promise<ShapesReport> => {
      const extent = { bytes, start: map.index.before(span.first).offset, end: map.end };
      const text = { extent, encoding: map.encoding, firstLine: span.first, lastLine: span.last };
      return pool.run(
        { kind: 'shapes', plan, layout, ...text, selected: edgesOf(lines, span) },
        { signal, bulk: true },
      );
    };
    const take = async (span: LineRange, report: ShapesReport): Promise<void> => {
      if (settledLines >= 0 && Math.max(span.last, report.lastLine) >= settledLines) {
        checkpoint ??= { table: table.clone(), line, covered };
      }
      await addShapes(table, report, lines);
      [line, covered] = [span.last + 1, Math.max(covered, report.lastLine)];
    };

    const spans = spansOf(map, lines, line, options.jobBytes ?? JOB_BYTES);
    for await (const [span, report] of inParallel(spans, pool.size * 4, shapesIn)) {
      // A record that is longer than the margin starts in the lines that were passed over.
      const headless = { first: covered + 1, last: Math.min(span.last, report.firstHead - 1) };
      if (line < span.first && headless.first <= headless.last && lines.linesIn(headless) > 0) {
        const gap = { first: line, last: span.first - 1 };
        await take(gap, await shapesIn(gap));
      }
      await take(span, report);
      options.onProgress?.(span.last / map.totalLines);
    }
    if (settledLines >= 0) checkpoint ??= { table: table.clone(), line, covered };
    return { kinds: await table.finish(), checkpoint };
  });
}

/** Runs of whole blocks that hold the lines from `from` on, and the likely heads of their records. */
function* spansOf({ index, totalLines }: LineMap, lines: RangeSet, from: number, bytes: number): Generator<LineRange> {
  for (let wanted; (wanted = Math.max(from, lines.cursor(from).first)) <= totalLines;) {
    const start = index.before(Math.max(from, wanted - RECORD_REACH));
    let end = index.after(wanted);
    while (end && end.offset - start.offset < bytes && lines.cursor(end.line).first < end.line + RECORD_REACH) {
      end = index.after(end.line);
    }
    from = end?.line ?? totalLines + 1;
    yield { first: start.line, last: from - 1 };
  }
}

function edgesOf(lines: RangeSet, { first, last }: LineRange): Uint32Array {
  const edges: number[] = [];
  for (const cursor = lines.cursor(first); cursor.first <= last; cursor.advance()) {
    edges.push(cursor.first, cursor.last);
  }
  return Uint32Array.from(edges);
}

async function addShapes(table: ShapeTable, { shapes, runs }: ShapesReport, lines: RangeSet): Promise<void> {
  const builders = new Array<RangeBuilder | undefined>(shapes.length);
  const cursor = lines.cursor(runs.at(1));
  for (let i = 0; i < runs.length; i += 3) {
    const last = runs[i + 2];
    for (let first = runs[i + 1]; first <= last; first = cursor.last + 1) {
      while (cursor.last < first) cursor.advance();
      if (cursor.first > last) break;
      const builder = builders[runs[i]] ?? (await table.add(shapes[runs[i]]));
      builders[runs[i]] = builder;
      builder.add(Math.max(first, cursor.first), Math.min(last, cursor.last));
    }
  }
}

/** The lines whose matches and records stay as they are when the log grows. A scan for text does not look ahead. */
export function settledLinesOf({ checkpoint, index, end }: Scan): number {
  let line = (checkpoint?.lineCount ?? 0) - (checkpoint?.above.record?.lines ?? 0);
  while (line > 0 && end - (index.after(line)?.offset ?? end) < bytesInReach(UNKNOWN_LAYOUT.reach)) {
    line = index.before(line).line - 1;
  }
  return line;
}
