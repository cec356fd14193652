import { LEVELS, type Level } from '../../logs/levels';
import type { RecordState } from '../../logs/records';
import { isSameDay } from '../../logs/time/instant';
import type { Timestamp } from '../../logs/time/timestamp';
import type { BlockHeads, TimeStretch } from '../summaries';

const MOST_STRETCHES = 64;

/** Gathers what is kept of the headers of one block. */
export class SummaryBuilder implements BlockHeads {
  readonly records = new Array<number>(LEVELS.length + 1).fill(0);
  readonly stretches: TimeStretch[] = [];
  readonly sets: { time?: Timestamp } = {};
  isScattered = false;

  constructor(readonly recordsAbove: RecordState) {}

  count(level: Level | undefined): void {
    this.records[level ?? LEVELS.length]++;
  }

  /** The stretch to which the clocks of a timestamp belong. */
  stretchOf(time: Timestamp, clock: number): TimeStretch {
    const known = this.stretches.findLast((stretch) => isSameDay(stretch, time));
    if (known) return known;
    const { date, dateNumbers, zone, unclearZone, isLocal } = time;
    const stretch = { date, dateNumbers, zone, unclearZone, isLocal, clock, latest: clock };
    if (this.stretches.length < MOST_STRETCHES) this.stretches.push(stretch);
    else this.isScattered = true;
    return stretch;
  }
}
