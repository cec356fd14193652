import type { Search } from '../criteria/criterion';
import { checkNeeds, needsOf } from '../criteria/needs';
import { parseCriterion } from '../criteria/parse-criterion';
import { Fault } from '../fault';
import type { Encoding } from '../files/encoding';
import { type Fingerprint, looksUnchanged, stillHolds } from '../files/fingerprint';
import { type InputOptions, type Pass, withInput } from '../files/input';
import { asFault } from '../files/io-fault';
import type { LineIndex } from '../files/line-index';
import type { Source } from '../files/source';
import { unknownLayout } from '../logs/layout';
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
  /** The log is still being written, so a level or a timestamp that it lacks may yet come. */
  readonly growing?: boolean;
  readonly blockBytes?: number;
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
}

export interface Scan extends LineMap {
  readonly ranges: RangeSet;
  /** Why only the first `totalLines` lines were scanned. */
  readonly incomplete?: string;
  readonly notices: readonly string[];
  /** The state before a last line that may still grow. */
  readonly checkpoint?: Tally;
}

/** Throws a `Fault` when there is no answer at all. A scan that fails on its way returns what it found, as incomplete. */
export async function scan(pool: Pool, source: Source, search: Search, options: ScanOptions = {}): Promise<Scan> {
  const needs = needsOf(parseCriterion(search), search);
  const { signal, blockBytes, onProgress } = options;

  return withInput(source, options, async ({ stored, startPass }) => {
    let pass = await startPass();
    let tally = (await resumed(options.resume, pass)) ?? new Tally(unknownLayout(search.dateOrder));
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
      incomplete,
      notices: tally.hasDamagedBytes && /[^\0-\x7f]/.test(search.pattern) ? [DAMAGED_BYTES] : [],
    });
    const runPass = (): Promise<boolean> =>
      new ScanPass(pass, tally, {
        pool,
        plan,
        needs,
        blockBytes,
        signal,
        before: ({ unfinished }) => (checkpoint = unfinished ? tally.clone() : undefined),
        after: () => onProgress?.(pass.progressAt(tally.offset), () => soFar('The scan is still running.')),
      }).run();

    try {
      while (!(await runPass())) {
        [tally, plan] = [new Tally(tally.layout), newPlan(search, plan.linear)];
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
    if (!options.growing || tally.lineCount > 0) checkNeeds(needs, tally.layout);
    return { ...soFar(), checkpoint: checkpoint ?? tally };
  }).catch((error: unknown) => Promise.reject(asFault(error)));
}

async function resumed(earlier: Scan | undefined, { plain, encoding }: Pass): Promise<Tally | undefined> {
  const [before, now] = [earlier?.fingerprint, plain?.fingerprint];
  if (!earlier?.checkpoint || !plain || !before || !now) return undefined;
  const hasGrown = now.ino === before.ino && now.size > before.size;
  const readsAlike = encoding.name === earlier.encoding.name && encoding.markLength === earlier.encoding.markLength;
  const holds = readsAlike && (hasGrown || looksUnchanged(before, now)) && (await stillHolds(plain.bytes, before));
  return holds ? earlier.checkpoint.clone() : undefined;
}
