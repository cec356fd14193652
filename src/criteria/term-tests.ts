// What the terms that read a line's header or fields mean.
import { Field } from '../logs/field';
import type { Header } from '../logs/header';
import { dateOf, type Layout } from '../logs/layout';
import type { Level } from '../logs/levels';
import type { Timestamp } from '../logs/timestamp';
import { orderHolds, valueTest } from './comparison';
import type { Criterion } from './criterion';
import type { FieldTerm, HeaderTerm } from './query';
import { hasDate, holdsClock, holdsDate } from './time-window';

/** `onUnclearDate` is called for a date that `layout` cannot settle. Such a date matches nothing. */
export function headerTest(
  term: HeaderTerm,
  layout: Readonly<Layout>,
  onUnclearDate: () => void,
): (header: Header) => boolean {
  if (term.kind === 'level') {
    const acceptLevel = (level: Level): boolean => orderHolds(term.operator, level - term.level);
    return (header) => header.hasLevel(acceptLevel);
  }
  const acceptClock = (timestamp: Timestamp): boolean => holdsClock(term.window, timestamp);
  const acceptDate = (timestamp: Timestamp): boolean => {
    const date = dateOf(timestamp, layout.dateOrders);
    if (date === 'unclear') onUnclearDate();
    return typeof date === 'object' && holdsDate(term.window, date, timestamp);
  };
  const accept = hasDate(term.window) ? acceptDate : acceptClock;
  return (header) => header.hasTimestamp(accept);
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
