import type { Search } from '../criteria/criterion';
import { checkNeeds, gapsInReading, needsOf } from '../criteria/needs';
import { parseCriterion } from '../criteria/parse-criterion';
import { Fault } from '../fault';
import type { Encoding } from '../files/encoding';
import { type Fingerprint, looksUnchanged, stillHolds } from '../files/fingerprint';
import { type InputOptions, type Pass, withInput } from '../files/input';
import { asFault } from '../files/io-fault';
import type { LineIndex } from '../files/line-index';
import type { Source } from '../files/source';
import type { Layout } from '../logs/layout';
import { taughtRegex } from '../logs/taught';
import { newSurvey } from '../logs/time/survey';
import type { RangeSet } from '../ranges/range-set';
import { newPlan } from './jobs';
import type { Pool } from './pool';
import { ScanPass } from './scan-pass';
import { Tally } from './tally';

export const STOPPED = 'The scan was stopped.';
const DAMAGED_BYTES =
  'Some bytes are not valid UTF-8, and were read as Windows-1252. If the log is in another encoding, scan it with that one.';

export interface ScanOptions extends InputOptions {
  readonly signal?: AbortSignal;
  /** `soFar` makes a copy of the result, so call it only when that is wanted. */
  readonly onProgress?: (share: number, soFar: () => Scan) => void;
  /** An earlier scan of the same search. If the file has only been added to, only what is new is read. */
  readonly resume?: Scan;
  /** For tests, which need small logs to have many blocks and to outgrow what a layout is learned from. */
  readonly blockBytes?: number;
  readonly reach?: number;
}

/** What it takes to read lines of a scanned log back. */
export interface LineMap {
  readonly totalLines: number;
  readonly index: LineIndex;
  readonly encoding: Encoding;
  /** The offset at which the last line ends. In an archive, offsets are those of its content. */
  readonly end: number;
  readonly isPacked: boolean;
  readonly fingerprint?: Fingerprint;
  /** If the scan had to learn it. */
  readonly layout?: Layout;
}

export interface Scan extends LineMap {
  readonly ranges: RangeSet;
  /** Why only the first `totalLines` lines were scanned. */
  readonly incomplete?: string;
  readonly notices: readonly string[];
  /** The levels and times that the answer depends on, and that the log did not give. */
  readonly gaps: readonly string[];
  /** The state before the last lines, whose reading may still change. */
  readonly checkpoint?: Tally;
}

/** Throws a `Fault` when there is no answer at all. A scan that fails on its way returns what it found, as incomplete. */
export async function scan(pool: Pool, source: Source, search: Search, options: ScanOptions = {}): Promise<Scan> {
  const needs = needsOf(parseCriterion(search), search);
  const { signal, blockBytes, reach, onProgress } = options;
  if (search.layout !== undefined) taughtRegex(search.layout);

  return withInput(source, options, async ({ stored, startPass }) => {
    let pass = await startPass();
    let tally = (await resumed(options.resume, pass)) ?? new Tally(newSurvey(search.dateOrder));
    let plan = newPlan(search);
    let checkpoint: Tally | undefined;

    const soFar = (incomplete?: string): Scan => ({
      ranges: tally.ranges(incomplete === undefined),
      totalLines: tally.lineCount,
      index: tally.index,
      encoding: pass.encoding,
      end: tally.offset,
      isPacked: !pass.plain,
      fingerprint: stored?.fingerprint,
      layout: tally.layout,
      incomplete,
      gaps: gapsInReading(needs, tally.survey, tally.counts),
      notices: tally.hasDamagedBytes && /[^\0-\x7f]/.test(search.pattern) ? [DAMAGED_BYTES] : [],
    });
    const runPass = (): Promise<boolean> =>
      new ScanPass(pass, tally, {
        pool,
        plan,
        needs,
        blockBytes,
        reach,
        signal,
        before: ({ isSettled }) => (checkpoint ??= isSettled ? undefined : tally.clone()),
        after: () => onProgress?.(pass.progressAt(tally.offset), () => soFar('The scan is still running.')),
      }).run();

    try {
      while (!(await runPass())) {
        [tally, plan, checkpoint] = [new Tally(tally.survey, tally.layout), newPlan(search, plan.linear), undefined];
        pass = await startPass();
      }
      if (stored?.fingerprint && !(await stillHolds(stored.bytes, stored.fingerprint))) {
        throw new Fault('The file shrank or was rewritten during the scan.');
      }
    } catch (error) {
      const fault = signal?.aborted ? new Fault(STOPPED) : asFault(error);
      if (tally.lineCount === 0 && !signal?.aborted && pass.plain) throw fault;
      return soFar(fault.message);
    }
    if (tally.lineCount > 0) checkNeeds(needs, tally.survey, tally.counts);
    return { ...soFar(), checkpoint: checkpoint ?? tally };
  }).catch((error: unknown) => Promise.reject(asFault(error)));
}

async function resumed(earlier: Scan | undefined, { plain, encoding }: Pass): Promise<Tally | undefined> {
  const [before, now] = [earlier?.fingerprint, plain?.fingerprint];
  if (!earlier?.checkpoint?.lineCount || !plain || !before || !now) return undefined;
  const hasGrown = now.ino === before.ino && now.size > before.size;
  const readsAlike = encoding.name === earlier.encoding.name && encoding.markLength === earlier.encoding.markLength;
  const holds = readsAlike && (hasGrown || looksUnchanged(before, now)) && (await stillHolds(plain.bytes, before));
  return holds ? earlier.checkpoint.clone() : undefined;
}
