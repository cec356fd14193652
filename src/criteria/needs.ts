// What a criterion needs to know of the log as a whole, and what it means when the log does not say.
import { Fault } from '../fault';
import { type Layout, needsDateOrder, recognisesLevels } from '../logs/layout';
import type { Criterion } from './criterion';
import { type Query, termsOf } from './query';
import { hasDate } from './time-window';

export interface Needs {
  readonly records: boolean;
  readonly levels: boolean;
  readonly times: boolean;
  readonly dates: boolean;
  readonly lineNumbers: boolean;
}

export function needsOf(query: Query, criterion: Criterion): Needs {
  const terms = termsOf(query);
  const levels = terms.some((term) => term.kind === 'level');
  const times = terms.some((term) => term.kind === 'time');
  return {
    records: levels || times || criterion.records === true,
    levels,
    times,
    dates: terms.some((term) => term.kind === 'time' && hasDate(term.window)),
    lineNumbers: terms.some((term) => term.kind === 'lines'),
  };
}

/** Whether a line yet to be read could add anything that matters. Mostly the first line of a log settles all. */
export function hasMoreToLearn(needs: Needs, layout: Layout): boolean {
  if (!needs.records) return false;
  return (
    !layout.hasTimestamps ||
    (needs.levels && !layout.hasLevels) ||
    (needs.dates && (!layout.hasDates || needsDateOrder(layout)))
  );
}

/** Whether lines matched under one layout have to be matched again under the next. */
export function readsDifferently(needs: Needs, before: Layout, after: Layout): boolean {
  if (before.hasTimestamps !== after.hasTimestamps) return true;
  if (!needs.dates || !after.hasUnclearDates) return false;
  return !before.hasUnclearDates || before.dateOrders.length !== after.dateOrders.length;
}

/** Throws when a log, read to its end, cannot answer the criterion. An empty result would pass for an answer. */
export function checkNeeds(needs: Needs, layout: Layout): void {
  if (needs.levels && !recognisesLevels(layout)) {
    throw new Fault(
      'No levels were recognised in this log, so a level term cannot be used. Search for the word as text.',
    );
  }
  if (needs.times && !layout.hasTimestamps) {
    throw new Fault('No timestamps were recognised in this log, so a time term cannot be used.');
  }
  if (needs.dates && !layout.hasDates) {
    throw new Fault('The timestamps in this log have no dates. Give a time alone, such as 10:05.');
  }
  if (needs.dates && needsDateOrder(layout)) {
    throw new Fault(
      `The dates in this log can be read as ${layout.dateOrders.join(' or ')}. ` +
        'Choose with the date-order option: the setting lineRanges.dateOrder, or --date-order on the command line.',
    );
  }
}
