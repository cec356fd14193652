import { type CalendarDate, DATE_ORDERS, dateInOrder, type DateOrder } from './calendar';
import { always, readHeader, timestampOf } from './header';
import type { Timestamp } from './timestamp';

/** What is known so far of a log as a whole. Any of its lines may add to this, and none takes away. */
export interface Layout {
  hasTimestamps: boolean;
  hasDates: boolean;
  /** A level on a line that starts a record in any log. */
  hasLevels: boolean;
  /** A level on a line that starts a record only if the log has no timestamps. */
  hasBareLevels: boolean;
  /** A date such as 03/04/2024, whose meaning depends on `dateOrders`. */
  hasUnclearDates: boolean;
  /** The orders that no date has ruled out. */
  dateOrders: readonly DateOrder[];
}

export function unknownLayout(dateOrder?: DateOrder): Layout {
  return {
    hasTimestamps: false,
    hasDates: false,
    hasLevels: false,
    hasBareLevels: false,
    hasUnclearDates: false,
    dateOrders: dateOrder ? [dateOrder] : DATE_ORDERS,
  };
}

export function learnFromLine(layout: Layout, line: string): void {
  const header = readHeader(line, layout.hasTimestamps);
  if (!header) return;
  const timestamp = timestampOf(header);
  if (timestamp) learnFromTimestamp(layout, timestamp);
  if (!layout.hasLevels && header.hasLevel(always)) {
    if (timestamp || readHeader(line, true)) layout.hasLevels = true;
    else layout.hasBareLevels = true;
  }
}

function learnFromTimestamp(layout: Layout, { date, dateNumbers }: Timestamp): void {
  layout.hasTimestamps = true;
  layout.hasDates ||= date !== undefined || dateNumbers !== undefined;
  if (!dateNumbers) return;
  layout.hasUnclearDates ||= dateOf({ dateNumbers }, DATE_ORDERS) === 'unclear';
  layout.dateOrders = narrow(layout.dateOrders, (order) => dateInOrder(dateNumbers, order) !== undefined);
}

/** What two parts of a log say together. */
export function mergeLayouts(earlier: Layout, later: Layout): Layout {
  return {
    hasTimestamps: earlier.hasTimestamps || later.hasTimestamps,
    hasDates: earlier.hasDates || later.hasDates,
    hasLevels: earlier.hasLevels || later.hasLevels,
    hasBareLevels: earlier.hasBareLevels || later.hasBareLevels,
    hasUnclearDates: earlier.hasUnclearDates || later.hasUnclearDates,
    dateOrders: narrow(earlier.dateOrders, (order) => later.dateOrders.includes(order)),
  };
}

export function recognisesLevels(layout: Layout): boolean {
  return layout.hasLevels || (layout.hasBareLevels && !layout.hasTimestamps);
}

export function needsDateOrder(layout: Layout): boolean {
  return layout.hasUnclearDates && layout.dateOrders.length > 1;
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
