// What the terms that read a line's header or fields mean.
import { Field } from '../logs/fields/field';
import type { Level } from '../logs/levels';
import { dateOf, type Survey } from '../logs/time/survey';
import type { Timestamp } from '../logs/time/timestamp';
import { orderHolds, valueTest } from './comparison';
import type { Criterion } from './criterion';
import type { FieldTerm, LevelTerm, TimeTerm } from './query';
import { hasDate, holdsClock, holdsDate } from './time-window';

export function levelTest(term: LevelTerm): (level: Level) => boolean {
  return (level) => orderHolds(term.operator, level - term.level);
}

/** A test of a timestamp, with `clock` in place of its own. A date that `survey` cannot settle matches nothing. */
export function timeTest(
  { window }: TimeTerm,
  survey: Readonly<Survey>,
): (timestamp: Timestamp, clock: number) => boolean {
  if (!hasDate(window)) return ({ zone }, clock) => holdsClock(window, { clock, zone });
  return (timestamp, clock) => {
    const date = dateOf(timestamp, survey.dateOrders);
    return typeof date === 'object' && holdsDate(window, date, { clock, zone: timestamp.zone });
  };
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
