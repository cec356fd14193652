import type { Needs } from '../../criteria/needs';
import type { RecordRun } from '../../logs/programs/record-run';
import type { Place } from '../../logs/records';
import type { DateOrder } from '../../logs/time/calendar';
import { isSameDay, millisBetween } from '../../logs/time/instant';
import { newSurvey, noteTimestamp, type Survey } from '../../logs/time/survey';
import type { Timestamp } from '../../logs/time/timestamp';
import type { Above } from '../jobs';
import type { TimeStretch } from '../summaries';
import type { SummaryBuilder } from './block-summary';

/** Gives each line of a block the time of its record, and the gap before that, as far as a search needs them. */
export class TimeTrack {
  /** A line's time is its timestamp here with its clock there, so that no object is made for each line. */
  timestamps: (Timestamp | undefined)[] = [];
  clocks = new Float64Array();
  /** The milliseconds from the time above each line's record to its own, or NaN. A line with a time of its own may have waited longer. */
  gaps = new Float64Array();
  private hasChanged = false;
  private time: Timestamp | undefined;
  private clock: number;
  private gap: number;
  private survey = newSurvey();
  private summary: SummaryBuilder | undefined;
  private stretch: TimeStretch | undefined;

  constructor(
    above: Above,
    private readonly needs: Needs,
    private readonly dateOrder: DateOrder | undefined,
    private readonly isNewestFirst = false,
  ) {
    this.time = above.time;
    this.clock = this.time?.clock ?? 0;
    this.gap = above.gap ?? NaN;
  }

  /** Starts a block. The survey and the summary are added to. */
  open(lineCount: number, survey: Survey, summary: SummaryBuilder | undefined): void {
    this.clocks = new Float64Array(this.needs.times ? lineCount : 0);
    this.gaps = new Float64Array(this.needs.gaps ? lineCount : 0);
    this.timestamps = new Array<Timestamp | undefined>(this.clocks.length);
    [this.survey, this.summary, this.stretch, this.hasChanged] = [survey, summary, undefined, false];
  }

  close(): void {
    if (this.summary && this.hasChanged) this.summary.sets.time = this.below.time;
  }

  get hasTime(): boolean {
    return this.time !== undefined;
  }

  get below(): Pick<Above, 'time' | 'gap'> {
    return { time: this.time && { ...this.time, clock: this.clock }, gap: this.gap };
  }

  /** `own` is the line's timestamp, if it has one, and `clock` stands in for the clock of that. */
  add(line: number, place: Place, own: Timestamp | undefined, clock: number): void {
    const { needs } = this;
    const gap = needs.gaps && own ? this.gapTo(own, clock) : NaN;
    if (place === 'starts' || place === 'resumes' || place === 'aside') this.gap = gap;
    if (own) this.moveTo(own, clock);
    if (place === 'aside') [this.time, this.hasChanged] = [undefined, true];
    if (needs.gaps) this.gaps[line] = gap > this.gap || Number.isNaN(this.gap) ? gap : this.gap;
    if (!needs.times) return;
    this.timestamps[line] = this.time;
    this.clocks[line] = this.clock;
  }

  /** Returns how many of its records have a time. */
  addRun(from: number, run: RecordRun): number {
    let count = 0;
    for (let i = 0; i < run.length; i++) {
      const time = run.timeAt(i);
      this.add(from + i, 'starts', time, run.clockAt(i));
      if (time) count++;
    }
    return count;
  }

  private moveTo(time: Timestamp, clock: number): void {
    const { summary } = this;
    const isNew = time !== this.time;
    if (isNew) noteTimestamp(this.survey, time);
    if (summary && (!this.stretch || (isNew && !isSameDay(this.stretch, time)))) {
      this.stretch = summary.stretchOf(time, clock);
    }
    const { stretch } = this;
    if (stretch && clock > stretch.latest) stretch.latest = clock;
    else if (stretch && clock < stretch.clock) stretch.clock = clock;
    this.time = time;
    this.clock = clock;
    this.hasChanged = true;
  }

  private gapTo(to: Timestamp, clock: number): number {
    const { time: from, dateOrder } = this;
    if (!from) return NaN;
    if (this.isNewestFirst) {
      return millisBetween({ ...to, clock }, { ...from, clock: this.clock }, dateOrder && [dateOrder]);
    }
    if (clock >= this.clock && to.date && isSameDay(from, to)) return Math.round((clock - this.clock) / 1000) / 1000;
    return millisBetween({ ...from, clock: this.clock }, { ...to, clock }, dateOrder && [dateOrder]);
  }
}
