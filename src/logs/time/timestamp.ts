import { Sticky } from '../regexes';
import { fullYear, MILLIS_PER_DAY, NANOS_PER_MINUTE, NANOS_PER_SECOND, type CalendarDate } from './calendar';
import { MONTHS, openingOf, TIMESTAMP_FORMATS } from './timestamp-formats';
import { offsetOfZone } from './zones';

export interface Timestamp {
  readonly date?: CalendarDate;
  /** In place of `date`, when the order of day and month is not part of the format. */
  readonly dateNumbers?: readonly number[];
  /** Nanoseconds since midnight, on the clock as written. */
  readonly clock: number;
  /** Minutes ahead of UTC; 0 when no zone is written. */
  readonly zone: number;
  /** The name of a zone that tells no offset, such as CST. It counts as no zone. */
  readonly unclearZone?: string;
  /** It tells no offset. */
  readonly isLocal?: boolean;
  readonly text: string;
}

const FORMATS = TIMESTAMP_FORMATS.map(({ pattern, parts, weak }) => ({
  opening: new Sticky(openingOf(pattern)),
  regex: new Sticky(`(?:${pattern})(?!\\d)`),
  parts,
  weak,
}));
const ANY_OPENING = new Sticky(FORMATS.map(({ opening }) => opening.source).join('|'));
const WORD = /[A-Za-z\u00e0-\u017f]+/g;
const ZONE = / ?(?:(?:UTC|GMT)?([+-])(\d\d):?(\d\d)?|([A-Z][\w/-]+))/y;

/** The format of the timestamp that was found last. A log mostly keeps to one, and no two match at the same place. */
let latest = FORMATS[0];

/** Where a timestamp that starts at `start` ends. */
export function timestampEnd(text: string, start: number, allowWeak: boolean): number | undefined {
  const end = latest.regex.endAt(text, start) ?? endInAnyFormat(text, start);
  return allowWeak || !latest.weak ? end : undefined;
}

/** A whole pattern takes milliseconds to compile, so it is tried only where its opening fits. */
function endInAnyFormat(text: string, start: number): number | undefined {
  if (ANY_OPENING.endAt(text, start) === undefined) return undefined;
  for (const format of FORMATS) {
    const end = format.opening.endAt(text, start) === undefined ? undefined : format.regex.endAt(text, start);
    if (end !== undefined) return ((latest = format), end);
  }
  return undefined;
}

/** The timestamp that starts at `start`. */
export function readTimestamp(text: string, start = 0): Timestamp | undefined {
  const end = timestampEnd(text, start, true);
  if (end === undefined) return undefined;
  const written = text.slice(start, end);
  return latest.parts === 'e' ? fromEpoch(written) : new PartReader(written).read(latest.parts);
}

function fromEpoch(written: string): Timestamp {
  const digits = written.replace(/\.|[eE].*/g, '').padEnd(19, '0');
  const seconds = Number(digits.slice(0, 10));
  const day = Math.floor((seconds * 1000) / MILLIS_PER_DAY);
  if (day !== latestDay.day) {
    const utc = new Date(seconds * 1000);
    latestDay = { day, date: { year: utc.getUTCFullYear(), month: utc.getUTCMonth() + 1, day: utc.getUTCDate() } };
  }
  const clock = (seconds % (MILLIS_PER_DAY / 1000)) * NANOS_PER_SECOND + Number(digits.slice(10, 19));
  return {
    date: latestDay.date,
    dateNumbers: undefined,
    clock,
    zone: 0,
    unclearZone: undefined,
    isLocal: false,
    text: written,
  };
}

let latestDay: { day: number; date?: CalendarDate } = { day: NaN };

/** As it is written, or in ISO 8601 if that is as time since the epoch. */
export function timeText({ text, date, clock }: Timestamp): string {
  if (text.includes(':') || date?.year === undefined || !/^[\d.eE+]+$/.test(text)) return text;
  return new Date(Date.UTC(date.year, date.month - 1, date.day) + Math.floor(clock / 1e6)).toISOString();
}

