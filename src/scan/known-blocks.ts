// Answers a query about levels or times from the few blocks that an earlier scan's summaries leave in question.
import type { Search } from '../criteria/criterion';
import type { Needs } from '../criteria/needs';
import { parseCriterion } from '../criteria/parse-criterion';
import { MIB, type Bytes } from '../files/bytes';
import { inParallel } from '../in-parallel';
import { UNKNOWN_LAYOUT } from '../logs/layout';
import { pace } from '../pace';
import { newPlan, type ScanReport, type Text } from './jobs';
import type { Pool } from './pool';
import { mayHold, type BlockSummary } from './summaries';
import type { Tally } from './tally';

const JOB_BYTES = 4 * MIB;

interface Known {
  /** Of the earlier scan. */
  readonly tally: Tally;
  readonly text: Omit<Text, 'extent'> & { readonly bytes: Bytes; readonly size: number };
}

/** Summaries say nothing of records as a whole. */
export function canUseSummaries(needs: Needs): boolean {
  return (needs.levels || needs.times) && !needs.wholeRecords && !needs.fields && !needs.gaps;
}

/** A tally of the search as far as the earlier one goes. After any trouble there is none, and a full scan will name it. */
export async function scanKnown(
  pool: Pool,
  search: Search,
  { tally, text }: Known,
  signal?: AbortSignal,
): Promise<Tally | undefined> {
  const { summaries, layout = UNKNOWN_LAYOUT, survey, offset } = tally;
  const isCandidate = mayHold(parseCriterion(search), survey);
  const runs: { readonly first: BlockSummary; end: number }[] = [];
  for (const [i, block] of summaries.entries()) {
    if (i % 256 === 0) await pace();
    if (!isCandidate(block)) continue;
    const [last, end] = [runs.at(-1), summaries.at(i + 1)?.offset ?? offset];
    if (last?.end === block.offset && end - last.first.offset <= JOB_BYTES) last.end = end;
    else runs.push({ first: block, end });
  }

  const { bytes, size, encoding, blockBytes } = text;
  const shared = {
    kind: 'scan',
    plan: newPlan(search),
    encoding,
    blockBytes,
    layout,
    survey,
    mostLines: Infinity,
  } as const;
  const scanRun = ({ first, end }: (typeof runs)[number]): Promise<ScanReport> => {
    const place = { extent: { bytes, start: first.offset, end }, following: [{ bytes, start: end, end: size }] };
    return pool.run(
      { ...shared, ...place, firstLine: first.line, above: { ...first.above, records: first.recordsAbove } },
      { signal, bulk: true },
    );
  };
  const found = tally.withoutMatches();
  try {
    for await (const [{ first }, report] of inParallel(runs, pool.size * 2, scanRun)) {
      if (report.fault) return undefined;
      await found.addRuns(report.edges, first.line - 1);
    }
  } catch {
    return undefined;
  }
  return found;
}
