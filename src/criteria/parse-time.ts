import { Fault } from '../fault';
import {
  dayNumber,
  daysInMonth,
  isRealDate,
  MILLIS_PER_DAY,
  NANOS_PER_DAY,
  NANOS_PER_MINUTE,
  NANOS_PER_SECOND,
} from '../logs/time/calendar';
import { timeAt, type Time } from '../logs/time/instant';
import type { Operator } from './comparison';
import type { GapTerm, TimeTerm } from './query';
import { nanosPast, type Edge, type TimeWindow } from './time-window';

/** A time as typed covers all of its last unit. */
interface Bound {
  readonly start: Edge;
  readonly end: Edge;
}

const r = String.raw;
const DATE = r`(?<year>\d{4})[-/](?<month>\d\d?)(?:[-/](?<day>\d\d?))?`;
const CLOCK = r`(?<hour>\d\d?)(?::(?<minute>\d\d)(?::(?<second>\d\d)(?:[.,](?<fraction>\d{1,9}))?)?)?`;
const ZONE = r` ?(?<zone>Z|UTC|(?<sign>[+-])(?<zoneHours>[01]\d)(?::?(?<zoneMinutes>[0-5]\d))?)`;
const BOUND = new RegExp(r`^(?:${DATE}(?:[T ](?=\d)|(?!\d))|(?=\d\d?:))(?:${CLOCK})?(?:${ZONE})?$`, 'i');

const IN_WORDS = { '>=': 'from', '>': 'after', '<=': 'up to', '<': 'before' };

const GAP = /^gap(>=|<=|[<>])(\d{1,9}(?:\.\d{1,9})?)(ms|s|m|h)$/i;
const MILLIS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };

function parseGap(value: string): GapTerm {
  const [, operator, count, unit] = GAP.exec(value) ?? [];
  if (!unit) throw new Fault('expected a gap such as time:gap>=30s. The units are ms, s, m and h.');
  const millis = Math.round(Number(count) * MILLIS[unit.toLowerCase()] * 1000) / 1000;
  return { kind: 'gap', operator: operator as Operator, millis };
}

/** A time to go to, such as 10:00 or 2024-03-01T10:00Z. */
export function parseMoment(text: string): Partial<Time> & Pick<Time, 'clock'> {
  if (!BOUND.test(text.trim())) throw new Fault('Expected a time such as 10:05 or 2024-03-01T10:05:30.');
  const { date, clock, zone } = parseBound(text.trim()).start;
  return { date: date && timeAt((date.day - dayNumber(1970, 1, 1)) * MILLIS_PER_DAY).date, clock, zone };
}

export function parseTime(operator: Operator, value: string): TimeTerm | GapTerm {
  if (operator === ':' && /^gap/i.test(value)) return parseGap(value);
  if (operator === '!=') {
    throw new Fault('expected one of : < <= > >= after "time". To leave a time out, put NOT before it.');
  }
  if (operator !== ':' && operator !== '=') {
    const { start, end } = parseBound(value);
    const window = { '>=': { from: start }, '>': { from: end }, '<=': { to: end }, '<': { to: start } }[operator];
    return { kind: 'time', window, inWords: `${IN_WORDS[operator]} ${value}` };
  }
  const [first, last = first, ...more] = value.split('..').map((text) => text.trim());
  if (more.length > 0 || (first === '' && last === '')) return refuse();
  const window = between(first ? parseBound(first).start : undefined, last ? parseBound(last).end : undefined);
  const inWords = first === last ? `within ${first}` : `${first && `from ${first}`} ${last && `up to ${last}`}`.trim();
  return { kind: 'time', window, inWords };
}

function between(from: Edge | undefined, to: Edge | undefined): TimeWindow {
  if (!from || !to) return { from, to };
  if (from.date && to.date) {
    const sameKind = (from.zone === undefined) === (to.zone === undefined);
    if (sameKind && nanosPast(to, from.date.day, { clock: from.clock, zone: from.zone ?? 0 }) >= 0) {
      throw new Fault('expected the earlier time first.');
    }
    return { from, to };
  }
  // A bare clock time beside a dated one takes the nearest day that puts the two in order.
  const overnight = from.clock >= to.clock ? 1 : 0;
  if (from.date) return { from, to: { ...to, date: { ...from.date, day: from.date.day + overnight } } };
  if (to.date) return { from: { ...from, date: { ...to.date, day: to.date.day - overnight } }, to };
  if (from.zone === undefined || to.zone === undefined) return { from, to };
  const clock = (to.clock + (from.zone - to.zone) * NANOS_PER_MINUTE + 2 * NANOS_PER_DAY) % NANOS_PER_DAY;
  return { from, to: { clock, zone: from.zone } };
}

function parseBound(text: string): Bound {
  const parts: Record<string, string | undefined> = BOUND.exec(text)?.groups ?? refuse();
  const number = (name: string, otherwise = 0): number => Number(parts[name] ?? otherwise);
  const [year, month, day] = [number('year'), number('month'), number('day', 1)];
  if (parts.year && parts.hour && !parts.day) refuse();
  if (
    (parts.year && !isRealDate(year, month, day)) ||
    number('hour') > 23 ||
    number('minute') > 59 ||
    number('second') > 60
  ) {
    throw new Fault(`expected a time that exists, not ${text}.`);
  }

  const seconds = (number('hour') * 60 + number('minute')) * 60 + number('second');
  const clock = seconds * NANOS_PER_SECOND + Number((parts.fraction ?? '').padEnd(9, '0'));
  const zone = parts.zone
    ? (number('zoneHours') * 60 + number('zoneMinutes')) * (parts.sign === '-' ? -1 : 1)
    : undefined;
  const on = (dayOfMonth: number): Edge['date'] =>
    parts.year ? { year, day: dayNumber(year, month, dayOfMonth) } : undefined;
  return {
    start: { date: on(day), clock, zone },
    end: { date: on(parts.day ? day : daysInMonth(year, month)), clock: clock + lastUnit(parts), zone },
  };
}

function lastUnit({ fraction, second, minute, hour }: Record<string, string | undefined>): number {
  if (fraction) return 10 ** (9 - fraction.length);
  return second ? NANOS_PER_SECOND : minute ? NANOS_PER_MINUTE : hour ? 60 * NANOS_PER_MINUTE : NANOS_PER_DAY;
}

function refuse(): never {
  throw new Fault(
    'expected a time such as 10:05, 2024-03-01 or 2024-03-01T10:00..2024-03-01T10:05. For plain text, use quotes.',
  );
}
