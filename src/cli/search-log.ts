// Finds the lines of one log that the options ask for.
import { needsOf } from '../criteria/needs';
import { parseCriterion } from '../criteria/parse-criterion';
import { matchesGlob } from '../files/glob';
import type { Source } from '../files/source';
import { UnpackedCopy } from '../files/unpacked-copy';
import { newKinds, type Kind } from '../kinds/kind';
import { needsDateOrder } from '../logs/time/survey';
import { firstLines, intersection, unionOfAll, widened } from '../ranges/algebra';
import type { RangeSet } from '../ranges/range-set';
import { groupLines } from '../scan/grouping';
import { newPlan } from '../scan/jobs';
import { LineReader } from '../scan/line-reader';
import type { Pool } from '../scan/pool';
import { scan, type Scan } from '../scan/scan';
import { space } from './inputs';
import type { Options } from './options';
import { clearProgress, Progress } from './progress';

/** What all the searches of one run share. */
export interface Run {
  readonly pool: Pool;
  readonly options: Options;
  /** The kinds of the log that --new-since names. */
  readonly good?: readonly Kind[];
}

export interface Searched {
  readonly name: string;
  readonly scan: Scan;
  readonly ranges: RangeSet;
  readonly reader: LineReader;
  /** If the output needs them. */
  readonly kinds: readonly Kind[];
  /** The scan stopped when it had enough lines. */
  readonly isCutShort: boolean;
  /** Frees the copy of an archive or a pipe. */
  readonly close: () => Promise<void>;
}

const PROGRESS_MS = 50;

/** `onLines` is shown the lines found so far, now and then. */
export async function searchLog(
  { pool, options, good }: Run,
  name: string,
  given: Source,
  onLines?: (ranges: RangeSet, reader: LineReader) => Promise<void>,
): Promise<Searched> {
  const { output, layoutFor, encoding, lines, before, after } = options;
  const search = layoutFor && !matchesGlob(name, layoutFor) ? { ...options.search, layout: undefined } : options.search;
  const groups = options.byKind || output === 'report';
  const readsBack = groups || good !== undefined || output === 'print' || output === 'by-time';
  const source = { ...given, copy: readsBack ? new UnpackedCopy(space) : undefined };
  const plan = newPlan(search);
  const listed = ({ ranges }: Scan): RangeSet => (lines ? intersection(ranges, lines.lines) : ranges);
  const most = output === 'quiet' || output === 'names' ? Math.min(1, options.most) : options.most;
  const narrowed = (ranges: RangeSet, { totalLines }: Scan): RangeSet =>
    widened(firstLines(ranges, most), before, after, totalLines);

  // The order of dates may yet turn out another, and a log may yet turn out to have no levels or times.
  const needs = needsOf(parseCriterion(search), search);
  const isSettled = ({ survey, counts }: Scan): boolean =>
    !good &&
    (!needs.dates || !survey.hasUnclearDates || !needsDateOrder(survey)) &&
    (!needs.levels || counts.levelled > 0) &&
    (!needs.times || survey.hasTimestamps);
  const mayStop = most < Infinity && output !== 'json' && output !== 'report' && output !== 'by-time';
  const enough = new AbortController();
  const progress = new Progress(name);
  let lookedAt = -Infinity;
  const onProgress = async (share: number, soFar: () => Scan): Promise<void> => {
    progress.show(share);
    if (!(mayStop || onLines) || (performance.now() - lookedAt < PROGRESS_MS && !('chunks' in source))) return;
    const found = soFar();
    if (!isSettled(found)) return;
    const matches = firstLines(listed(found), most);
    await onLines?.(narrowed(matches, found), new LineReader(pool, source, found, plan));
    if (mayStop && matches.lineCount === most && (matches.extent?.last ?? 0) + after <= found.totalLines) {
      enough.abort();
    }
    lookedAt = performance.now();
  };

  const close = async (): Promise<void> => source.copy?.close();
  try {
    const scanned = await scan(pool, source, search, {
      encoding,
      onProgress,
      signal: enough.signal,
      summarise: output === 'by-time',
    });
    const found = enough.signal.aborted ? { ...scanned, incomplete: undefined, gaps: [] } : scanned;
    const reader = new LineReader(pool, source, found, plan);
    const kindsIn = async (ranges: RangeSet): Promise<readonly Kind[]> =>
      (await groupLines(reader, ranges, { onProgress: (share) => progress.show(share, 'grouping') })).kinds;
    const fresh = good && (await newKinds(await kindsIn(listed(found)), good));
    const matches = fresh ? await unionOfAll(fresh.map((kind) => kind.lines)) : listed(found);
    const ranges = narrowed(matches, found);
    const kinds = !groups ? [] : fresh && ranges === matches ? fresh : await kindsIn(ranges);
    return { name, scan: found, ranges, reader, kinds, isCutShort: enough.signal.aborted, close };
  } catch (error) {
    await close();
    throw error;
  } finally {
    clearProgress();
  }
}
