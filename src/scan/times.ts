// Places in a log by time.
import { MILLIS_PER_DAY } from '../logs/time/calendar';
import { hasYear, instantOf, NO_YEAR, offsetAt, timeAt, type Frame, type Time } from '../logs/time/instant';
import { assumesUtc, needsDateOrder } from '../logs/time/survey';
import { readTimestamp } from '../logs/time/timestamp';
import { pace } from '../pace';
import type { LineReader } from './line-reader';
import type { BlockSummary } from './summaries';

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
    const {
      survey: { zone },
      layout,
    } = reader.map;
    this.frame = {
      near: instantOf(first, { near: near - lead, orders, zone }),
      orders,
      zone,
      isNewestFirst: layout?.isNewestFirst,
    };
    this.first =
      first.isLocal && zone !== undefined ? { ...first, zone: offsetAt(zone, this.frame.near) / 60_000 || 0 } : first;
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

  /** The earliest record at or after an instant. */
  async lineAt(instant: number): Promise<number | undefined> {
    const { isNewestFirst } = this.frame;
    const blocks = [...this.summaries.entries()];
    for (const [i, block] of isNewestFirst ? blocks.reverse() : blocks) {
      if (i % 256 === 0) await pace();
      if (!block.isScattered && !(this.latestIn(block) >= instant)) continue;
      const last = (this.summaries.at(i + 1)?.line ?? this.reader.map.totalLines + 1) - 1;
      let found: number | undefined;
      for await (const lines of this.reader.batches([{ first: block.line, last }], 0, 'timed')) {
        const later = lines.filter(({ starts, stamp }) => starts && this.instantOf(stamp) >= instant);
        found = later.at(isNewestFirst ? -1 : 0)?.line ?? found;
        if (found && !isNewestFirst) break;
      }
      if (found) return found;
    }
    return undefined;
  }

  /** A time without a zone is on the log's own clock. One without a date is on the first day that the log reaches it. */
  async lineAtTime({ date, clock, zone: given }: Partial<Time> & { clock: number }): Promise<number | undefined> {
    const { first, frame } = this;
    const [zone, isLocal] = [given ?? first.zone, given === undefined && first.isLocal];
    const kept =
      !first.date && !first.dateNumbers ? undefined : date && !hasYear(first) ? { ...date, year: undefined } : date;
    if (kept) return this.lineAt(instantOf({ date: kept, clock, zone, isLocal }, frame));
    const firstDay = instantOf({ ...timeAt(frame.near, zone), clock, isLocal }, frame);
    if (frame.isNewestFirst) {
      return this.lineAt(firstDay > frame.near + MILLIS_PER_DAY / 24 ? firstDay - MILLIS_PER_DAY : firstDay);
    }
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

/** Those that are taken to be in UTC, beside a log whose zone is known. Among themselves, their clocks agree. */
export function inAssumedZone<T extends { readonly times: Times }>(logs: readonly T[]): T[] {
  const assumed = logs.filter(({ times }) => assumesUtc(times.reader.map.survey));
  return assumed.length < logs.length ? assumed : [];
}
