// Most lines of a log open as the line before did, but for the digits of the clock. That shows in their bytes,
// without a regex or even a string.
import { NANOS_PER_SECOND } from '../../logs/calendar';
import { type Header, timestampOf } from '../../logs/header';
import { findHeaderLevel } from '../../logs/header-level';
import type { TextSpan } from '../../logs/header-timestamp';
import type { Timestamp } from '../../logs/timestamp';

/**
 * A line up to the clock of its timestamp; the clock; and the rest of the timestamp, with the character after.
 * A line that opens with a pair is left out, because it may have a time field anywhere.
 */
const AROUND_CLOCK = /^([ -<>-~]*?[ T]|\[?)(\d\d(:?)\d\d\3[0-5]\d(?:[.,]\d{1,9})?)(?:Z|[+-]\d\d:?\d\d| \d{4})?[ ,\]|]$/;
/** For each digit of `hhmmss`: its highest value, and its worth in seconds. */
const HIGHEST = [2, 9, 5, 9, 5, 9];
const SECONDS = [36_000, 3600, 600, 60, 10, 1];
const [SPACE, PLUS, MINUS, ZERO, CAPITAL_G, CAPITAL_U, SMALL_M] = Buffer.from(' +-0GUm');

/** The start of a line through its timestamp, as a pattern for other lines. */
export class Opening {
  /** Whether a level stands before the timestamp, or opens it as in glog. */
  readonly hasLevel: boolean;
  /** For every four bytes: the bits that count, their values, and what takes a digit out of range if it is too high. */
  private readonly words: Int32Array;
  private readonly length: number;
  /** Where the digits of the clock are, and the nanoseconds that each is worth. */
  private readonly places: number[] = [];
  private readonly worths: number[] = [];

  static of(line: string, header: Header): Opening | undefined {
    const { stamp } = header;
    const parts = stamp && AROUND_CLOCK.exec(line.slice(0, stamp.end + 1));
    const timestamp = parts && timestampOf(header);
    return stamp && parts && timestamp ? new Opening(parts, stamp, timestamp) : undefined;
  }

  private constructor(
    [text, beforeClock, clock]: RegExpExecArray,
    readonly stamp: TextSpan,
    private readonly timestamp: Timestamp,
  ) {
    this.hasLevel = findHeaderLevel(text, stamp) !== undefined;
    this.length = text.length;
    this.words = new Int32Array(Math.ceil(text.length / 4) * 3);
    for (let i = 0; i < text.length; i++) {
      const isFree = i >= beforeClock.length && i < beforeClock.length + clock.length && isDigit(text.charCodeAt(i));
      const [at, shift, digit] = [(i >> 2) * 3, (i & 3) * 8, this.places.length];
      this.words[at] |= (isFree ? 0xf0 : 0xff) << shift;
      this.words[at + 1] |= (isFree ? ZERO : text.charCodeAt(i)) << shift;
      if (!isFree) continue;
      this.words[at + 2] |= (15 - (HIGHEST.at(digit) ?? 9)) << shift;
      this.places.push(i);
      this.worths.push(digit < SECONDS.length ? SECONDS[digit] * NANOS_PER_SECOND : this.worths[digit - 1] / 10);
    }
  }

  opens(memory: DataView, start: number): boolean {
    const { words } = this;
    for (let i = 0, at = start; i < words.length; i += 3, at += 4) {
      const word = memory.getInt32(at, true);
      if (((word ^ words[i + 1]) | ((word + words[i + 2]) ^ words[i + 1])) & words[i]) return false;
    }
    const isHour = (memory.getUint16(start + this.places[0]) & 0x0f0f) <= 0x0203;
    return isHour && !mayGoOn(memory, start + this.length, this.timestamp.date?.year === undefined);
  }

  /** Of a line that it opens. The `text` is that of the line that it was learned from; no term reads it. */
  timestampAt(memory: DataView, start: number): Timestamp {
    const { places, worths } = this;
    let clock = 0;
    for (let i = 0; i < places.length; i++) clock += (memory.getUint8(start + places[i]) - ZERO) * worths[i];
    const { date, dateNumbers, zone, text } = this.timestamp;
    return { date, dateNumbers, clock, zone, text };
  }
}

/** Whether what follows a space or a comma could be more of a timestamp: a fraction, a zone, AM or PM, a year. */
function mayGoOn(memory: DataView, at: number, lacksYear: boolean): boolean {
  const first = memory.getUint8(at);
  if (memory.getUint8(at - 1) !== SPACE) return isDigit(first);
  if (first === PLUS || first === MINUS) return isDigit(memory.getUint8(at + 1));
  const opensZone = first === CAPITAL_U || first === CAPITAL_G || (memory.getUint8(at + 1) | SPACE) === SMALL_M;
  return opensZone || (lacksYear && (mayBeYear(memory, at) || mayBeYear(memory, at + 4) || mayBeYear(memory, at + 5)));
}

const mayBeYear = (memory: DataView, at: number): boolean => (memory.getInt32(at, true) & 0xf0f0f0f0) === 0x30303030;
export const isDigit = (byte: number): boolean => byte >= ZERO && byte <= ZERO + 9;
