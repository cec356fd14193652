// One pass over a block fills the columns that a question needs. What reads them knows nothing of layouts.
import type { Counts, Needs } from '../../criteria/needs';
import { SEEDS } from '../../kinds/shape';
import { hasRecordFields } from '../../logs/layout';
import { LEVELS } from '../../logs/levels';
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
  private fields: string | undefined;

  constructor(
    private readonly job: ScanJob,
    private readonly needs: Needs,
    private readonly heads: HeadReader,
    private readonly pulse: Pulse,
  ) {
    this.records = new Records(job.above?.records, job.layout.hasSources, job.above !== undefined);
    this.times = new TimeTrack(job.above ?? {}, needs, job.plan.search.dateOrder, job.layout.isNewestFirst);
    this.fields = job.above?.fields;
  }

  /** What the last line passes on. */
  get below(): Above {
    return { records: this.records.state, fields: this.fields, ...this.times.below };
  }

  fill({ block, lineCount, lookahead, index, survey, counts, shapes }: Filling): Columns {
    const { job, needs, heads, records, times } = this;
    const summary = job.plan.summarises ? new SummaryBuilder(records.state) : undefined;
    const wantsTimes = needs.times || summary !== undefined;
    const wantsFields = needs.fields && hasRecordFields(job.layout);
    const isWatched = job.layout.taught !== undefined;
    const starts = LineMask.none(block.lineCount);
    const levels = new Int8Array(lineCount);
    const fields: (string | undefined)[] = [];
    let sureFrom = Infinity;
    const seeds = shapes ? block.kernel.store(SEEDS) : 0;

    times.open(lineCount, survey, summary);
    for (let line = 0; line < lineCount; line++) {
      if (isWatched) this.pulse.enter(index + line);
      if (!heads.nextOfRun()) {
        const followsStart = line > 0 && starts.has(line - 1);
        heads.read(block, line, lookahead);
        if (followsStart && heads.program && heads.role === 'starts' && (shapes?.makeWay() ?? true)) {
          heads.readRun(block, line, lineCount, seeds);
        }
      }
      const place = records.take(heads);
      const level = (levels[line] = records.level ?? NO_LEVEL);
      const isHead = place === 'starts' || place === 'resumes' || place === 'aside';
      if (isHead) {
        starts.set(line);
        if (wantsFields) this.fields = heads.fields();
        if (summary) summary.records[level === NO_LEVEL ? LEVELS.length : level]++;
        const isTimeSure = !needs.times || (heads.time !== undefined && (times.hasTime || !needs.gaps));
        if (line < sureFrom && records.isSure && isTimeSure) sureFrom = line;
      }
      if (place === 'starts') {
        counts.records++;
        if (level !== NO_LEVEL) counts.levelled++;
        if (!heads.time) counts.untimed++;
      } else if (place === 'loose') counts.loose++;
      if (wantsFields) fields.push(this.fields);
      if (wantsTimes) times.add(line, place, heads.time, heads.clock);
      shapes?.take(index + line, place, records.level, heads);
    }
    if (isWatched) this.pulse.leave();
    times.close();
    return { starts, levels, times, fields, sureFrom, summary };
  }
}
