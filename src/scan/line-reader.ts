import { open } from 'node:fs/promises';
import type { Diagnosis } from '../causes/cause';
import { EVERY_LINE } from '../criteria/criterion';
import type { Span } from '../criteria/line-regex';
import { Fault } from '../fault';
import type { Bytes } from '../files/bytes';
import { stillHolds } from '../files/fingerprint';
import { asFault } from '../files/io-fault';
import { withSource, type Source } from '../files/source';
import { RECORD_REACH, type Layout } from '../logs/layout';
import { readTimestamp, timeText, type Timestamp } from '../logs/time/timestamp';
import { rangeSetOf } from '../ranges/builder';
import type { LineRange, RangeSet } from '../ranges/range-set';
import { BLOCK_BYTES, newPlan, type Plan, type ReadStyle, type Selection, type ShownLine } from './jobs';
import type { LineMap } from './line-map';
import type { Pool } from './pool';
import { Stall } from './watchdog';

const RANGES_PER_JOB = 5000;
const SAVED_PER_JOB = 200_000;
const READ_PER_JOB = 2000;

/** Reads lines of a scanned log back, through the same decoding as the scan. */
export class LineReader {
  private learned: Layout | undefined;

  constructor(
    readonly pool: Pool,
    private readonly source: Source,
    readonly map: LineMap,
    readonly plan: Plan,
  ) {}

  /** Learned when it is first asked for, unless the scan had to. */
  async layout(): Promise<Layout> {
    const { encoding, end, layout } = this.map;
    return (this.learned ??=
      layout ??
      (await this.withBytes((bytes) =>
        this.pool.run({ kind: 'learn', plan: this.plan, extent: { bytes, start: encoding.markLength, end }, encoding }),
      )));
  }

  /** The lines of ascending ranges. One of more than `width` characters is cut around its match. */
  async read(ranges: readonly LineRange[], width: number, style?: ReadStyle): Promise<ShownLine[]> {
    const layout = style && (await this.layout());
    return this.withBytes(async (bytes) => {
      const selections = this.select(bytes, ranges, style ? RECORD_REACH : 0);
      const job = { kind: 'read', plan: this.plan, selections, width, style, layout } as const;
      return this.pool.run(job).catch((error: unknown) => {
        if (!(error instanceof Stall)) throw error;
        return this.pool.run({ ...job, plan: newPlan({ ...EVERY_LINE, keepEscapes: this.plan.search.keepEscapes }) });
      });
    });
  }

  /** As `read`, with their escape sequences. */
  readRaw(ranges: readonly LineRange[], width: number): Promise<ShownLine[]> {
    return new LineReader(this.pool, this.source, this.map, newPlan({ ...EVERY_LINE, keepEscapes: true })).read(
      ranges,
      width,
    );
  }

  /** As `read`, for any number of lines. */
  async *batches(
    ranges: Iterable<LineRange>,
    width: number,
    style?: ReadStyle,
    size = READ_PER_JOB,
  ): AsyncGenerator<ShownLine[], undefined> {
    for (const batch of batchesOf(ranges, size)) if (batch.length > 0) yield await this.read(batch, width, style);
  }

  /** When a line was logged: its own timestamp, or the nearest one above. */
  async timeOf(line: number): Promise<Timestamp | undefined> {
    return readTimestamp((await this.read([{ first: line, last: line }], 0, 'timed')).at(0)?.stamp ?? '');
  }

  /** When the first and the last line of each range were logged, as written: "10:00:01 to 10:00:07". */
  async timeSpans(ranges: readonly LineRange[]): Promise<(string | undefined)[]> {
    const ends = rangeSetOf(
      ranges.flatMap(({ first, last }) => [
        { first, last: first },
        { first: last, last },
      ]),
    );
    const stamps = new Map((await this.read([...ends], 0, 'timed')).map(({ line, stamp }) => [line, stamp]));
    const spans: (string | undefined)[] = [];
    for (const { first, last } of ranges) {
      let from = stamps.get(first);
      if (!from && stamps.get(last)) {
        const below = await this.read([{ first, last: Math.min(last, first + RECORD_REACH) }], 0, 'timed');
        from = below.find(({ stamp }) => stamp)?.stamp;
      }
      const times = [from, stamps.get(last)].flatMap((stamp) => readTimestamp(stamp ?? '') ?? []);
      spans.push([...new Set(times.map(timeText))].join(' to ') || undefined);
    }
    return spans;
  }

