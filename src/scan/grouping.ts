// Sorts some lines of a scanned log into kinds, by reading the blocks that hold them.
import { EVERY_LINE } from '../criteria/criterion';
import { MIB } from '../files/bytes';
import { inParallel } from '../in-parallel';
import type { Kind } from '../kinds/kind';
import { ShapeTable } from '../kinds/shape-table';
import { bytesInReach, RECORD_REACH, UNKNOWN_LAYOUT } from '../logs/layout';
import type { LineRange, RangeSet } from '../ranges/range-set';
import { EARLIER_SHAPE, newPlan, type Above, type Plan, type ScanJob, type ScanReport } from './jobs';
import { faultAt } from './line-fault';
import type { LineMap } from './line-map';
import type { LineReader } from './line-reader';
import type { Scan } from './scan';
import { secondJobFor } from './second-job';
import { ShapeTally, type ShapeChoice } from './shape-tally';

/** So many lines above a wanted one are read too. That is nearly always enough to tell its record. */
const MARGIN = 3 * RECORD_REACH;

const MOST_JOB_BYTES = 16 * MIB;

export interface GroupOptions extends Pick<ShapeChoice, 'takes'>, Pick<Plan, 'groups'> {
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

/** How far the lines have been sorted. */
interface Checkpoint {
  readonly tally: ShapeTally;
  readonly line: number;
  /** What that line has above it. */
  readonly above: Above;
}

export interface Grouping {
  readonly kinds: readonly Kind[];
  readonly checkpoint?: Checkpoint;
  /** Some record that was read has more than one line. */
  readonly hasInnerLines?: boolean;
}

/** Each line is in the kind of its record. */
export function groupLines(reader: LineReader, lines: RangeSet, options: GroupOptions = {}): Promise<Grouping> {
  if (lines.lineCount === 0) return Promise.resolve({ kinds: [] });
  return reader.withBytes(async (bytes) => {
    const { pool, map } = reader;
    const { resume, settledLines = -1, signal, takes, groups = 'records' } = options;
    const [layout, plan] = [await reader.layout(), newPlan(EVERY_LINE, { groups })];
    const tally =
      resume?.tally.clone({ lines, takes }) ?? new ShapeTally(new ShapeTable(options.mostShapes), { lines, takes });
    let { line = 1, above = {} } = resume ?? {};
    let checkpoint: Checkpoint | undefined;
    let hasInnerLines = false;

    const jobFor = (span: LineRange, known?: Above): ScanJob => {
      const [start, end] = [map.index.before(span.first).offset, map.index.after(span.last)?.offset ?? map.end];
      const text = {
        extent: { bytes, start, end },
        following: [{ bytes, start: end, end: map.end }],
        encoding: map.encoding,
      };
      const place = { firstLine: span.first, above: span.first === 1 ? {} : known, selected: edgesOf(lines, span) };
      return { kind: 'scan', plan, layout, survey: map.survey, mostLines: Infinity, ...text, ...place };
    };
    const run = async (job: ScanJob): Promise<ScanReport> => {
      const report = await pool.run(job, { signal, bulk: job.above === undefined });
      if (report.fault) throw faultAt(job.firstLine + report.lineCount, report.fault);
      return report;
    };
    const take = async (report: ScanReport, first: number): Promise<void> => {
      hasInnerLines ||= report.counts.records < report.lineCount;
      if (report.shapes) await tally.add(report.shapes, first);
      if (report.lineCount > 0) [line, above] = [first + report.lineCount, report.below];
    };

    const spans = spansOf(map, lines, line, () => options.jobBytes ?? Math.min(tally.jobBytes, MOST_JOB_BYTES));
    for await (const [span, report] of inParallel(spans, pool.size * 2, (each) => run(jobFor(each)))) {
      if (settledLines >= 0 && span.last >= settledLines) checkpoint ??= { tally: tally.clone(), line, above };
      const first = span.last + 1 - report.lineCount;
      const [shape, , last] = report.shapes?.runs ?? [];
      const headless = { first: span.first, last: shape === EARLIER_SHAPE ? first + last : first - 1 };
      const wantsAbove = headless.last >= span.first && lines.linesIn(headless) > 0;
      if (wantsAbove && line < span.first) {
        await take(await run(jobFor({ first: line, last: span.first - 1 }, above)), line);
      }
      const job = jobFor(span);
      const second = line === span.first ? secondJobFor(job, report, above) : undefined;
      if (second) await take(await run(second), line);
      await take(report, first);
      if (report.shapes) tally.fitJobsTo(report.shapes, job.extent.end - report.start);
      options.onProgress?.(span.last / map.totalLines);
    }
    if (settledLines >= 0) checkpoint ??= { tally: tally.clone(), line, above };
    return { kinds: await tally.table.kinds(), checkpoint, hasInnerLines };
  });
}

/** Runs of whole blocks that hold the lines from `from` on, and the likely heads of their records. */
function* spansOf(
  { index, totalLines }: LineMap,
  lines: RangeSet,
  from: number,
  bytes: () => number,
): Generator<LineRange> {
  for (let wanted; (wanted = Math.max(from, lines.cursor(from).first)) <= totalLines;) {
    const start = index.before(Math.max(from, wanted - MARGIN));
    let end = index.after(wanted);
    while (end && end.offset - start.offset < bytes() && lines.cursor(end.line).first < end.line + MARGIN) {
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

/** The lines whose matches and records stay as they are when the log grows. A scan for text does not look ahead. */
export function settledLinesOf({ checkpoint, index, end }: Scan): number {
  let line = (checkpoint?.lineCount ?? 0) - (checkpoint?.above.match?.lines ?? 0);
  while (line > 0 && end - (index.after(line)?.offset ?? end) < bytesInReach(UNKNOWN_LAYOUT.reach)) {
    line = index.before(line).line - 1;
  }
  return line;
}
