// Reads the heads of the records in a block, and gives each line the level and the time of its record.
import type { Counts, Needs } from '../../criteria/needs';
import { hasRecordFields, type Layout } from '../../logs/layout';
import { LEVELS } from '../../logs/levels';
import { Reader } from '../../logs/reader';
import { isSameDay, millisBetween, type Time } from '../../logs/time/instant';
import { noteTimestamp, type Survey } from '../../logs/time/survey';
import { readTimestamp, type Timestamp } from '../../logs/time/timestamp';
import type { Above, Plan } from '../jobs';
import type { BlockHeads, TimeStretch } from '../summaries';
import type { Pulse } from '../watchdog';
import type { Block } from './block';
import { SummaryBuilder } from './block-summary';
import { LineMask } from './line-mask';
import type { Lookahead } from './lookahead';
import { Openings } from './openings';

export const NO_LEVEL = -1;

export interface Heads {
  readonly starts: LineMask;
  readonly levels: Int8Array;
  /** A line's time is its timestamp here with its clock there, so that no object is made for each line. */
  readonly timestamps: readonly (Timestamp | undefined)[];
  readonly clocks: Float64Array;
  /** The milliseconds from the time above each line's record to its own, or NaN. */
  readonly gaps: Float64Array;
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
    private readonly layout: Layout,
    private readonly plan: Plan,
    private readonly needs: Needs,
    private readonly pulse: Pulse,
  ) {
    this.wantsFields = needs.fields && hasRecordFields(layout);
    this.wantsStarts = needs.levels || needs.wholeRecords || needs.gaps || this.wantsFields;
    this.openings = new Openings(new Reader(layout), this.wantsStarts || plan.summarises === true);
  }

  read({ block, lineCount, lookahead, index, above, survey, counts }: HeadsJob): Heads {
    const { openings, wantsStarts, wantsFields } = this;
    const { times: wantsTimes, gaps: wantsGaps } = this.needs;
    const summary = this.plan.summarises ? new SummaryBuilder() : undefined;
    const readsTimes = wantsTimes || summary !== undefined;
    const isWatched = this.layout.taught !== undefined;
    const starts = LineMask.none(block.lineCount);
    const levels = new Int8Array(lineCount);
    const clocks = new Float64Array(wantsTimes ? lineCount : 0);
    const gaps = new Float64Array(wantsGaps ? lineCount : 0);
    const timestamps = new Array<Timestamp | undefined>(clocks.length);
    const allFields: (string | undefined)[] = [];
    let { level = NO_LEVEL, time, fields, gap = NaN } = above;
    let clock = time?.clock ?? 0;
    let anchor = lineCount;
    let stretch: TimeStretch | undefined;
    let setsTime = false;

    for (let line = 0; line < lineCount; line++) {
      const opening = wantsFields ? undefined : openings.fit(block, line);
      if (isWatched) this.pulse.enter(index + line);
      const reading =
        opening?.reading ??
        (wantsFields
          ? openings.read(block, line, lookahead, false)
          : openings.readHead(block, line, lookahead, readsTimes));
      const { role, stamp } = reading;
      const own = !readsTimes || stamp === undefined ? undefined : (opening?.timestamp ?? readTimestamp(stamp));
      const isHead = role === 'starts' || role === 'aside';
      const isSettled = own !== undefined && (time !== undefined || !wantsGaps);
      if (isHead) gap = NaN;
      if (own) {
        const ownClock = opening ? opening.clockAt(block.kernel.data, block.startOf(line)) : own.clock;
        if (wantsGaps && isHead && time) gap = this.gapBetween(time, clock, own, ownClock);
        if (own !== time) noteTimestamp(survey, own);
        if (summary && (!stretch || (own !== time && !isSameDay(stretch, own))))
          stretch = summary.stretchOf(own, ownClock);
        time = own;
        clock = ownClock;
        setsTime = true;
        if (stretch && clock > stretch.latest) stretch.latest = clock;
        else if (stretch && clock < stretch.clock) stretch.clock = clock;
      }
      if (isHead) {
        starts.words[line >>> 5] |= 1 << line;
        level = reading.level ?? NO_LEVEL;
        if (wantsFields) fields = reading.fields?.();
        if (role === 'aside') [time, setsTime] = [undefined, true];
        if (summary) summary.records[level === NO_LEVEL ? LEVELS.length : level]++;
      }
      if (role === 'starts') {
        counts.records++;
        if (level !== NO_LEVEL) counts.levelled++;
        if (!own) counts.untimed++;
      } else if (role === 'loose') counts.loose++;
      if (line < anchor && (role === 'starts' || !wantsStarts) && (isSettled || !wantsTimes)) anchor = line;

      levels[line] = level;
      if (wantsFields) allFields.push(fields);
      if (wantsGaps) gaps[line] = gap;
      if (!wantsTimes) continue;
      timestamps[line] = time;
      clocks[line] = clock;
    }
    if (isWatched) this.pulse.leave();
    const below = { level: level === NO_LEVEL ? undefined : level, time: time && { ...time, clock }, fields, gap };
    if (summary && !starts.isEmpty) summary.sets.level = below.level;
    if (summary && setsTime) summary.sets.time = below.time;
    return { starts, levels, timestamps, clocks, gaps, fields: allFields, anchor, below, summary };
  }

  private gapBetween(from: Time, fromClock: number, to: Time, toClock: number): number {
    if (toClock >= fromClock && to.date && isSameDay(from, to)) return Math.round((toClock - fromClock) / 1000) / 1000;
    const { dateOrder } = this.plan.search;
    return millisBetween({ ...from, clock: fromClock }, { ...to, clock: toClock }, dateOrder && [dateOrder]);
  }
}
