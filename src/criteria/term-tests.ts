// What the terms that read a line's header or fields mean.
import type { Level } from '../logs/levels';
import { NANOS_PER_MINUTE } from '../logs/time/calendar';
import type { Time } from '../logs/time/instant';
import { dateOf, type Survey } from '../logs/time/survey';
import { offsetOfGiven } from '../logs/time/zones';
import { orderHolds, valueTest } from './comparison';
import type { Criterion } from './criterion';
import { withUnitOfName } from './quantities';
import type { FieldTerm, GapTerm, LevelTerm, TimeTerm } from './query';
import { hasDate, holdsClock, holdsDate } from './time-window';

export function levelTest(term: LevelTerm): (level: Level) => boolean {
  return (level) => orderHolds(term.operator, level - term.level);
}

/** A test of a timestamp, with `clock` in place of its own. A date that `survey` cannot settle matches nothing. */
export function timeTest({ window }: TimeTerm, survey: Readonly<Survey>): (timestamp: Time, clock: number) => boolean {
  const { from, to } = window;
  const given = (from?.zone ?? to?.zone) === undefined ? undefined : survey.zone;
  const needsDate = hasDate(window);
  return (timestamp, clock) => {
    const isGiven = given !== undefined && timestamp.isLocal;
    const found = needsDate || isGiven ? dateOf(timestamp, survey.dateOrders) : undefined;
    const date = typeof found === 'object' ? found : undefined;
    const dated = isGiven ? date && { ...date, year: date.year ?? (from ?? to)?.date?.year } : undefined;
    const zone = isGiven ? (offsetOfGiven(given, dated, Math.floor(clock / NANOS_PER_MINUTE)) ?? 0) : timestamp.zone;
    return needsDate
      ? date !== undefined && holdsDate(window, date, { clock, zone })
      : holdsClock(window, { clock, zone });
  };
}

/** A record whose gap is not known matches nothing. Nor does one that is earlier than the one above. */
export function gapTest({ operator, millis }: GapTerm): (gap: number) => boolean {
  return (gap) => gap >= 0 && orderHolds(operator, gap - millis);
}

/** A test of all the values that a line has for a field. `!=` asks that it has one, and that none is equal. */
export function fieldTest(
  { path, operator, value }: FieldTerm,
  { caseSensitive }: Criterion,
): (values: readonly string[]) => boolean {
  const test = valueTest(operator, value, !caseSensitive);
  const withUnit = operator === ':' ? undefined : withUnitOfName(path, value);
  const accept = withUnit ? (each: string) => test(withUnit(each)) : test;
  return operator === '!=' ? (values) => values.length > 0 && values.every(accept) : (values) => values.some(accept);
}
