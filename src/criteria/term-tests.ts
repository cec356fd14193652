// What the terms that read a line's header or fields mean.
import { Field } from '../logs/fields/field';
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

export function fieldTest(
  { path, operator, value }: FieldTerm,
  { caseSensitive }: Criterion,
): (line: string) => boolean {
  const field = new Field(path);
  const accept = valueTest(operator, value, !caseSensitive);
  if (operator !== '!=') return (line) => field.holds(line, accept);
  // Of an array, `!=` asks that no item is equal.
  const isEqual = valueTest('=', value, !caseSensitive);
  return (line) => !field.holds(line, isEqual) && field.holds(line, accept);
}