  /** The likely causes among some lines. `records` are the failures of a service, if the log reads like that of one. */
  async diagnose(
    sample: RangeSet,
    records: readonly LineRange[] | undefined,
    signal?: AbortSignal,
  ): Promise<Diagnosis> {
    const layout = await this.layout();
    return this.withBytes((bytes) => {
      const selections = this.select(bytes, [...sample]);
      return this.pool.run({ kind: 'diagnose', plan: this.plan, selections, layout, records }, { signal });
    });
  }

  /** Writes the lines to a new file as UTF-8, whole, each with an LF. Fails if the file exists. */
  save(ranges: Iterable<LineRange>, path: string, signal?: AbortSignal): Promise<void> {
    return this.withBytes(async (bytes) => {
      const file = await open(path, 'wx');
      try {
        for (const batch of batchesOf(ranges, SAVED_PER_JOB)) {
          await this.pool.run(
            { kind: 'save', plan: this.plan, selections: this.select(bytes, batch), fd: file.fd },
            { signal, bulk: true },
          );
        }
      } finally {
        await file.close();
      }
    });
  }

  async withBytes<T>(use: (bytes: Bytes) => Promise<T>): Promise<T> {
    const { source, map } = this;
    try {
      if (map.isPacked && source.copy) return await withSource({ unpacked: source.copy }, ({ bytes }) => use(bytes));
      if (map.isPacked || 'chunks' in source || 'read' in source) {
        throw new Fault('The lines of an archive can be read only from an unpacked copy.');
      }
      return await withSource(source, async ({ bytes }) => {
        if (map.fingerprint && !(await stillHolds(bytes, map.fingerprint))) {
          throw new Fault('The file has changed since it was scanned.');
        }
        return use(bytes);
      });
    } catch (error) {
      throw asFault(error);
    }
  }

  /** Ranges that lie close together are read in one go, from a known line `margin` above them or a block's bytes. */
  private select(bytes: Bytes, ranges: readonly LineRange[], margin = 0): Selection[] {
    const { index, encoding, end, totalLines } = this.map;
    const selections: (Selection & { ranges: LineRange[] })[] = [];
    for (const { first, last } of ranges) {
      if (first > totalLines) break;
      let start = index.before(first);
      for (const own = start.offset; start.line > Math.max(1, first - margin) && own - start.offset < BLOCK_BYTES;) {
        start = index.before(start.line - 1);
      }
      if (start.line > (selections.at(-1)?.ranges.at(-1)?.last ?? 0)) {
        selections.push({ extent: { bytes, start: start.offset, end }, encoding, firstLine: start.line, ranges: [] });
      }
      selections.at(-1)?.ranges.push({ first, last: Math.min(last, totalLines) });
    }
    return selections;
  }
}

/** Where a search matches in each of some lines. A user's regex never runs on the caller's thread. */
export function highlight(pool: Pool, plan: Plan, lines: readonly string[]): Promise<Span[][]> {
  return pool.run({ kind: 'highlight', plan, lines });
}

function* batchesOf(ranges: Iterable<LineRange>, size: number): Generator<LineRange[]> {
  let batch: LineRange[] = [];
  let lines = 0;
  for (const range of ranges) {
    for (let first = range.first; first <= range.last; first += size) {
      const last = Math.min(range.last, first + size - 1);
      lines += last - first + 1;
      if (batch.push({ first, last }) < RANGES_PER_JOB && lines < size) continue;
      yield batch;
      [batch, lines] = [[], 0];
    }
  }
  yield batch;
}
