// Scans a log, compares it, groups it and finds its causes, as far as a question asks. The editor, the command line
// and the agents' tools all come through here.
import type { Diagnosis } from '../causes/cause';
import { failedRecords, readsLikeService, sampleOf } from '../causes/sample';
import type { Search } from '../criteria/criterion';
import type { Source } from '../files/source';
import type { GoodRun } from '../kinds/good-run';
import type { Kind } from '../kinds/kind';
import { intersection } from '../ranges/algebra';
import { allLines } from '../ranges/builder';
import type { RangeSet } from '../ranges/range-set';
import { compare, type Comparison } from './comparing';
import { groupLines, settledLinesOf, type Grouping } from './grouping';
import { newPlan } from './jobs';
import { LineReader } from './line-reader';
import type { Pool } from './pool';
import { scan, type Scan, type ScanOptions } from './scan';

export interface Question {
  /** At least one. Each has the options of its own scan. */
  readonly searches: readonly (readonly [Search, ScanOptions])[];
  readonly goodRuns: readonly GoodRun[];
  /** Only the matches of the first search have to be compared. */
  readonly comparesMatches?: boolean;
  /** The lines of the answer, from the matches of each search and from what is new since each good run. */
  readonly linesOf: (matches: readonly RangeSet[], fresh: readonly RangeSet[], totalLines: number) => RangeSet;
  /** An overview is of a search for every line. It has kinds and causes. */
  readonly wants: 'lines' | 'kinds' | 'overview';
}

export interface Examination {
  readonly scans: readonly Scan[];
  /** The scan that got least far. */
  readonly scan: Scan;
  readonly comparisons: readonly Comparison[];
  readonly ranges: RangeSet;
  readonly grouping?: Grouping;
  readonly diagnosis?: Diagnosis;
  /** It was stopped after its scans, and so lacks some of the rest. */
  readonly isStopped?: boolean;
}

export interface ExamineOptions {
  readonly signal?: AbortSignal;
  /** `soFar` makes copies, so call it only when they are wanted. */
  readonly onProgress?: (share: number, soFar: () => Examination) => Promise<void> | void;
  /** The log may grow, so grouping leaves a checkpoint. It goes on from `earlier`, if the scans went on from theirs. */
  readonly follows?: boolean;
  readonly earlier?: Grouping;
}

/** How long grouping takes, against a search. */
const GROUPING_WEIGHT = 4;

export async function examine(
  pool: Pool,
  source: Source,
  question: Question,
  options: ExamineOptions = {},
): Promise<Examination> {
  const { searches, goodRuns, wants } = question;
  const { signal, onProgress } = options;
  const isOfEveryLine = wants === 'overview' || (searches.length === 1 && searches[0][0].pattern === '');
  const groupsInScan = wants !== 'lines' && isOfEveryLine && goodRuns.length === 0;
  const steps = searches.length + (!groupsInScan && (wants !== 'lines' || goodRuns.length > 0) ? GROUPING_WEIGHT : 0);

  const scans: Scan[] = [];
  for (const [search, own] of searches) {
    const onScan: ScanOptions['onProgress'] = (share, soFar) =>
      onProgress?.((scans.length + share) / steps, () => linesFound(question, [...scans, soFar()], []));
    scans.push(
      await scan(pool, source, search, { ...own, signal, onProgress: onScan, groups: groupsInScan ? {} : undefined }),
    );
  }
  let found = linesFound(question, scans, []);
  const reader = new LineReader(pool, source, found.scan, newPlan(searches[0][0]));
  const grouping = {
    signal,
    onProgress: (share: number) => void onProgress?.((scans.length + share * GROUPING_WEIGHT) / steps, () => found),
  };

  try {
    const compared = question.comparesMatches ? scans[0].ranges : allLines(found.scan.totalLines);
    const comparisons: Comparison[] = [];
    for (const good of goodRuns) comparisons.push(await compare(reader, compared, good, grouping));
    if (comparisons.length > 0) found = linesFound(question, scans, comparisons);
    if (wants === 'lines') return found;

    const {
      ranges,
      scan: { shapes, totalLines },
    } = found;
    const known =
      shapes && ranges.lineCount === totalLines
        ? { kinds: await shapes.kinds() }
        : comparisons.find(({ lines }) => lines.equals(ranges));
    const resume =
      goodRuns.length === 0 && scans.every(({ isResumed }) => isResumed) ? options.earlier?.checkpoint : undefined;
    const settledLines = options.follows ? Math.min(...scans.map(settledLinesOf)) : undefined;
    found = { ...found, grouping: known ?? (await groupLines(reader, ranges, { ...grouping, resume, settledLines })) };
    if (wants !== 'overview') return found;
    return {
      ...found,
      diagnosis: await diagnosisOf(reader, found.grouping?.kinds ?? [], ranges, goodRuns.length > 0, signal),
    };
  } catch (error) {
    if (!signal?.aborted) throw error;
    return { ...found, isStopped: true };
  }
}

/** While a search or a comparison is still to come, that is none. */
export function linesFound(
  question: Question,
  scans: readonly Scan[],
  comparisons: readonly Comparison[],
): Examination {
  const least = scans.reduce((a, b) => (b.totalLines < a.totalLines ? b : a));
  const isWhole = scans.length === question.searches.length && comparisons.length === question.goodRuns.length;
  const [matches, fresh] = [scans.map(({ ranges }) => ranges), comparisons.map(({ lines }) => lines)];
  return {
    scans,
    scan: least,
    comparisons,
    ranges: isWhole ? question.linesOf(matches, fresh, least.totalLines) : allLines(0),
  };
}

/** What is new since a good run is judged within the whole log. Other lines are judged as if they were all. */
async function diagnosisOf(
  reader: LineReader,
  kinds: readonly Kind[],
  ranges: RangeSet,
  isNew: boolean,
  signal?: AbortSignal,
): Promise<Diagnosis> {
  const last = isNew ? reader.map.totalLines : ranges.extent?.last;
  if (!last) return { causes: [], verdict: 'unknown' };
  const records = readsLikeService(await reader.layout(), kinds) ? failedRecords(kinds, last) : undefined;
  const sample = sampleOf(kinds, last, records ?? []);
  const { causes, ...rest } = await reader.diagnose(isNew ? sample : intersection(sample, ranges), records, signal);
  return { ...rest, causes: causes.filter(({ range }) => ranges.linesIn(range) > 0) };
}
