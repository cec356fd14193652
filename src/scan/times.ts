// Places in a log by time: where a moment is, and several logs in the order of their records.
import { MILLIS_PER_DAY } from '../logs/time/calendar';
import { hasYear, instantOf, NO_YEAR, timeAt, type Frame, type Time } from '../logs/time/instant';
import { needsDateOrder } from '../logs/time/survey';
import { readTimestamp } from '../logs/time/timestamp';
import { pace } from '../pace';
import { MAX_LINE, type RangeSet } from '../ranges/range-set';
import type { ReadStyle, ShownLine } from './jobs';
import type { LineReader } from './line-reader';
import type { BlockSummary } from './summaries';

const MERGE_LINES = 1000;

/** The times of a log that has been scanned with summaries. */
export class Times {
  readonly frame: Frame;
  readonly first: Time;

  /** A log without years or days takes them from `near`. It has no times if none was recognised. */
  static of(reader: LineReader, near?: number): Times | undefined {
    const { summaries = [], survey } = reader.map;
    const first = summaries.find(({ stretches }) => stretches.length > 0)?.stretches[0];
    return first && new Times(reader, summaries, first, { near: near ?? NO_YEAR, orders: survey.dateOrders });
  }

  private constructor(
    readonly reader: LineReader,
    readonly summaries: readonly BlockSummary[],
    first: Time,
    { near, orders }: Frame,
  ) {
    // A log may as well start before that moment as after it.
    const lead = hasYear(first) || near === NO_YEAR ? 0 : (first.date ? 92 : 0.25) * MILLIS_PER_DAY;
    this.first = first;
    this.frame = { near: instantOf(first, { near: near - lead, orders }), orders };
  }

  /** Whether its dates are whole, and have one meaning. */
  get isDated(): boolean {
    return hasYear(this.first) && !needsDateOrder(this.reader.map.survey);
  }

  instantOf(stamp: string | undefined): number {
    const time = readTimestamp(stamp ?? '');
    return time ? instantOf(time, this.frame) : NaN;
  }

  latestIn({ stretches }: BlockSummary): number {
    return Math.max(...stretches.map((stretch) => instantOf({ ...stretch, clock: stretch.latest }, this.frame)));
  }

  /** The first record at or after an instant. */
  async lineAt(instant: number): Promise<number | undefined> {
    for (const [i, block] of this.summaries.entries()) {
      if (i % 256 === 0) await pace();
      if (!block.isScattered && !(this.latestIn(block) >= instant)) continue;
      const last = (this.summaries.at(i + 1)?.line ?? this.reader.map.totalLines + 1) - 1;
      for await (const lines of this.reader.batches([{ first: block.line, last }], 0, 'timed')) {
        const found = lines.find(({ starts, stamp }) => starts && this.instantOf(stamp) >= instant);
        if (found) return found.line;
      }
    }
    return undefined;
  }

  /** A time without a zone is on the log's own clock. One without a date is on the first day that the log reaches it. */
  async lineAtTime({
    date,
    clock,
    zone = this.first.zone,
  }: Partial<Time> & { clock: number }): Promise<number | undefined> {
    const { first, frame } = this;
    const kept =
      !first.date && !first.dateNumbers ? undefined : date && !hasYear(first) ? { ...date, year: undefined } : date;
    if (kept) return this.lineAt(instantOf({ date: kept, clock, zone }, frame));
    const firstDay = instantOf({ ...timeAt(frame.near, zone), clock }, frame);
    const nextDay =
      firstDay < frame.near - MILLIS_PER_DAY / 24 ? await this.lineAt(firstDay + MILLIS_PER_DAY) : undefined;
    return nextDay ?? this.lineAt(firstDay);
  }
}

/** The times of logs in one frame, so that those without years take them from one that has them. */
export function timesTogether(readers: readonly LineReader[]): (Times | undefined)[] {
  const alone = readers.map((reader) => Times.of(reader));
  const lead =
    alone.find((times) => times?.isDated) ??
    alone.find((times) => times?.first.date ?? times?.first.dateNumbers) ??
    alone.find(Boolean);
  return readers.map((reader, i) => (alone[i] === lead ? lead : Times.of(reader, lead?.frame.near)));
}

export interface MergePart {
  readonly times: Times;
  readonly lines: RangeSet;
}

export type MergedLine = ShownLine & { readonly part: number };

/**
 * The lines of several logs by the instants of their records, from the line `from[i]` of each on. Each log keeps its
 * own order, a record stays whole, and ties go to the earlier part.
 */
export async function* mergeByTime(
  parts: readonly MergePart[],
  read: { readonly width: number; readonly from?: readonly number[]; readonly style?: ReadStyle },
): AsyncGenerator<MergedLine> {
  const queues = parts.map(({ times, lines }, part) => {
    const ranges = lines.within({ first: read.from?.[part] ?? 1, last: MAX_LINE });
    const batches = times.reader.batches(ranges, read.width, read.style ?? 'timed', MERGE_LINES);
    return { part, times, batches, lines: [] as ShownLine[], instant: -Infinity };
  });
  type Queue = (typeof queues)[number];
  const fill = async (queue: Queue): Promise<void> => {
    if (queue.lines.length === 0) queue.lines = ((await queue.batches.next()).value ?? []).reverse();
    const instant = queue.times.instantOf(queue.lines.at(-1)?.stamp);
    if (!Number.isNaN(instant)) queue.instant = instant;
  };

  for (const queue of queues) await fill(queue);
  for (let left; (left = queues.filter(({ lines }) => lines.length > 0)).length > 0;) {
    const queue = left.reduce((a, b) => (b.instant < a.instant ? b : a));
    for (let shown = queue.lines.pop(); shown;) {
      yield { ...shown, part: queue.part };
      await fill(queue);
      const next = queue.lines.at(-1);
      shown =
        next && !next.starts && (next.line === shown.line + 1 || next.stamp === shown.stamp)
          ? queue.lines.pop()
          : undefined;
    }
  }
}
