// One pass over a block fills the columns that a question needs. What reads them knows nothing of layouts.
import type { Counts, Needs } from '../../criteria/needs';
import { SEEDS } from '../../kinds/shape';
import { hasRecordFields, type Layout } from '../../logs/layout';
import type { RecordRun } from '../../logs/programs/record-run';
import { Records } from '../../logs/records';
import type { Survey } from '../../logs/time/survey';
import type { Above, ScanJob } from '../jobs';
import type { BlockHeads } from '../summaries';
import type { Pulse } from '../watchdog';
import type { Block } from './block';
import { SummaryBuilder } from './block-summary';
import type { HeadReader } from './head-reader';
import { LineMask } from './line-mask';
import type { Lookahead } from './lookahead';
import type { ShapeFinder } from './shape-finder';
import { TimeTrack } from './time-track';

export const NO_LEVEL = -1;

/** Each line has the level and the time of its record. */
export interface Columns {
  readonly starts: LineMask;
  readonly levels: Int8Array;
  readonly times: Pick<TimeTrack, 'timestamps' | 'clocks' | 'gaps'>;
  /** Of records that are rows, or span lines. */
  readonly fields: readonly (string | undefined)[];
  /** The first line from which on nothing depends on what is above the job, if the block has one. */
  readonly sureFrom: number;
  readonly summary?: BlockHeads;
}

interface Growing extends Columns {
  readonly fields: (string | undefined)[];
  sureFrom: number;
  readonly summary?: SummaryBuilder;
}

export interface Filling {
  readonly block: Block;
  readonly lineCount: number;
  readonly lookahead: Lookahead;
  /** The block's place in its job. */
  readonly index: number;
  /** Both are added to. */
  readonly survey: Survey;
  readonly counts: Counts;
  readonly shapes: ShapeFinder | undefined;
}

/** Fills the columns of the blocks of one job, in order. */
export class ColumnFiller {
  readonly records: Records;
  private readonly times: TimeTrack;
  private readonly layout: Layout;
  private readonly summarises: boolean;
  private readonly wantsTimes: boolean;
  private readonly wantsFields: boolean;
  private fields: string | undefined;

  constructor(
    job: ScanJob,
    private readonly needs: Needs,
    private readonly heads: HeadReader,
    private readonly pulse: Pulse,
  ) {
    this.records = new Records(job.above?.records, job.layout.hasSources, job.above !== undefined);
    this.times = new TimeTrack(job.above ?? {}, needs, job.plan.search.dateOrder, job.layout.isNewestFirst);
    this.layout = job.layout;
    this.summarises = job.plan.summarises === true;
    this.wantsTimes = needs.times || this.summarises;
    this.wantsFields = needs.fields && hasRecordFields(job.layout);
    this.fields = job.above?.fields;
  }

  /** What the last line passes on. */
  get below(): Above {
    return { records: this.records.state, fields: this.fields, ...this.times.below };
  }

  fill(filling: Filling): Columns {
    const { heads, times } = this;
    const { block, lineCount, lookahead, index, survey, shapes } = filling;
    const columns: Growing = {
      starts: LineMask.none(block.lineCount),
      levels: new Int8Array(lineCount),
      times,
      fields: [],
      sureFrom: Infinity,
      summary: this.summarises ? new SummaryBuilder(this.records.state) : undefined,
    };
    const isWatched = this.layout.taught !== undefined;
    const seeds = shapes ? block.kernel.store(SEEDS) : 0;

    times.open(lineCount, survey, columns.summary);
    for (let line = 0; line < lineCount;) {
      if (isWatched) this.pulse.enter(index + line);
      heads.read(block, line, lookahead);
      const mayRun = line >= columns.sureFrom && heads.program && heads.role === 'starts';
      const isAmongRecords = mayRun && columns.starts.has(line - 1) && (shapes?.makeWay() ?? true);
      const run = isAmongRecords ? heads.readRun(block, line, lineCount, seeds) : undefined;
      if (run) this.takeRun(line, run, columns, filling);
      else this.takeLine(line, columns, filling);
      line += run?.length ?? 1;
    }
    if (isWatched) this.pulse.leave();
    times.close();
    return columns;
  }

  private takeLine(line: number, columns: Growing, { index, counts, shapes }: Filling): void {
    const { needs, heads, records, times } = this;
    const place = records.take(heads);
    const level = (columns.levels[line] = records.level ?? NO_LEVEL);
    if (place === 'starts' || place === 'resumes' || place === 'aside') {
      columns.starts.set(line);
      if (this.wantsFields) this.fields = heads.fields();
      columns.summary?.count(records.level);
      const isTimeSure = !needs.times || (heads.time !== undefined && (times.hasTime || !needs.gaps));
      if (line < columns.sureFrom && records.isSure && isTimeSure) columns.sureFrom = line;
    }
    if (place === 'starts') {
      counts.records++;
      if (level !== NO_LEVEL) counts.levelled++;
      if (!heads.time) counts.untimed++;
    } else if (place === 'loose') counts.loose++;
    if (this.wantsFields) columns.fields.push(this.fields);
    if (this.wantsTimes) times.add(line, place, heads.time, heads.clock);
    shapes?.take(index + line, place, records.level, heads);
  }

  /** As `takeLine` for each of its lines, a column at a time. */
  private takeRun(from: number, run: RecordRun, columns: Growing, { index, counts, shapes }: Filling): void {
    const { length } = run;
    columns.starts.add(from, from + length);
    counts.records += length;
    counts.levelled += fillLevels(columns.levels, from, run);
    counts.untimed += length - (this.wantsTimes ? this.times.addRun(from, run) : 0);
    // Without sources, only the last record is passed on.
    for (let i = this.layout.hasSources ? 0 : length - 1; i < length; i++) this.records.take(run.headAt(i));
    for (let i = 0; columns.summary && i < length; i++) columns.summary.count(run.headAt(i).level);
    if (this.wantsFields) [this.fields, columns.fields.length] = [undefined, from + length];
    shapes?.takeRun(index + from, run);
  }
}

/** Returns how many of the records have one. */
function fillLevels(levels: Int8Array, from: number, run: RecordRun): number {
  let count = 0;
  for (let i = 0; i < run.length; i++) {
    const level = (levels[from + i] = run.headAt(i).level ?? NO_LEVEL);
    if (level !== NO_LEVEL) count++;
  }
  return count;
}
