import { noCounts, readsDifferently } from '../../criteria/needs';
import { mergeDoubts, type Doubts } from '../../files/encoding-doubts';
import type { ScanJob, ScanReport } from '../jobs';
import { sentFault, type SentFault } from '../line-fault';
import type { BlockHeads } from '../summaries';
import { BlockTerms } from './block-terms';
import { blocksOf } from './blocks';
import { linesFrom, Lookahead } from './lookahead';
import type { Matcher } from './matcher';
import { matchLines, matchRecords } from './records';
import { Runs } from './runs';

const runs = new Runs();

/** A failure ends the report early, and keeps what was found before it. */
export function scanSegment(job: ScanJob, prepare: () => Matcher): ScanReport {
  const { search } = job.plan;
  const match = search.records ? matchRecords : matchLines;
  const [survey, counts] = [{ ...job.survey }, noCounts()];
  const blocks: [number, number][] = [];
  const summaries: BlockHeads[] = [];
  let above = job.above ?? {};
  let [lineCount, skippedLines] = [0, 0];
  let doubts: Doubts = {};
  let fault: SentFault | undefined;

  try {
    const matcher = prepare();
    const { kernel, needs } = matcher;
    for (const { block, offset, end, ...read } of blocksOf(kernel, job, search.keepEscapes)) {
      const to = Math.min(block.lineCount, job.mostLines - lineCount);
      const heads = matcher.headReader?.read({
        block,
        lineCount: to,
        lookahead: new Lookahead(block, linesFrom(kernel, job, end, search.keepEscapes), job.layout.reach),
        index: lineCount,
        above,
        survey,
        counts,
      });
      if (readsDifferently(needs, job.survey, survey)) break;

      const terms = new BlockTerms(matcher, block, {
        index: lineCount,
        line: job.firstLine + lineCount,
        survey,
        heads,
      });
      const from = heads && !job.above && skippedLines === lineCount ? heads.anchor : 0;
      const record =
        from < to ? match(matcher, { terms, from, to, index: lineCount, record: above.record }, runs) : undefined;
      above = { ...heads?.below, record };

      blocks.push([lineCount, offset]);
      if (heads?.summary) summaries.push(heads.summary);
      doubts = mergeDoubts(doubts, read.doubts);
      skippedLines += from;
      lineCount += to;
      if (lineCount === job.mostLines) break;
    }
  } catch (error) {
    fault = sentFault(error);
  }
  return {
    lineCount,
    edges: runs.take(),
    blocks,
    summaries,
    skippedLines,
    below: above,
    survey,
    counts,
    doubts,
    fault,
  };
}
