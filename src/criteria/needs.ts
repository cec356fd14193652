// What a criterion needs to know of the log as a whole, and what it means when the log does not say.
import { Fault } from '../fault';
import { hasRecordFields, type Layout } from '../logs/layout';
import { needsDateOrder, type Survey } from '../logs/time/survey';
import { counted, grouped } from '../ranges/summary';
import type { Criterion } from './criterion';
import { termsOf, type Query } from './query';
import { hasDate } from './time-window';

export interface Needs {
  readonly wholeRecords: boolean;
  readonly levels: boolean;
  readonly times: boolean;
  readonly gaps: boolean;
  readonly dates: boolean;
  readonly zones: boolean;
  readonly fields: boolean;
  readonly lineNumbers: boolean;
}

/** How much of a log could be read. */
export interface Counts {
  records: number;
  levelled: number;
  /** Records with no timestamp of their own. */
  untimed: number;
  /** Lines that have no header, and do not look like part of a record either. */
  loose: number;
}

export const noCounts = (): Counts => ({ records: 0, levelled: 0, untimed: 0, loose: 0 });

export function needsOf(query: Query, criterion: Criterion): Needs {
  const terms = termsOf(query);
  const has = (kind: string): boolean => terms.some((term) => term.kind === kind);
  const windows = terms.flatMap((term) => (term.kind === 'time' ? term.window : []));
  return {
    wholeRecords: criterion.records === true,
    levels: has('level'),
    times: has('time') || has('gap'),
    gaps: has('gap'),
    dates: windows.some(hasDate),
    zones: windows.some(({ from, to }) => (from?.zone ?? to?.zone) !== undefined),
    fields: has('field'),
    lineNumbers: has('lines'),
  };
}

export function needsLayout(needs: Needs): boolean {
  return needs.wholeRecords || needs.levels || needs.times || needs.fields;
}

/** Whether what a line is depends on the head of its record. */
export function needsHeads(needs: Needs, layout: Layout): boolean {
  return needsLayout({ ...needs, fields: needs.fields && hasRecordFields(layout) });
}

/** Whether lines matched under one survey have to be matched again under the next. */
export function readsDifferently(needs: Needs, before: Survey, after: Survey): boolean {
  if (!needs.dates || !after.hasUnclearDates) return false;
  return !before.hasUnclearDates || before.dateOrders.length !== after.dateOrders.length;
}

const TEACH = 'teach its layout: the setting lineRanges.layouts, or --layout on the command line.';

const unanswerable = (lack: string, rest: string): Fault => new Fault(lack + rest, 'unanswerable', `${lack}.`);

/** Throws when a log, read to its end, cannot answer the criterion. An empty result would pass for an answer. */
export function checkNeeds(needs: Needs, survey: Survey, counts: Counts): void {
  if (needs.levels && counts.levelled === 0) {
    throw unanswerable(
      'No levels were recognised in this log',
      `, so a level term cannot be used. Search for the word as text, or ${TEACH}`,
    );
  }
  if (needs.times && !survey.hasTimestamps) {
    throw unanswerable(
      'No timestamps were recognised in this log',
      `, so a time term cannot be used. You can ${TEACH}`,
    );
  }
  if (needs.dates && !survey.hasDates) {
    throw unanswerable('The timestamps in this log have no dates', '. Give a time alone, such as 10:05.');
  }
  if (needs.dates && needsDateOrder(survey)) {
    throw new Fault(
      `The dates in this log can be read as ${survey.dateOrders.join(' or ')}. ` +
        'Choose with the date-order option: the setting lineRanges.dateOrder, or --date-order on the command line.',
    );
  }
}

/** What the answer depends on, and the log did not say. */
export function gapsInReading(needs: Needs, { unclearZone }: Survey, counts: Counts): string[] {
  const { records, levelled, untimed, loose } = counts;
  const have = (count: number): string =>
    `${grouped(count)} of ${counted(records, 'record')} ${count === 1 ? 'has' : 'have'}`;
  return [
    needs.levels && levelled < records && `${have(records - levelled)} no level.`,
    needs.times && untimed > 0 && `${have(untimed)} no time. Each counts as at the time of the one above.`,
    (needs.levels || needs.times) &&
      loose > Math.max(records, 10) &&
      `${counted(loose, 'line')} have no header that was recognised. Each counts as part of the record above.`,
    needs.zones && unclearZone && `The zone ${unclearZone} has no single meaning, so its times were read as UTC.`,
  ].filter((notice) => typeof notice === 'string');
}
