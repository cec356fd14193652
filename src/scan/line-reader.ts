import { open } from 'node:fs/promises';
import { EVERY_LINE } from '../criteria/criterion';
import type { Span } from '../criteria/line-regex';
import { Fault } from '../fault';
import type { Bytes } from '../files/bytes';
import { stillHolds } from '../files/fingerprint';
import { asFault } from '../files/io-fault';
import { type Source, withSource } from '../files/source';
import type { Layout } from '../logs/layout';
import type { LineRange } from '../ranges/range-set';
import { newPlan, type Plan, type Selection, type ShownLine } from './jobs';
import type { Pool } from './pool';
import type { LineMap } from './scan';
import { Stall } from './watchdog';

/** How far above a line the timestamp of its record is looked for. */
const RECORD_REACH = 1000;
const RANGES_PER_JOB = 5000;
const LINES_PER_JOB = 200_000;

/** Reads lines of a scanned log back, through the same decoding as the scan. */
export class LineReader {
  private learned: Layout | undefined;

  constructor(
    private readonly pool: Pool,
    private readonly source: Source,
    private readonly map: LineMap,
    private readonly plan: Plan,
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
  read(ranges: readonly LineRange[], width: number): Promise<ShownLine[]> {
    return this.withBytes(async (bytes) => {
      const job = { kind: 'read', plan: this.plan, selections: this.select(bytes, ranges), width } as const;
      return this.pool.run(job).catch((error: unknown) => {
        if (!(error instanceof Stall)) throw error;
        return this.pool.run({ ...job, plan: newPlan({ ...EVERY_LINE, keepEscapes: this.plan.search.keepEscapes }) });
      });
    });
  }

  /** When the first and the last line of a range were logged, as written: "10:00:01 to 10:00:07". */
  timeSpan({ first, last }: LineRange): Promise<string | undefined> {
    return this.withBytes(async (bytes) => {
      const layout = await this.layout();
      const timesIn = (from: number, to: number): Promise<string[]> => {
        const selections = this.select(bytes, [{ first: Math.max(1, from), last: to }]);
        return this.pool.run({ kind: 'times', plan: this.plan, selections, layout });
      };
      const start =
        (await timesIn(first - RECORD_REACH, first)).at(-1) ??
        (await timesIn(first, Math.min(last, first + RECORD_REACH))).at(0);
      const end = (await timesIn(last - RECORD_REACH, last)).at(-1) ?? start;
      return start === end || start === undefined ? end : `${start} to ${end}`;
    });
  }

  /** Writes the lines to a new file as UTF-8, whole, each with an LF. Fails if the file exists. */
  save(ranges: Iterable<LineRange>, path: string, signal?: AbortSignal): Promise<void> {
    return this.withBytes(async (bytes) => {
      const file = await open(path, 'wx');
      try {
        for (const batch of batchesOf(ranges)) {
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

  private async withBytes<T>(use: (bytes: Bytes) => Promise<T>): Promise<T> {
    const { source, map } = this;
    try {
      if (map.isPacked && source.copy) return await use(await source.copy.bytes());
      if (map.isPacked || 'chunks' in source) {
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

  /** Ranges that are reached from the same known line are read in one go. */
  private select(bytes: Bytes, ranges: readonly LineRange[]): Selection[] {
    const { index, encoding, end, totalLines } = this.map;
    const selections: (Selection & { ranges: LineRange[] })[] = [];
    for (const { first, last } of ranges) {
      if (first > totalLines) break;
      const { line, offset } = index.before(first);
      if (selections.at(-1)?.firstLine !== line) {
        selections.push({ extent: { bytes, start: offset, end }, encoding, firstLine: line, ranges: [] });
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

function* batchesOf(ranges: Iterable<LineRange>): Generator<LineRange[]> {
  let batch: LineRange[] = [];
  let lines = 0;
  for (const range of ranges) {
    for (let first = range.first; first <= range.last; first += LINES_PER_JOB) {
      const last = Math.min(range.last, first + LINES_PER_JOB - 1);
      lines += last - first + 1;
      if (batch.push({ first, last }) < RANGES_PER_JOB && lines < LINES_PER_JOB) continue;
      yield batch;
      [batch, lines] = [[], 0];
    }
  }
  yield batch;
}
