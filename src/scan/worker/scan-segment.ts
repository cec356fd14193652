import { mergeFields, noCounts, readsDifferently } from '../../criteria/needs';
import { KIB } from '../../files/bytes';
import { mergeDoubts, type Doubts } from '../../files/encoding-doubts';
import type { OpenMatch, ScanJob, ScanReport } from '../jobs';
import { sentFault, type SentFault } from '../line-fault';
import type { BlockHeads } from '../summaries';
import { BlockTerms } from './block-terms';
import { blocksOf } from './blocks';
import { ColumnFiller } from './columns';
import { linesFrom, Lookahead } from './lookahead';
import type { Matcher } from './matcher';
import { matchLines, matchRecords } from './records';
import { Runs } from './runs';
import { ShapeFinder } from './shape-finder';

/** A job that does not know what is above it mostly finds out within a few lines, and leaves their block to another. */
const FIRST_BLOCK_BYTES = 16 * KIB;

const runs = new Runs();

/** A failure ends the report early, and keeps what was found before it. */
export function scanSegment(job: ScanJob, prepare: () => Matcher): ScanReport {
  const { search, groups } = job.plan;
  const match = search.records ? matchRecords : matchLines;
  const survey = { ...job.survey };
  const [blocks, summaries] = [new Array<[number, number]>(), new Array<BlockHeads>()];
  let [counts, lineCount, skippedLines, start] = [noCounts(), 0, 0, job.extent.start];
  let record: OpenMatch | undefined = job.above?.match;
  let knewAbove = false;
  let doubts: Doubts = {};
  let fault: SentFault | undefined;
  let filler: ColumnFiller | undefined;
  let shapes: ShapesState = {};

  try {
    const matcher = prepare();
    const { kernel, needs, heads } = matcher;
    filler = heads && new ColumnFiller(job, needs, heads, matcher.pulse);
    let isSure = !filler || job.above !== undefined;
    const firstBytes = isSure ? undefined : FIRST_BLOCK_BYTES;
    for (const { block, offset, end, ...read } of blocksOf(kernel, job, search.keepEscapes, firstBytes)) {
      const to = Math.min(block.lineCount, job.mostLines - lineCount);
      const lookahead = new Lookahead(block, linesFrom(kernel, job, end, search.keepEscapes), job.layout.reach);
      if (groups && lineCount === skippedLines) shapes = { finder: new ShapeFinder(job, lineCount) };
      const columns = filler?.fill({
        block,
        lineCount: to,
        lookahead,
        index: lineCount,
        survey,
        counts,
        shapes: shapes.finder,
      });
      if (readsDifferently(needs, job.survey, survey)) break;

      const terms = new BlockTerms(matcher, block, {
        index: lineCount,
        line: job.firstLine + lineCount,
        survey,
        columns,
      });
      const from = isSure ? 0 : (columns?.sureFrom ?? 0);
      if (from < to) record = match(matcher, { terms, from, to, index: lineCount - skippedLines, record }, runs);
      for (const [term, field] of matcher.fields) {
        field.lookFor(block, columns?.fields ?? [], lineCount);
        if (term.kind === 'field') counts.fields = mergeFields(counts.fields, new Map([[term.path, field.met]]));
      }
      if (blocks.length === 0) knewAbove = isSure;
      isSure ||= from < to;
      doubts = mergeDoubts(doubts, read.doubts);
      if (from > 0) {
        runs.take();
        [counts, skippedLines, start, shapes] = [noCounts(), lineCount + to, end, {}];
      } else {
        blocks.push([lineCount - skippedLines, offset]);
        if (columns?.summary) summaries.push(columns.summary);
      }
      lineCount += to;
      const isStopped = lineCount === job.mostLines;
      if (filler && heads && shapes.finder && (isStopped || end === job.extent.end)) {
        lookahead.line = to - 1;
        if (job.layout.taught !== undefined) matcher.pulse.enter(lineCount - 1);
        shapes = {
          report: shapes.finder.finish(
            heads.reader,
            filler.records.state,
            isStopped ? () => undefined : lookahead.ahead,
          ),
        };
        matcher.pulse.leave();
      }
      if (isStopped) break;
    }
  } catch (error) {
    fault = sentFault(error);
  }
  return {
    start,
    lineCount: lineCount - skippedLines,
    edges: runs.take(),
    blocks,
    summaries,
    shapes: shapes.report,
    knewAbove,
    below: { ...filler?.below, match: record },
    survey,
    counts,
    doubts,
    fault,
  };
}

interface ShapesState {
  readonly finder?: ShapeFinder;
  readonly report?: ScanReport['shapes'];
}
