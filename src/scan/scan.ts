import type { Search } from '../criteria/criterion';
import { checkNeeds, noticesOnAnswer, needsOf, type Counts, type Needs } from '../criteria/needs';
import { parseCriterion } from '../criteria/parse-criterion';
import { Fault } from '../fault';
import { MIB } from '../files/bytes';
import { encodingNotices } from '../files/encoding-doubts';
import { looksUnchanged, stillHolds } from '../files/fingerprint';
import { withInput, type InputOptions, type Pass } from '../files/input';
import { asFault } from '../files/io-fault';
import type { Source } from '../files/source';
import { ShapeTable } from '../kinds/shape-table';
import type { Layout } from '../logs/layout';
import { taughtRegex } from '../logs/taught';
import { newSurvey, type Survey } from '../logs/time/survey';
import type { RangeSet } from '../ranges/range-set';
import { newPlan } from './jobs';
import { canUseSummaries, scanKnown } from './known-blocks';
import type { LineMap } from './line-map';
import type { Pool } from './pool';
import { ScanPass } from './scan-pass';
import { ShapeTally, type ShapeChoice } from './shape-tally';
import { Tally } from './tally';

/** For a larger file, the workers start while its layout is still being learned. */
const BYTES_FOR_WORKERS = 64 * MIB;
export const STOPPED = 'The scan was stopped.';

export interface ScanOptions extends InputOptions {
  readonly signal?: AbortSignal;
  /** `soFar` makes a copy of the result, so call it only when that is wanted. */
  readonly onProgress?: (share: number, soFar: () => Scan) => Promise<void> | void;
  /** An earlier scan of the same search. If the file has only been added to, only what is new is read. */
  readonly resume?: Scan;
  /** Keep a summary of each block's levels and times. */
  readonly summarise?: boolean;
  /** Sort every record into its shape, in the same pass. */
  readonly groups?: Pick<ShapeChoice, 'takes'>;
  /** An earlier scan with summaries, of any search on the same log with the same settings. */
  readonly known?: Scan;
  /** For tests, which need small logs to have many blocks and to outgrow what a layout is learned from. */
  readonly blockBytes?: number;
  readonly reach?: number;
  readonly mostShapes?: number;
}

export interface Scan extends LineMap {
  readonly ranges: RangeSet;
  /** Why only the first `totalLines` lines were scanned. */
  readonly incomplete?: string;
  readonly counts: Counts;
  /** With `groups`. Until the scan ends, it is still being added to. */
  readonly shapes?: ShapeTable;
  readonly notices: readonly string[];
  /** The levels and times that the answer depends on, and that the log did not give. */
  readonly gaps: readonly string[];
  /** The state before the last lines, whose reading may still change. */
  readonly checkpoint?: Tally;
  /** It went on from `resume`, so the lines that were settled then are as they were. */
  readonly isResumed?: boolean;
}

/** Throws a `Fault` when there is no answer at all. A scan that fails on its way returns what it found, as incomplete. */
export async function scan(pool: Pool, source: Source, search: Search, options: ScanOptions = {}): Promise<Scan> {
  const needs = needsOf(parseCriterion(search), search);
  const { signal, blockBytes, reach, onProgress } = options;
  if (search.layout !== undefined) taughtRegex(search.layout);
  const wishes = { summarises: options.summarise, groups: options.groups ? 'records' : undefined } as const;
  const newTally = (survey: Survey, layout?: Layout): Tally =>
    new Tally(
      survey,
      layout,
      options.groups ? new ShapeTally(new ShapeTable(options.mostShapes), options.groups) : undefined,
    );

  return withInput(source, options, async ({ stored, startPass }) => {
    if (!options.resume && (stored?.size ?? 0) > BYTES_FOR_WORKERS) pool.warmUp();
    let pass = await startPass();
    const earlier = await resumed(options.resume, pass, options);
    let tally =
      earlier ??
      (await fromSummaries(pool, search, needs, pass, options)) ??
      newTally(newSurvey(search.dateOrder, search.zone));
    let plan = newPlan(search, wishes);
    let checkpoint: Tally | undefined;

    const soFar = (incomplete?: string, isRunning = false): Scan => ({
      ranges: tally.ranges(incomplete === undefined),
      totalLines: tally.lineCount,
      index: tally.index,
      encoding: pass.encoding,
      end: tally.offset,
      isPacked: !pass.plain,
      hasEscapes: tally.doubts.hasEscapes,
      size: stored?.size ?? ('size' in source ? source.size : tally.offset),
      fingerprint: stored?.fingerprint ?? ('read' in source ? source.fingerprint : undefined),
      layout: tally.layout,
      survey: tally.survey,
      summaries: options.summarise ? tally.summaries : undefined,
      isResumed: tally === earlier,
      incomplete,
      gaps: noticesOnAnswer(
        needs,
        tally.survey,
        incomplete ? { ...tally.counts, fields: new Map() } : tally.counts,
        tally.layout,
      ),
      counts: tally.counts,
      shapes: tally.shapes?.table,
      notices: isRunning ? [] : encodingNotices(tally.doubts, pass.encoding, search.pattern),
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
        after: () => onProgress?.(pass.progressAt(tally.offset), () => soFar('The scan is still running.', true)),
      }).run();

    try {
      while (!(await runPass())) {
        [tally, plan, checkpoint] = [
          newTally(tally.survey, tally.layout),
          newPlan(search, { ...wishes, linear: plan.linear }),
          undefined,
        ];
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

async function fromSummaries(
  pool: Pool,
  search: Search,
  needs: Needs,
  pass: Pass,
  options: ScanOptions,
): Promise<Tally | undefined> {
  const tally = options.summarise && canUseSummaries(needs) ? await resumed(options.known, pass, options) : undefined;
  if (!tally || !pass.plain) return undefined;
  const text = { ...pass.plain, encoding: pass.encoding, blockBytes: options.blockBytes };
  return scanKnown(pool, search, { tally, text }, options.signal);
}

async function resumed(
  earlier: Scan | undefined,
  { plain, encoding }: Pass,
  { summarise, groups }: ScanOptions,
): Promise<Tally | undefined> {
  if ((summarise && !earlier?.summaries) || (groups && !earlier?.shapes)) return undefined;
  const [before, now] = [earlier?.fingerprint, plain?.fingerprint];
  if (!earlier?.checkpoint?.lineCount || !plain || !before || !now) return undefined;
  const hasGrown = now.ino === before.ino && now.size > before.size;
  const readsAlike = encoding.name === earlier.encoding.name && encoding.markLength === earlier.encoding.markLength;
  const holds = readsAlike && (hasGrown || looksUnchanged(before, now)) && (await stillHolds(plain.bytes, before));
  return holds ? earlier.checkpoint.clone() : undefined;
}
