// Finds the lines of one log that the options ask for.
import type { Diagnosis } from '../causes/cause';
import type { Search } from '../criteria/criterion';
import { needsOf } from '../criteria/needs';
import { parseCriterion } from '../criteria/parse-criterion';
import { matchesGlob } from '../files/glob';
import type { Source } from '../files/source';
import { UnpackedCopy } from '../files/unpacked-copy';
import type { GoodRun } from '../kinds/good-run';
import type { Kind } from '../kinds/kind';
import { needsDateOrder } from '../logs/time/survey';
import { firstLines, intersection, widened } from '../ranges/algebra';
import type { RangeSet } from '../ranges/range-set';
import { examine, type Examination, type Question } from '../scan/examine';
import { newPlan } from '../scan/jobs';
import { LineReader } from '../scan/line-reader';
import type { Pool } from '../scan/pool';
import type { Scan } from '../scan/scan';
import { space } from './inputs';
import type { Options } from './options';
import { clearProgress, Progress } from './progress';

/** What all the searches of one run share. */
export interface Run {
  readonly pool: Pool;
  readonly options: Options;
  /** What --new-since names. */
  readonly good?: GoodRun;
}

export interface Searched {
  readonly name: string;
  readonly scan: Scan;
  readonly ranges: RangeSet;
  readonly reader: LineReader;
  /** If the output needs them. */
  readonly kinds: readonly Kind[];
  readonly diagnosis?: Diagnosis;
  /** The scan stopped when it had enough lines. */
  readonly isCutShort: boolean;
  /** Frees the copy of an archive or a pipe. */
  readonly close: () => Promise<void>;
}

const PROGRESS_MS = 50;
export const GIVE_ZONE = 'To give it one: --zone Europe/Berlin, or --zone FILE=+01:00.';

export function searchFor(name: string, { search, layoutFor, zones }: Options): Search {
  const zone = zones.findLast(({ glob }) => glob === undefined || glob === name || matchesGlob(name, glob))?.zone;
  return { ...search, zone, layout: layoutFor && !matchesGlob(name, layoutFor) ? undefined : search.layout };
}

/** `onLines` is shown the lines found so far, now and then. */
export async function searchLog(
  { pool, options, good }: Run,
  name: string,
  given: Source,
  onLines?: (ranges: RangeSet, reader: LineReader) => Promise<void>,
): Promise<Searched> {
  const { output, encoding, lines, before, after } = options;
  const search = searchFor(name, options);
  const groups = options.byKind || output === 'report';
  const readsBack = groups || good !== undefined || output === 'print' || output === 'by-time';
  const source = { ...given, copy: readsBack ? new UnpackedCopy(space) : undefined };
  const plan = newPlan(search);
  const listed = (ranges: RangeSet): RangeSet => (lines ? intersection(ranges, lines.lines) : ranges);
  const most = output === 'quiet' || output === 'names' ? Math.min(1, options.most) : options.most;
  const narrowed = (ranges: RangeSet, totalLines: number): RangeSet =>
    widened(firstLines(ranges, most), before, after, totalLines);

  // The order of dates may yet turn out another, and a log may yet turn out to have no levels or times.
  const needs = needsOf(parseCriterion(search), search);
  const isSettled = ({ survey, counts }: Scan): boolean =>
    !good &&
    (!needs.dates || !survey.hasUnclearDates || !needsDateOrder(survey)) &&
    (!needs.levels || counts.levelled > 0) &&
    (!needs.times || survey.hasTimestamps);
  const mayStop = most < Infinity && !groups && output !== 'json' && output !== 'by-time';
  const enough = new AbortController();
  const progress = new Progress(name);
  let lookedAt = -Infinity;
  const onProgress = async (share: number, soFar: () => Examination): Promise<void> => {
    progress.show(share);
    if (!(mayStop || onLines) || (performance.now() - lookedAt < PROGRESS_MS && !('chunks' in source))) return;
    const found = soFar().scan;
    if (!isSettled(found)) return;
    const matches = firstLines(listed(found.ranges), most);
    await onLines?.(narrowed(matches, found.totalLines), new LineReader(pool, source, found, plan));
    if (mayStop && matches.lineCount === most && (matches.extent?.last ?? 0) + after <= found.totalLines) {
      enough.abort();
    }
    lookedAt = performance.now();
  };

  const close = async (): Promise<void> => source.copy?.close();
  try {
    const question: Question = {
      searches: [[search, { encoding, summarise: output === 'by-time' }]],
      goodRuns: good ? [good] : [],
      comparesMatches: true,
      linesOf: ([matches], fresh, totalLines) => narrowed(listed(fresh.at(0) ?? matches), totalLines),
      wants: options.findsCauses ? 'overview' : groups ? 'kinds' : 'lines',
    };
    const { ranges, grouping, diagnosis, ...rest } = await examine(pool, source, question, {
      onProgress,
      signal: enough.signal,
    });
    const isCutShort = enough.signal.aborted;
    const scan = isCutShort ? { ...rest.scan, incomplete: undefined, gaps: [] } : rest.scan;
    const reader = new LineReader(pool, source, scan, plan);
    return { name, scan, ranges, reader, kinds: grouping?.kinds ?? [], diagnosis, isCutShort, close };
  } catch (error) {
    await close();
    throw error;
  } finally {
    clearProgress();
  }
}
