// What a criterion needs to know of the log as a whole, and what it means when the log does not say.
import { distance } from 'fastest-levenshtein';
import { Fault } from '../fault';
import { hasRecordFields, type Layout } from '../logs/layout';
import { assumesUtc, needsDateOrder, type Survey } from '../logs/time/survey';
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
  readonly paths: readonly string[];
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
  /** By the path of each field that the criterion names. */
  fields: ReadonlyMap<string, FieldDoubt>;
}

export interface FieldDoubt {
  isSeen: boolean;
  /** Some values could not be compared, since only they have a unit, or only the criterion has. */
  units?: 'values' | 'criterion';
}

export const noCounts = (): Counts => ({ records: 0, levelled: 0, untimed: 0, loose: 0, fields: new Map() });

export function mergeFields(earlier: Counts['fields'], later: Counts['fields']): Counts['fields'] {
  const merged = new Map(earlier);
  for (const [path, { isSeen, units }] of later) {
    merged.set(path, {
      isSeen: isSeen || earlier.get(path)?.isSeen === true,
      units: earlier.get(path)?.units ?? units,
    });
  }
  return merged;
}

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
    paths: terms.flatMap((term) => (term.kind === 'field' ? term.path : [])),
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
export function noticesOnAnswer(needs: Needs, survey: Survey, counts: Counts, layout: Layout | undefined): string[] {
  const { unclearZone } = survey;
  const { records, levelled, untimed, loose } = counts;
  const have = (count: number): string =>
    `${grouped(count)} of ${counted(records, 'record')} ${count === 1 ? 'has' : 'have'}`;
  return [
    needs.levels && levelled < records && `${have(records - levelled)} no level.`,
    needs.times && untimed > 0 && `${have(untimed)} no time. Each counts as at the time of the one above.`,
    (needs.levels || needs.times) &&
      loose > Math.max(records, 10) &&
      `${counted(loose, 'line')} have no header that was recognised. Each counts as part of the record above.`,
    needs.zones &&
      assumesUtc(survey) &&
      (unclearZone ? `The zone ${unclearZone} has no single meaning, so its times were read as UTC.` : NO_ZONE),
    needs.gaps &&
      layout?.isNewestFirst &&
      'This log has its newest line first, so a silence is found at the line below it.',
    ...[...counts.fields].map(([path, doubt]) => fieldNotice(path, doubt, layout?.fieldNames ?? [])),
  ].filter((notice) => typeof notice === 'string');
}

export const NO_ZONE = 'Its times have no zone, so they were read as UTC.';

function fieldNotice(path: string, { isSeen, units }: FieldDoubt, names: readonly string[]): string | undefined {
  const field = `\`.${path}\``;
  if (units === 'values') {
    return `Values of ${field} have a unit, and were not compared with a bare number. Give it one, as in 500ms or 2MB.`;
  }
  if (units === 'criterion') {
    return `Values of ${field} have no unit, and were not compared with one that has. Give a bare number.`;
  }
  if (isSeen) return undefined;
  const wanted = path.toLowerCase();
  const farness = (name: string): number =>
    name.toLowerCase().includes(wanted) || wanted.endsWith(`.${name.toLowerCase()}`)
      ? 0
      : distance(name.toLowerCase(), wanted);
  const near = names
    .filter((name) => farness(name) <= Math.max(1, Math.round(path.length / 3)))
    .sort((a, b) => farness(a) - farness(b));
  const listed = (some: readonly string[], joint: string): string => some.map((name) => `\`.${name}\``).join(joint);
  const advice =
    near.length > 0
      ? ` Did you mean ${listed(near.slice(0, 3), ' or ')}?`
      : names.length > 0
        ? ` Its first lines have ${listed(names.slice(0, 8), ', ')}.`
        : '';
  return `No line has ${field}.${advice}`;
}
