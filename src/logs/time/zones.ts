// Zones that a log gives by name.
import { Fault } from '../../fault';
import type { CalendarDate } from './calendar';

const HOURS_AHEAD: Record<string, number | undefined> = {
  ...{ UTC: 0, GMT: 0, WET: 0, WEST: 1, CET: 1, CEST: 2, MEZ: 1, MESZ: 2, EET: 2, EEST: 3, MSK: 3, SAST: 2, IDT: 3 },
  ...{ EST: -5, EDT: -4, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7, AKST: -9, AKDT: -8, HST: -10, BRT: -3 },
  ...{ NST: -3.5, NDT: -2.5, PKT: 5, WIB: 7, HKT: 8, SGT: 8, JST: 9, KST: 9 },
  ...{ AWST: 8, ACST: 9.5, ACDT: 10.5, AEST: 10, AEDT: 11, NZST: 12, NZDT: 13 },
};
/** Each is in wide use for more than one zone: CST in America and in China, IST in India, Ireland and Israel. */
const UNCLEAR = ['CST', 'IST', 'BST', 'AST', 'GST', 'SST'];
const AREAS = 'Africa America Antarctica Asia Atlantic Australia Etc Europe Indian Pacific US'.split(' ');

/** Regex source. */
export const ZONE_NAME = String.raw`(?:${[...Object.keys(HOURS_AHEAD), ...UNCLEAR].join('|')}|(?:${AREAS.join('|')})(?:/[A-Z][A-Za-z_]{1,20}(?:-[A-Za-z]{2,10}){0,2}){1,2})`;

/** Minutes ahead of UTC at a time on the zone's own clock, unless the name does not tell. */
export function offsetOfZone(name: string, date: CalendarDate | undefined, minutes: number): number | undefined {
  const hours = HOURS_AHEAD[name];
  if (hours !== undefined) return hours * 60;
  if (!name.includes('/') || date?.year === undefined) return undefined;
  // No zone changes its offset within a quarter of an hour.
  const clock = Date.UTC(date.year, date.month - 1, date.day, 0, minutes - (minutes % 15));
  if (latest?.name !== name) latest = { name, format: formatFor(name), clock: NaN, offset: 0 };
  if (!latest.format) return undefined;
  if (latest.clock !== clock) {
    latest.offset = offsetAt(latest.format, clock - offsetAt(latest.format, clock) * 60_000);
    latest.clock = clock;
  }
  return latest.offset;
}

const OFFSET = /^(?:UTC|GMT)?([+-])(0?\d|1[0-4])(?::?([0-5]\d))?$/i;

/** As `offsetOfZone`, for a zone that a user gave: an offset or a name. A time with no year is taken to be in this one. */
export function offsetOfGiven(zone: string, date: CalendarDate | undefined, minutes: number): number | undefined {
  const [, sign, hours, rest = 0] = (OFFSET.exec(zone) ?? []) as (string | undefined)[];
  if (sign) return (Number(hours) * 60 + Number(rest)) * (sign === '-' ? -1 : 1);
  const dated =
    date?.year === undefined
      ? { month: TODAY.getUTCMonth() + 1, day: TODAY.getUTCDate(), ...date, year: TODAY.getUTCFullYear() }
      : date;
  return offsetOfZone(zone.includes('/') ? zone : zone.toUpperCase(), dated, minutes);
}

const TODAY = new Date();

export function checkZone(zone: string): string {
  if (offsetOfGiven(zone, undefined, 0) !== undefined) return zone;
  throw new Fault('A zone is an offset such as +02:00, or a name such as Europe/Berlin or UTC.');
}

/** Asking the system takes microseconds, and the lines of a log nearly all have the same answer. */
let latest: { name: string; format: Intl.DateTimeFormat | undefined; clock: number; offset: number } | undefined;
const formats = new Map<string, Intl.DateTimeFormat>();

function formatFor(timeZone: string): Intl.DateTimeFormat | undefined {
  try {
    if (!formats.has(timeZone)) {
      formats.set(timeZone, new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' }));
    }
    return formats.get(timeZone);
  } catch {
    return undefined;
  }
}

function offsetAt(format: Intl.DateTimeFormat, instant: number): number {
  const [, sign, hours, minutes] = /GMT([+-])(\d\d):(\d\d)/.exec(format.format(instant)) ?? ['', '+', '0', '0'];
  return (Number(hours) * 60 + Number(minutes)) * (sign === '-' ? -1 : 1);
}
