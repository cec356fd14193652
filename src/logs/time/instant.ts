// Timestamps as instants: milliseconds since 1970 in UTC. One without a zone is in that given for its log, or in UTC.
import { DATE_ORDERS, dateInOrder, dayNumber, MILLIS_PER_DAY, type CalendarDate, type DateOrder } from './calendar';
import type { Timestamp } from './timestamp';
import { offsetOfGiven } from './zones';

const MILLIS_PER_MINUTE = 60_000;
const NANOS_PER_MILLI = 1e6;
const EPOCH_DAY = dayNumber(1970, 1, 1);
/** Logs run forwards, so a missing day or year is taken to lie this far back at most, and else ahead. */
const DAY_BACK = MILLIS_PER_DAY / 4;
const YEAR_BACK = 90 * MILLIS_PER_DAY;
/** For times that say nothing of their year: a leap year, so that each of their dates exists. */
export const NO_YEAR = Date.UTC(2000, 3, 1);
const NO_LEAP_YEAR = Date.UTC(2001, 3, 1);

export type Time = Pick<Timestamp, 'date' | 'dateNumbers' | 'clock' | 'zone' | 'unclearZone' | 'isLocal'>;

/** What a log's times leave out is filled in from `near`. */
export interface Frame {
  readonly near: number;
  readonly orders: readonly DateOrder[];
  readonly zone?: string;
  /** The log runs backwards from `near`. */
  readonly isNewestFirst?: boolean;
}

export function hasYear({ date, dateNumbers }: Time): boolean {
  return date?.year !== undefined || dateNumbers !== undefined;
}

export function instantOf(time: Time, frame: Frame): number {
  const isDated = time.date !== undefined || time.dateNumbers !== undefined;
  const lead = !frame.isNewestFirst || hasYear(time) ? 0 : isDated ? 2 * YEAR_BACK : 2 * DAY_BACK;
  if (!time.isLocal || frame.zone === undefined) return instantAsWritten(time, frame.near - lead, frame.orders);
  const local = instantAsWritten(
    { ...time, zone: 0 },
    frame.near - lead + offsetAt(frame.zone, frame.near),
    frame.orders,
  );
  return local - offsetAt(frame.zone, local);
}

/** In milliseconds, at a time on the zone's own clock. */
export function offsetAt(zone: string, local: number): number {
  if (Number.isNaN(local)) return NaN;
  const { date, clock } = timeAt(local);
  return (offsetOfGiven(zone, date, Math.floor(clock / NANOS_PER_MILLI / MILLIS_PER_MINUTE)) ?? 0) * MILLIS_PER_MINUTE;
}

function instantAsWritten(
  { date, dateNumbers, clock, zone }: Time,
  near: number,
  orders: readonly DateOrder[],
): number {
  const time = clock / NANOS_PER_MILLI - zone * MILLIS_PER_MINUTE;
  const on = ({ year = 0, month, day }: CalendarDate): number =>
    (dayNumber(year, month, day) - EPOCH_DAY) * MILLIS_PER_DAY + time;
  if (dateNumbers) {
    const readIn = (each: readonly DateOrder[]): number[] =>
      each.flatMap((order) => dateInOrder(dateNumbers, order) ?? []).map(on);
    const readings = readIn(orders).length > 0 ? readIn(orders) : readIn(DATE_ORDERS);
    return readings.sort((a, b) => Math.abs(a - near) - Math.abs(b - near)).at(0) ?? NaN;
  }
  if (!date) return time + Math.ceil((near - DAY_BACK - time) / MILLIS_PER_DAY) * MILLIS_PER_DAY;
  if (date.year !== undefined) return on(date);
  const year = new Date(near - YEAR_BACK).getUTCFullYear();
  const early = on({ ...date, year });
  return early >= near - YEAR_BACK ? early : on({ ...date, year: year + 1 });
}

/** An instant as a clock in a zone shows it. */
export function timeAt(instant: number, zone = 0): Time {
  const local = instant + zone * MILLIS_PER_MINUTE;
  const day = Math.floor(local / MILLIS_PER_DAY) * MILLIS_PER_DAY;
  const utc = new Date(day);
  const date = { year: utc.getUTCFullYear(), month: utc.getUTCMonth() + 1, day: utc.getUTCDate() };
  return { date, clock: Math.round((local - day) * 1000) * 1000, zone };
}

/** Whether two times differ in nothing but their clocks. */
export function isSameDay(a: Time, b: Time): boolean {
  if (a.zone !== b.zone || a.isLocal !== b.isLocal || a.unclearZone !== b.unclearZone) return false;
  if (a.dateNumbers ?? b.dateNumbers) return a.dateNumbers?.join() === b.dateNumbers?.join();
  return a.date?.day === b.date?.day && a.date?.month === b.date?.month && a.date?.year === b.date?.year;
}

/**
 * The milliseconds from one time to the next. Where they can be read in several ways, the one that puts them closest
 * is meant. It is NaN from one zone to another, if the offset of either is unknown.
 */
export function millisBetween(from: Time, to: Time, orders: readonly DateOrder[] = DATE_ORDERS): number {
  if (from.unclearZone !== to.unclearZone) return NaN;
  const frames = hasYear(from) || hasYear(to) ? [NO_YEAR] : [NO_YEAR, NO_LEAP_YEAR];
  const [known, other, sign] = hasYear(to) && !hasYear(from) ? [to, from, -1] : [from, to, 1];
  const isLeapDay = ({ date }: Time): boolean => date?.month === 2 && date.day === 29;
  const fitting = orders.filter((order) =>
    [from, to].every(({ dateNumbers }) => !dateNumbers || dateInOrder(dateNumbers, order)),
  );
  const spans = (isLeapDay(from) || isLeapDay(to) ? [NO_YEAR] : frames).flatMap((near) =>
    (fitting.length > 0 && (from.dateNumbers ?? to.dateNumbers) ? fitting.map((order) => [order]) : [orders]).map(
      (each) => {
        const start = instantOf(known, { near, orders: each });
        return sign * (instantOf(other, { near: start, orders: each }) - start);
      },
    ),
  );
  return Math.round(spans.sort((a, b) => Math.abs(a) - Math.abs(b))[0] * 1000) / 1000;
}

/** "250 ms", "45.2 s", "10 min 3 s", "2 d 4 h". */
export function durationText(millis: number): string {
  const [sign, size] = [millis < 0 ? '-' : '', Math.abs(millis)];
  if (size < 1000) return `${sign}${Number(size.toFixed(3))} ms`;
  if (size < MILLIS_PER_MINUTE) return `${sign}${Number((size / 1000).toFixed(3))} s`;
  const seconds = Math.floor(size / 1000);
  const parts = [
    `${Math.floor(seconds / 86_400)} d`,
    `${Math.floor(seconds / 3600) % 24} h`,
    `${Math.floor(seconds / 60) % 60} min`,
    `${seconds % 60} s`,
  ];
  return sign + parts.filter((part) => part[0] !== '0').join(' ');
}
