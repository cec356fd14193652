// What the timestamps of a log say together. Any line may add to this, and none takes away.
import { type CalendarDate, DATE_ORDERS, dateInOrder, type DateOrder } from './calendar';
import type { Timestamp } from './timestamp';

export interface Survey {
  hasTimestamps: boolean;
  hasDates: boolean;
  /** A date such as 03/04/2024, whose meaning depends on `dateOrders`. */
  hasUnclearDates: boolean;
  /** The orders that no date has ruled out. */
  dateOrders: readonly DateOrder[];
  /** The first zone that was named and tells no offset. */
  unclearZone?: string;
  /** Whether some times tell no offset, and the zone that the user gave for those. */
  hasLocalTimes: boolean;
  readonly zone?: string;
}

export const assumesUtc = ({ hasLocalTimes, zone }: Survey): boolean => hasLocalTimes && zone === undefined;

export function newSurvey(dateOrder?: DateOrder, zone?: string): Survey {
  return {
    zone,
    hasLocalTimes: false,
    hasTimestamps: false,
    hasDates: false,
    hasUnclearDates: false,
    dateOrders: dateOrder ? [dateOrder] : DATE_ORDERS,
  };
}

export function noteTimestamp(survey: Survey, { date, dateNumbers, unclearZone, isLocal }: Timestamp): void {
  survey.hasLocalTimes ||= isLocal === true;
  survey.hasTimestamps = true;
  survey.unclearZone ??= unclearZone;
  survey.hasDates ||= date !== undefined || dateNumbers !== undefined;
  if (!dateNumbers) return;
  survey.hasUnclearDates ||= dateOf({ dateNumbers }, DATE_ORDERS) === 'unclear';
  survey.dateOrders = narrow(survey.dateOrders, (order) => dateInOrder(dateNumbers, order) !== undefined);
}

/** What two parts of a log say together. */
export function mergeSurveys(earlier: Survey, later: Survey): Survey {
  return {
    zone: earlier.zone,
    hasLocalTimes: earlier.hasLocalTimes || later.hasLocalTimes,
    hasTimestamps: earlier.hasTimestamps || later.hasTimestamps,
    hasDates: earlier.hasDates || later.hasDates,
    unclearZone: earlier.unclearZone ?? later.unclearZone,
    hasUnclearDates: earlier.hasUnclearDates || later.hasUnclearDates,
    dateOrders: narrow(earlier.dateOrders, (order) => later.dateOrders.includes(order)),
  };
}

export function needsDateOrder(survey: Survey): boolean {
  return survey.hasUnclearDates && survey.dateOrders.length > 1;
}

/** The date of a timestamp in a log of the given orders. One that fits none of them is read in an order that it fits. */
export function dateOf(
  { date, dateNumbers }: Pick<Timestamp, 'date' | 'dateNumbers'>,
  orders: readonly DateOrder[],
): CalendarDate | 'unclear' | undefined {
  if (!dateNumbers) return date;
  const readIn = (each: readonly DateOrder[]): CalendarDate[] =>
    each.flatMap((order) => dateInOrder(dateNumbers, order) ?? []);
  const own = orders.length === 1 ? dateInOrder(dateNumbers, orders[0]) : undefined;
  if (own) return own;
  const fitting = readIn(orders);
  const [one, ...others] = fitting.length > 0 ? fitting : readIn(DATE_ORDERS);
  const agree = others.every(({ year, month, day }) => year === one.year && month === one.month && day === one.day);
  return agree || orders.length === 1 ? one : 'unclear';
}

/** When evidence conflicts, the earlier stands. */
function narrow(orders: readonly DateOrder[], fits: (order: DateOrder) => boolean): readonly DateOrder[] {
  const fitting = orders.filter(fits);
  return fitting.length > 0 ? fitting : orders;
}
