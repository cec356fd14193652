// Most lines of a log open as an earlier one did, but for the digits of the clock and of ids. That shows in their
// bytes, without a regex or even a string.
import type { Reader } from '../../logs/reader';
import type { Reading } from '../../logs/reading';
import { NANOS_PER_SECOND } from '../../logs/time/calendar';
import { readTimestamp, type Timestamp } from '../../logs/time/timestamp';

const MOST_LENGTH = 256;
/** Enough of what follows a timestamp to show that it is no zone, year, fraction, AM or PM. */
const AFTER_STAMP = /(?: ?(?:[A-Z]\S*.?|[ap].?.?|[+\d,.:-].{0,5}|.))?/y;
const CLOCK = /(?<![\d+-])(?:[01]\d|2[0-3])(:?)[0-5]\d\1[0-5]\d(?:[.,]\d{1,9})?(?![\d:]| \d{6}| ?[AaPp][Mm]\b| \w+\/)/g;
/** A number that no reading depends on: it is no part of a word, a date or a time. */
const ID = /(?<![A-Za-z\d(<]|\d[:./+-]|(?:evel|EVEL|lvl|erity)"?[:=] ?"?)\d{1,5}(?!\d|[:./-]\d)/g;
const ADDRESS = /(?<=^|^\S+ )\d{1,3}(?:\.\d{1,3}){3}(?= - )/g;
/** A day has whole hundreds of seconds, so these digits of a time since the epoch never change its date. */
const EPOCH = /^1\d{7}(\d{2,11}(?:\.\d{1,9})?)$/;
/** For each digit of `hhmmss`: its highest value, and its worth in seconds. */
const HIGHEST = [1, 9, 5, 9, 5, 9];
const SECONDS = [36_000, 3600, 600, 60, 10, 1];
const ZERO = 0x30;

/** The start of a line, as a pattern for other lines that are then known to read the same. */
export class Opening {
  /** As the kernel's `countOpened` takes it. */
  readonly pattern: Uint8Array;
  /** Where its copy in the kernel's memory is. */
  address = 0;
  /** Where the digits of the line's own clock are, and the nanoseconds that each is worth. */
  private places: number[] = [];
  private worths: number[] = [];
  /** The part of the clock that is the same in all lines. */
  private base = 0;

  /** With `whole`, it reaches through the level. Otherwise it tells only the time. */
  static of(line: string, reading: Reading, reader: Reader, whole: boolean): Opening | undefined {
    const { stamp = '', stampAt, stampsEnd, levelEnd } = reading;
    if (stampAt < 0 || (whole && levelEnd < 0)) return undefined;
    AFTER_STAMP.lastIndex = whole ? stampsEnd : stampAt + stamp.length;
    AFTER_STAMP.test(line);
    const length = Math.max(AFTER_STAMP.lastIndex, whole ? levelEnd + 1 : 0);
    const readsAlike = (text: string): boolean => {
      const alone = reader.read(`${text}x`);
      const isAlike = alone.stamp === stamp && alone.stampAt === stampAt && alone.role === 'starts';
      return isAlike && (!whole || (alone.level === reading.level && alone.levelEnd === levelEnd));
    };
    const text = [0, 1, 2].map((more) => line.slice(0, length + more)).find(readsAlike);
    const timestamp = readTimestamp(stamp);
    if (!text || !timestamp || text.length < length || text.length > MOST_LENGTH || /[^\t -~]/.test(text)) {
      return undefined;
    }
    const opening = new Opening(text, reading, timestamp);
    return opening.clockAt(new DataView(Uint8Array.from(Buffer.from(text)).buffer), 0) === timestamp.clock &&
      opening.places.length > 0
      ? opening
      : undefined;
  }

  /** `reading` and `timestamp` are those of the line that it was learned from. */
  private constructor(
    readonly text: string,
    readonly reading: Reading,
    readonly timestamp: Timestamp,
  ) {
    const highest = new Map<number, number>();
    for (const { 0: clock, index } of text.slice(0, reading.stampsEnd + 8).matchAll(CLOCK)) {
      if (index < reading.stampAt || index + clock.length > reading.stampsEnd) continue;
      const digits = [...clock.matchAll(/\d/g)].map((digit) => index + digit.index);
      digits.forEach((at, i) => highest.set(at, HIGHEST.at(i) ?? 9));
      // The hours up to 19 and those from 20 on have an opening each.
      if (text[index] === '2') highest.set(index + 1, 3).delete(index);
      if (index >= reading.stampAt + timestamp.text.length || this.places.length > 0) continue;
      this.places = digits;
      this.worths = digits.map((_, i) => (i < SECONDS.length ? SECONDS[i] * NANOS_PER_SECOND : 10 ** (14 - i)));
    }
    const [, last] = EPOCH.exec(reading.stamp ?? '') ?? [];
    if (last) {
      this.places = [...last.matchAll(/\d/g)].slice(0, 11).map(({ index }) => reading.stampAt + 8 + index);
      this.worths = this.places.map((_, i) => 10 ** (10 - i));
      this.base = timestamp.clock - (timestamp.clock % (100 * NANOS_PER_SECOND));
      for (const at of this.places) highest.set(at, 9);
    }
    for (const { 0: address, index } of text.matchAll(ADDRESS)) {
      for (const digit of address.matchAll(/\d/g)) highest.set(index + digit.index, 9);
    }
    for (const { 0: id, index } of text.matchAll(ID)) {
      const mayExtendStamp =
        index <= reading.stampsEnd + 2 && (/[+,.:-]/.test(text[index - 1]) || /^[A-Z][a-z]/.test(timestamp.text));
      if (index > reading.stampsEnd && !mayExtendStamp) for (let i = 0; i < id.length; i++) highest.set(index + i, 9);
    }

    this.pattern = new Uint8Array(Math.ceil(text.length / 16) * 32);
    for (let i = 0; i < this.pattern.length / 2; i++) {
      const at = i + (i & ~15);
      this.pattern[at] = highest.has(i) ? ZERO : text.charCodeAt(i);
      this.pattern[at + 16] = i < text.length ? (highest.get(i) ?? 0) : 0xff;
    }
  }

  /** Of a line that it opens. */
  clockAt(memory: DataView, start: number): number {
    const { places, worths } = this;
    let clock = this.base;
    for (let i = 0; i < places.length; i++) clock += (memory.getUint8(start + places[i]) - ZERO) * worths[i];
    return clock;
  }
}
