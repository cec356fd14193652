// What the terms that read a line's header or fields mean.
import type { Level } from '../logs/levels';
import type { Time } from '../logs/time/instant';
import { dateOf, type Survey } from '../logs/time/survey';
import { orderHolds, valueTest } from './comparison';
import type { Criterion } from './criterion';
import type { FieldTerm, GapTerm, LevelTerm, TimeTerm } from './query';
import { hasDate, holdsClock, holdsDate } from './time-window';

export function levelTest(term: LevelTerm): (level: Level) => boolean {
  return (level) => orderHolds(term.operator, level - term.level);
}

/** A test of a timestamp, with `clock` in place of its own. A date that `survey` cannot settle matches nothing. */
export function timeTest({ window }: TimeTerm, survey: Readonly<Survey>): (timestamp: Time, clock: number) => boolean {
  if (!hasDate(window)) return ({ zone }, clock) => holdsClock(window, { clock, zone });
  return (timestamp, clock) => {
    const date = dateOf(timestamp, survey.dateOrders);
    return typeof date === 'object' && holdsDate(window, date, { clock, zone: timestamp.zone });
  };
}

/** A record whose gap is not known matches nothing. Nor does one that is earlier than the one above. */
export function gapTest({ operator, millis }: GapTerm): (gap: number) => boolean {
  return (gap) => gap >= 0 && orderHolds(operator, gap - millis);
}

/** A test of all the values that a line has for a field. `!=` asks that it has one, and that none is equal. */
export function fieldTest(
  { operator, value }: FieldTerm,
  { caseSensitive }: Criterion,
): (values: readonly string[]) => boolean {
  const accept = valueTest(operator, value, !caseSensitive);
  return operator === '!=' ? (values) => values.length > 0 && values.every(accept) : (values) => values.some(accept);
}
