// Most lines of a log open with the same timestamp as the line before, but for its seconds. That shows in
// their bytes, without a regex or even a string.
import { NANOS_PER_MINUTE, NANOS_PER_SECOND } from '../../logs/calendar';
import { type Header, timestampOf } from '../../logs/header';
import { findHeaderLevel } from '../../logs/header-level';
import type { TextSpan } from '../../logs/header-timestamp';
import type { Timestamp } from '../../logs/timestamp';

/**
 * A line up to the seconds of its timestamp; their fraction; and the rest of it, with the character after.
 * A line that opens with a pair is left out, because it may have a time field anywhere.
 */
const AROUND_SECONDS = /^([ -<>-~]*?[ T]\d\d:\d\d:)[0-5]\d(?:[.,](\d{1,9}))?(?:Z|[+-]\d\d:?\d\d| \d{4})?[ ,\]|]$/;
const [SPACE, PLUS, MINUS, ZERO, CAPITAL_G, CAPITAL_U, SMALL_M] = Buffer.from(' +-0GUm');

export class Minute {
  /** For every four bytes of the opening: the bits that count, their values, and what takes a digit out of range if it is too high. */
  private readonly words: Int32Array;
  /** Whether a level stands before the timestamp, or opens it as in glog. */
  readonly hasLevelBefore: boolean;
  private readonly lacksYear: boolean;
  private readonly length: number;
  private readonly secondsAt: number;
  private readonly digitsEnd: number;

  static of(line: string, header: Header): Minute | undefined {
    const { stamp } = header;
    const parts = stamp && AROUND_SECONDS.exec(line.slice(0, stamp.end + 1));
    const timestamp = parts && timestampOf(header);
    return stamp && parts && timestamp ? new Minute(parts, stamp, timestamp) : undefined;
  }

  private constructor(
    [opening, beforeSeconds, fraction = '']: RegExpExecArray,
    readonly stamp: TextSpan,
    private readonly timestamp: Timestamp,
  ) {
    this.hasLevelBefore = findHeaderLevel(opening, stamp) !== undefined;
    this.lacksYear = timestamp.date?.year === undefined;
    this.length = opening.length;
    this.secondsAt = beforeSeconds.length;
    this.digitsEnd = this.secondsAt + 2 + (fraction === '' ? 0 : 1 + fraction.length);
    this.words = new Int32Array(Math.ceil(opening.length / 4) * 3);
    for (let i = 0; i < opening.length; i++) {
      const isFree = i >= this.secondsAt && i < this.digitsEnd && i !== this.secondsAt + 2;
      const [at, shift] = [(i >> 2) * 3, (i & 3) * 8];
      this.words[at] |= (isFree ? 0xf0 : 0xff) << shift;
      this.words[at + 1] |= (isFree ? ZERO : opening.charCodeAt(i)) << shift;
      this.words[at + 2] |= (!isFree ? 0 : i === this.secondsAt ? 16 - 6 : 16 - 10) << shift;
    }
  }

  opens(memory: DataView, start: number): boolean {
    const { words } = this;
    for (let i = 0, at = start; i < words.length; i += 3, at += 4) {
      const word = memory.getInt32(at, true);
      if (((word ^ words[i + 1]) | ((word + words[i + 2]) ^ words[i + 1])) & words[i]) return false;
    }
    return !mayGoOn(memory, start + this.length, this.lacksYear);
  }

  /** Of a line that it opens. The `text` is that of the line that it was learned from; no test reads it. */
  timestampAt(memory: DataView, start: number): Timestamp {
    let nanos = 0;
    for (let i = this.secondsAt, unit = 10 * NANOS_PER_SECOND; i < this.digitsEnd; i++) {
      if (i === this.secondsAt + 2) continue;
      nanos += (memory.getUint8(start + i) - ZERO) * unit;
      unit /= 10;
    }
    const { date, dateNumbers, clock, zone, text } = this.timestamp;
    return { date, dateNumbers, clock: Math.floor(clock / NANOS_PER_MINUTE) * NANOS_PER_MINUTE + nanos, zone, text };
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
