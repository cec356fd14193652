import { hasMoreToLearn, type Needs, readsDifferently } from '../../criteria/needs';
import { asFault } from '../../files/io-fault';
import { type Layout, learnFromLine } from '../../logs/layout';
import type { ScanJob, ScanReport } from '../jobs';
import type { Block } from './block';
import { BlockTerms } from './block-terms';
import { blocksOf } from './blocks';
import type { Matcher } from './matcher';
import { matchLines, matchRecords } from './records';
import { Runs } from './runs';

const runs = new Runs();

/** A failure ends the report early, and keeps what was found before it. */
export function scanSegment(job: ScanJob, prepare: () => Matcher): ScanReport {
  const { search } = job.plan;
  const match = search.records ? matchRecords : matchLines;
  const layout = { ...job.layout };
  const blocks: [number, number][] = [];
  let record = typeof job.record === 'string' ? undefined : job.record;
  let [lineCount, skippedLines, hasDamagedBytes] = [0, 0, false];
  let fault: string | undefined;

  try {
    const matcher = prepare();
    const { needs } = matcher;
    for (const read of blocksOf(matcher.kernel, job, search.keepEscapes)) {
      const to = Math.min(read.block.lineCount, job.mostLines - lineCount);
      survey(read.block, to, needs, layout);
      if (readsDifferently(needs, job.layout, layout)) break;

      const terms = new BlockTerms(matcher, read.block, {
        index: lineCount,
        line: job.firstLine + lineCount,
        layout,
        record,
      });
      let from = 0;
      if (needs.records && job.record === 'unknown' && skippedLines === lineCount) {
        while (from < to && !terms.startsRecord(from)) from++;
      }
      if (from < to) record = match(matcher, { terms, from, to, index: lineCount, record }, runs);

      blocks.push([lineCount, read.offset]);
      hasDamagedBytes ||= read.hasDamagedBytes;
      skippedLines += from;
      lineCount += to;
      if (lineCount === job.mostLines) break;
    }
  } catch (error) {
    fault = asFault(error).message;
  }
  return {
    lineCount,
    edges: runs.take(),
    blocks,
    skippedLines,
    record: record ?? 'none',
    layout,
    hasDamagedBytes,
    fault,
  };
}

function survey(block: Block, lineCount: number, needs: Needs, layout: Layout): void {
  for (let line = 0; line < lineCount && hasMoreToLearn(needs, layout); line++) learnFromLine(layout, block.line(line));
}
