// Reads the heads of the records in a block, and gives each line the level and the time of its record.
import type { Counts, Needs } from '../../criteria/needs';
import { hasRecordFields, type Layout } from '../../logs/layout';
import { Reader } from '../../logs/reader';
import { noteTimestamp, type Survey } from '../../logs/time/survey';
import { readTimestamp, type Timestamp } from '../../logs/time/timestamp';
import type { Above } from '../jobs';
import type { Pulse } from '../watchdog';
import type { Block } from './block';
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
  readonly fields: readonly (string | undefined)[];
  /** The first line from which on nothing depends on the lines above the block. */
  readonly anchor: number;
  /** What the last line passes on. */
  readonly below: Above;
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
  private readonly reader: Reader;
  private readonly openings: Openings;
  private readonly wantsFields: boolean;
  private readonly wantsStarts: boolean;

  constructor(
    layout: Layout,
    private readonly needs: Needs,
    private readonly pulse: Pulse,
  ) {
    this.wantsFields = needs.fields && hasRecordFields(layout);
    this.wantsStarts = needs.levels || needs.wholeRecords || this.wantsFields;
    this.reader = new Reader(layout);
    this.openings = new Openings(this.reader, this.wantsStarts);
  }

  read({ block, lineCount, lookahead, index, above, survey, counts }: HeadsJob): Heads {
    const { openings, wantsStarts, wantsFields } = this;
    const wantsTimes = this.needs.times;
    const isWatched = this.reader.layout.taught !== undefined;
    const starts = LineMask.none(block.lineCount);
    const levels = new Int8Array(lineCount);
    const clocks = new Float64Array(wantsTimes ? lineCount : 0);
    const timestamps = new Array<Timestamp | undefined>(clocks.length);
    const allFields: (string | undefined)[] = [];
    let { level = NO_LEVEL, time, fields } = above;
    let clock = time?.clock ?? 0;
    let anchor = lineCount;

    for (let line = 0; line < lineCount; line++) {
      const start = block.startOf(line);
      const opening = wantsFields ? undefined : openings.find(block.kernel.data, start);
      let reading = opening?.reading;
      if (!reading) {
        const text = block.line(line);
        lookahead.line = line;
        if (isWatched) this.pulse.enter(index + line);
        reading = this.reader.read(text, lookahead.ahead);
        if (!wantsFields) openings.learn(text, reading);
      }
      const role = opening ? 'starts' : reading.role;
      const own =
        !wantsTimes || reading.stamp === undefined ? undefined : (opening?.timestamp ?? readTimestamp(reading.stamp));
      if (own) {
        if (own !== time) noteTimestamp(survey, own);
        time = own;
        clock = opening ? opening.clockAt(block.kernel.data, start) : own.clock;
      }
      if (role === 'starts' || role === 'aside') {
        starts.words[line >>> 5] |= 1 << line;
        level = reading.level ?? NO_LEVEL;
        if (wantsFields) fields = reading.fields?.();
        if (role === 'aside') time = undefined;
      }
      if (role === 'starts') {
        counts.records++;
        if (level !== NO_LEVEL) counts.levelled++;
        if (!own) counts.untimed++;
      } else if (role === 'loose') counts.loose++;
      if (line < anchor && (role === 'starts' || !wantsStarts) && (own || !wantsTimes)) anchor = line;

      levels[line] = level;
      if (wantsFields) allFields.push(fields);
      if (!wantsTimes) continue;
      timestamps[line] = time;
      clocks[line] = clock;
    }
    if (isWatched) this.pulse.leave();
    const below = { level: level === NO_LEVEL ? undefined : level, time: time && { ...time, clock }, fields };
    return { starts, levels, timestamps, clocks, fields: allFields, anchor, below };
  }
}
