import { setImmediate as yieldTurn } from 'node:timers/promises';
import { mergeFields, noCounts } from '../criteria/needs';
import { Fault } from '../fault';
import { mergeDoubts, type Doubts } from '../files/encoding-doubts';
import { LineIndex } from '../files/line-index';
import type { Layout } from '../logs/layout';
import type { Survey } from '../logs/time/survey';
import { RangeBuilder } from '../ranges/builder';
import { MAX_LINE, type RangeSet } from '../ranges/range-set';
import type { Above, ScanReport } from './jobs';
import type { ShapeTally } from './shape-tally';
import { timeBelow, type BlockSummary } from './summaries';

/** A segment of very short lines has millions of runs, too many to add while the extension host waits. */
const EDGES_AT_A_TIME = 200_000;

/** Joins the reports of segments, in order, into absolute line numbers. */
export class Tally {
  lineCount = 0;
  /** Where in the log the lines so far end. */
  offset = 0;
  index = new LineIndex();
  /** One for each block of the index, or none. */
  summaries: BlockSummary[] = [];
  above: Above = {};
  counts = noCounts();
  doubts: Doubts = {};
  private builder = new RangeBuilder();

  constructor(
    public survey: Survey,
    public layout?: Layout,
    readonly shapes?: ShapeTally,
  ) {}

  /** The report goes on from the lines so far, and ends at the offset `end`. */
  async add(report: ScanReport, end: number): Promise<void> {
    if (this.lineCount + report.lineCount > MAX_LINE) {
      throw new Fault('The log has more lines than the limit of 4,294,967,295.');
    }
    if (report.lineCount > 0) {
      if (!report.knewAbove) addRecord(this.builder, this.above, this.lineCount);
      await this.addRuns(report.edges);
      if (report.shapes) await this.shapes?.add(report.shapes, this.lineCount + 1);
      if (report.shapes) this.shapes?.fitJobsTo(report.shapes, end - report.start);
      this.above = report.below;
    }
    report.blocks.forEach(([index, offset], i) => {
      const [line, heads] = [this.lineCount + index + 1, report.summaries.at(i)];
      this.index.add(line, offset);
      if (heads) this.summaries.push({ ...heads, line, offset, above: timeBelow(this.summaries.at(-1)) });
    });
    const [{ records, levelled, untimed, loose }, more] = [this.counts, report.counts];
    this.counts = {
      records: records + more.records,
      levelled: levelled + more.levelled,
      untimed: untimed + more.untimed,
      loose: loose + more.loose,
      fields: mergeFields(this.counts.fields, more.fields),
    };
    this.doubts = mergeDoubts(this.doubts, report.doubts);
    this.lineCount += report.lineCount;
    this.offset = end;
  }

  /** The lines that match so far. A record that is still open counts only if the log ends with it. */
  ranges(atEnd: boolean): RangeSet {
    if (!atEnd || !this.above.match) return this.builder.finish();
    return addRecord(this.builder.clone(), this.above, this.lineCount).seal();
  }

  clone(): Tally {
    return Object.assign(new Tally(this.survey), this, {
      builder: this.builder.clone(),
      index: this.index.clone(),
      summaries: this.summaries.slice(),
      shapes: this.shapes?.clone(),
    });
  }

  /** All that it knows of the log itself, for another search to start from. */
  withoutMatches(): Tally {
    return Object.assign(this.clone(), {
      builder: new RangeBuilder(),
      above: { records: this.above.records, ...timeBelow(this.summaries.at(-1)) },
      shapes: undefined,
    });
  }

  async addRuns(edges: Uint32Array, linesBefore = this.lineCount): Promise<void> {
    for (let at = 0; at < edges.length; at += EDGES_AT_A_TIME) {
      if (at > 0) await yieldTurn();
      addEdges(this.builder, edges.subarray(at, at + EDGES_AT_A_TIME), linesBefore);
    }
  }
}

function addEdges(builder: RangeBuilder, edges: Uint32Array, linesBefore: number): void {
  // A record that began in an earlier segment has a first edge below zero, which has wrapped around.
  for (let i = 0; i < edges.length; i += 2) {
    builder.add(((linesBefore + edges[i]) >>> 0) + 1, linesBefore + edges[i + 1]);
  }
}

function addRecord(builder: RangeBuilder, { match }: Above, lastLine: number): RangeBuilder {
  return match?.matches ? builder.add(lastLine - match.lines + 1, lastLine) : builder;
}
