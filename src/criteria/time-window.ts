import { type CalendarDate, dayNumber, NANOS_PER_DAY, NANOS_PER_MINUTE } from '../logs/time/calendar';

/** One end of a window. Without a day it holds on any day; without a zone, for the clock as written. */
export interface Edge {
  readonly date?: { readonly year: number; readonly day: number };
  readonly clock: number;
  readonly zone?: number;
}

/** From `from` up to but not including `to`. Either both edges have a date or neither has. */
export interface TimeWindow {
  readonly from?: Edge;
  readonly to?: Edge;
}

interface Time {
  readonly clock: number;
  readonly zone: number;
}

export function hasDate({ from, to }: TimeWindow): boolean {
  return (from ?? to)?.date !== undefined;
}

/** For a window without dates. */
export function holdsClock({ from, to }: TimeWindow, time: Time): boolean {
  const isLateEnough = !from || clockFor(from, time) >= from.clock;
  const isEarlyEnough = !to || clockFor(to, time) < to.clock;
  const crossesMidnight = from && to && from.clock >= to.clock;
  return crossesMidnight ? isLateEnough || isEarlyEnough : isLateEnough && isEarlyEnough;
}

/** For a window with dates. A date without a year is tried in the years of the window. */
export function holdsDate({ from, to }: TimeWindow, date: CalendarDate, time: Time): boolean {
  const firstYear = date.year ?? (from ?? to)?.date?.year ?? 0;
  const lastYear = date.year ?? Math.min(to?.date?.year ?? firstYear, firstYear + 1);
  for (let year = firstYear; year <= lastYear; year++) {
    const day = dayNumber(year, date.month, date.day);
    if ((!from || nanosPast(from, day, time) >= 0) && (!to || nanosPast(to, day, time) < 0)) return true;
  }
  return false;
}

/** Its sign is exact. Its size is only while the two are within about a hundred days. */
export function nanosPast(edge: Edge, day: number, time: Time): number {
  const days = day - (edge.date?.day ?? 0);
  return Number.isInteger(days) ? days * NANOS_PER_DAY + (inZoneOf(edge, time) - edge.clock) : days;
}

function clockFor(edge: Edge, time: Time): number {
  return edge.zone === undefined ? time.clock : (inZoneOf(edge, time) + 2 * NANOS_PER_DAY) % NANOS_PER_DAY;
}

function inZoneOf({ zone }: Edge, time: Time): number {
  return zone === undefined ? time.clock : time.clock + (zone - time.zone) * NANOS_PER_MINUTE;
}
