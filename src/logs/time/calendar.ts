export const NANOS_PER_SECOND = 1e9;
export const NANOS_PER_MINUTE = 60 * NANOS_PER_SECOND;
export const NANOS_PER_DAY = 24 * 60 * NANOS_PER_MINUTE;
export const MILLIS_PER_DAY = 86_400_000;

export interface CalendarDate {
  /** Missing in formats such as syslog's. */
  readonly year?: number;
  readonly month: number;
  readonly day: number;
}

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

const isLeap = (year: number): boolean => year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);

export function daysInMonth(year: number, month: number): number {
  return DAYS_BEFORE_MONTH[month] - DAYS_BEFORE_MONTH[month - 1] + (month === 2 && isLeap(year) ? 1 : 0);
}

export function isRealDate(year: number, month: number, day: number): boolean {
  return month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
}

/**
 * Days since a fixed day. 29 February of a log without years may be put in a year that has none;
 * it then falls halfway between its neighbours.
 */
export function dayNumber(year: number, month: number, day: number): number {
  const before = month > 2 ? year : year - 1;
  const leapDays = Math.floor(before / 4) - Math.floor(before / 100) + Math.floor(before / 400);
  return (
    year * 365 + leapDays + DAYS_BEFORE_MONTH[month - 1] + day - (month === 2 && day === 29 && !isLeap(year) ? 0.5 : 0)
  );
}

/** Two-digit years turn over as in POSIX: 69 is 1969, 68 is 2068. */
export function fullYear(year: number): number {
  return year >= 100 ? year : year + (year < 69 ? 2000 : 1900);
}

/** The date that three numbers such as 03/04/2024 name in an order, if they name one. */
export function dateInOrder([a, b, c]: readonly number[], order: DateOrder): CalendarDate | undefined {
  const [year, month, day] = order === 'dmy' ? [c, b, a] : order === 'mdy' ? [c, a, b] : [a, b, c];
  return isRealDate(fullYear(year), month, day) ? { year: fullYear(year), month, day } : undefined;
}
