// What is remembered of the headers in each block, so that a later question about levels or times can skip it.
import type { Query } from '../criteria/query';
import { levelTest, timeTest } from '../criteria/term-tests';
import type { LineStart } from '../files/line-index';
import { LEVELS } from '../logs/levels';
import type { RecordState } from '../logs/records';
import { NANOS_PER_DAY, NANOS_PER_MINUTE } from '../logs/time/calendar';
import type { Time } from '../logs/time/instant';
import type { Survey } from '../logs/time/survey';
import type { Above } from './jobs';

/** The times of one day and zone in a block: `clock` is the earliest. */
export interface TimeStretch extends Time {
  clock: number;
  latest: number;
}

/** As a worker sees a block, which may not know what is above it. */
export interface BlockHeads {
  /** How many records start in it at each level. The last count is of those that have none. */
  readonly records: readonly number[];
  readonly stretches: readonly TimeStretch[];
  /** It has more days than `stretches` lists. */
  readonly isScattered: boolean;
  readonly recordsAbove: RecordState;
  /** The time that it passes on, unless it just takes that from above. */
  readonly sets: Pick<Above, 'time'>;
}

export interface BlockSummary extends BlockHeads, LineStart {
  readonly above: Pick<Above, 'time'>;
}

export const timeBelow = (block: BlockSummary | undefined): Pick<Above, 'time'> => ({
  ...block?.above,
  ...block?.sets,
});

/** False only if a query holds for no line of the block. */
export function mayHold(query: Query, survey: Survey, negated = false): (block: BlockSummary) => boolean {
  if (query.kind === 'not') return mayHold(query.operand, survey, !negated);
  if ('operands' in query) {
    const tests = query.operands.map((operand) => mayHold(operand, survey, negated));
    const needsAll = (query.kind === 'and') !== negated;
    return (block) => (needsAll ? tests.every((test) => test(block)) : tests.some((test) => test(block)));
  }
  if (query.kind === 'level') {
    const holds = [...LEVELS.map((_, level) => levelTest(query)(level) !== negated), negated];
    return ({ records, recordsAbove }) =>
      holds[recordsAbove.level ?? LEVELS.length] || records.some((count, i) => count > 0 && holds[i]);
  }
  if (query.kind !== 'time' || negated) return () => true;
  const holds = timeTest(query, survey);
  const { from } = query.window;
  const meets = (stretch: TimeStretch): boolean => {
    if (stretch.isLocal && survey.zone !== undefined && (from ?? query.window.to)?.zone !== undefined) return true;
    // A window that holds at neither end of a stretch can only lie inside it, and then it holds where it opens.
    const shift = from?.zone === undefined ? 0 : (stretch.zone - from.zone) * NANOS_PER_MINUTE;
    const opens = ((from?.clock ?? 0) + shift + 2 * NANOS_PER_DAY) % NANOS_PER_DAY;
    const midnight = (shift + 2 * NANOS_PER_DAY) % NANOS_PER_DAY;
    const inside = [opens, midnight].filter((clock) => clock > stretch.clock && clock < stretch.latest);
    return (
      stretch.latest >= NANOS_PER_DAY ||
      [stretch.clock, stretch.latest, ...inside].some((clock) => holds(stretch, clock))
    );
  };
  return ({ isScattered, stretches, above: { time } }) =>
    isScattered || stretches.some(meets) || (time !== undefined && holds(time, time.clock));
}
