// Reads the heads of the records in a block, and gives each line the level and the time of its record.
import type { Counts, Needs } from '../../criteria/needs';
import { hasRecordFields, type Layout } from '../../logs/layout';
import { LEVELS } from '../../logs/levels';
import { Reader } from '../../logs/reader';
import type { Survey } from '../../logs/time/survey';
import { readTimestamp } from '../../logs/time/timestamp';
import type { Above, Plan } from '../jobs';
import { Kernel } from '../../kernel/kernel';
import type { BlockHeads } from '../summaries';
import type { Pulse } from '../watchdog';
import type { Block } from './block';
import { SummaryBuilder } from './block-summary';
import { LineMask } from './line-mask';
import type { Lookahead } from './lookahead';
import { Openings } from './openings';
import { TimeTrack } from './time-track';

export const NO_LEVEL = -1;

export interface Heads {
  readonly starts: LineMask;
  readonly levels: Int8Array;
  readonly times: Pick<TimeTrack, 'timestamps' | 'clocks' | 'gaps'>;
  readonly fields: readonly (string | undefined)[];
  /** The first line from which on nothing depends on the lines above the block. */
  readonly anchor: number;
  /** What the last line passes on. */
  readonly below: Above;
  readonly summary?: BlockHeads;
}

export interface HeadsJob {
  readonly block: Block;
  readonly lineCount: number;
  readonly lookahead: Lookahead;
  /** The block's place in its job. */
  readonly index: number;
  readonly above: Above;
  /** Both are added to. */
  readonly survey: Survey;
  readonly counts: Counts;
}

export class HeadReader {
  private readonly openings: Openings;
  private readonly wantsFields: boolean;
  private readonly wantsStarts: boolean;

  constructor(
    kernel: Kernel,
    private readonly layout: Layout,
    private readonly plan: Plan,
    private readonly needs: Needs,
    private readonly pulse: Pulse,
  ) {
    this.wantsFields = needs.fields && hasRecordFields(layout);
    this.wantsStarts = needs.levels || needs.wholeRecords || needs.gaps || this.wantsFields;
    this.openings = new Openings(kernel, new Reader(layout), this.wantsStarts || plan.summarises === true);
  }

  read(job: HeadsJob): Heads {
    const { block, lineCount, lookahead, above, counts } = job;
    const { openings, needs, wantsStarts, wantsFields } = this;
    const summary = this.plan.summarises ? new SummaryBuilder() : undefined;
    const readsTimes = needs.times || summary !== undefined;
    const isWatched = this.layout.taught !== undefined;
    const starts = LineMask.none(block.lineCount);
    const levels = new Int8Array(lineCount);
    const times = new TimeTrack(job, needs, this.plan.search.dateOrder, summary);
    const allFields: (string | undefined)[] = [];
    let { level = NO_LEVEL, fields } = above;
    let anchor = lineCount;

    // The lines from `line` up to `end` read alike, but for their clocks.
    for (let line = 0, end; line < lineCount; line = end) {
      const opening = wantsFields ? undefined : openings.fit(block, line);
      end = opening ? Math.min(lineCount, openings.endOfRun(opening, line)) : line + 1;
      if (isWatched) this.pulse.enter(job.index + line);
      const reading =
        opening?.reading ??
        (wantsFields
          ? openings.read(block, line, lookahead, false)
          : openings.readHead(block, line, lookahead, readsTimes));
      const { role, stamp } = reading;
      const own = !readsTimes || stamp === undefined ? undefined : (opening?.timestamp ?? readTimestamp(stamp));
      const isSettled = !needs.times || (own !== undefined && (times.hasTime || !needs.gaps));
      if (line < anchor && (role === 'starts' || !wantsStarts) && isSettled) anchor = line;

      if (role === 'starts' || role === 'aside') {
        starts.add(line, end);
        level = reading.level ?? NO_LEVEL;
        if (wantsFields) fields = reading.fields?.();
        if (summary) summary.records[level === NO_LEVEL ? LEVELS.length : level] += end - line;
      }
      if (role === 'starts') {
        counts.records += end - line;
        if (level !== NO_LEVEL) counts.levelled += end - line;
        if (!own) counts.untimed += end - line;
      } else if (role === 'loose') counts.loose++;
      if (wantsFields) allFields.push(fields);
      for (let each = line; each < end; each++) levels[each] = level;
      for (let each = line; readsTimes && each < end; each++) {
        times.add(
          each,
          role,
          own,
          opening ? opening.clockAt(block.kernel.data, block.startOf(each)) : (own?.clock ?? 0),
        );
      }
    }
    if (isWatched) this.pulse.leave();
    const below = { level: level === NO_LEVEL ? undefined : level, fields, ...times.below };
    if (summary && !starts.isEmpty) summary.sets.level = below.level;
    if (summary && times.hasChanged) summary.sets.time = below.time;
    return { starts, levels, times, fields: allFields, anchor, below, summary };
  }
}
