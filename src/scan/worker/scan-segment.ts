import { noCounts, readsDifferently } from '../../criteria/needs';
import { asFault } from '../../files/io-fault';
import type { ScanJob, ScanReport } from '../jobs';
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
  let above = job.above ?? {};
  let [lineCount, skippedLines, hasDamagedBytes] = [0, 0, false];
  let fault: string | undefined;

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
      hasDamagedBytes ||= read.hasDamagedBytes;
      skippedLines += from;
      lineCount += to;
      if (lineCount === job.mostLines) break;
    }
  } catch (error) {
    fault = asFault(error).message;
  }
  return { lineCount, edges: runs.take(), blocks, skippedLines, below: above, survey, counts, hasDamagedBytes, fault };
}