/** Takes the numbers out of text that a format has already matched. Capturing groups cost five times as much. */
class PartReader {
  private at = 0;

  constructor(private readonly text: string) {}

  read(parts: string): Timestamp {
    let year: number | undefined;
    let dateNumbers: number[] | undefined;
    let month = 0;
    let day = 0;
    let clock = 0;
    let zone: number | string | undefined;
    for (let i = 0; i < parts.length; i++) {
      const part = parts[i];
      if (part === 'Y') year = this.number(4) || undefined;
      else if (part === 'y') year = fullYear(this.number(2));
      else if (part === 'M') month = this.number(2);
      else if (part === 'N') month = this.monthName();
      else if (part === 'D') day = this.number(2);
      else if (part === '?') dateNumbers = [this.number(2), this.number(2), this.number(4)];
      else clock = this.clock();
      // ctime has its zone before the year, or after it.
      if (part === 'c' || (part === 'Y' && i > 2)) zone ??= this.zone();
    }
    const date = month ? { year, month, day } : undefined;
    const offset = typeof zone === 'string' ? offsetOfZone(zone, date, Math.floor(clock / NANOS_PER_MINUTE)) : zone;
    const unclearZone = offset === undefined && typeof zone === 'string' ? zone : undefined;
    return {
      date,
      dateNumbers,
      clock,
      zone: offset ?? 0,
      unclearZone,
      isLocal: offset === undefined && !this.text.endsWith('Z'),
      text: this.text,
    };
  }

  private monthName(): number {
    WORD.lastIndex = this.at;
    for (let word; (word = WORD.exec(this.text));) {
      const month = MONTHS.get(word[0].toLowerCase());
      if (month) return ((this.at = WORD.lastIndex), month);
    }
    return 0;
  }

  private clock(): number {
    let hour = this.number(2);
    const mark = this.peek();
    const minute = this.number(2);
    const second = this.peek() === mark || this.isDigit() ? this.number(2) : 0;
    const nanos = this.fraction();
    const gap = this.peek();
    if (gap === ' ' || gap === '\u00a0' || gap === '\u202f') this.at++;
    const half = this.peek();
    if (half === 'A' || half === 'a' || half === 'P' || half === 'p') {
      if (this.peek(2) !== 'e' && (this.peek(1) === 'M' || this.peek(1) === 'm')) {
        hour = (hour % 12) + (half === 'P' || half === 'p' ? 12 : 0);
        this.at += 2;
      }
    }
    return ((hour * 60 + minute) * 60 + second) * NANOS_PER_SECOND + nanos;
  }

  private fraction(): number {
    const mark = this.peek();
    if (mark !== '.' && mark !== ',' && mark !== ':') return 0;
    const start = this.at + 1;
    let nanos = this.number(9);
    // After a colon comes a count of milliseconds, which some loggers do not pad.
    for (let digits = mark === ':' ? 3 : this.at - start; digits < 9; digits++) nanos *= 10;
    return nanos;
  }

  /** Minutes ahead of UTC, or a name. */
  private zone(): number | string | undefined {
    ZONE.lastIndex = this.at;
    const found = this.at + 1 < this.text.length ? ZONE.exec(this.text) : null;
    if (!found) return undefined;
    this.at = ZONE.lastIndex;
    const [, sign, hours, minutes = 0, name] = found as (string | undefined)[];
    return name ?? (Number(hours) * 60 + Number(minutes)) * (sign === '-' ? -1 : 1);
  }

  /** The next run of at most `width` digits, or 0 when there is none. */
  private number(width: number): number {
    while (this.at < this.text.length && !this.isDigit()) this.at++;
    let value = 0;
    for (const end = this.at + width; this.at < end && this.isDigit(); this.at++) {
      value = value * 10 + this.text.charCodeAt(this.at) - 48;
    }
    return value;
  }

  private peek(ahead = 0): string {
    return this.at + ahead < this.text.length ? this.text[this.at + ahead] : '';
  }

  private isDigit(): boolean {
    const code = this.at < this.text.length ? this.text.charCodeAt(this.at) : 0;
    return code >= 48 && code <= 57;
  }
}
