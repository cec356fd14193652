// What a header program may pass over without knowing it: a name, and text that holds nothing of a header.
import {
  byteAt,
  endsWith,
  findEither,
  HASH_START,
  hashStep,
  isDigit,
  isLetter,
  isLower,
  isUpper,
  isWordByte,
  skipDigits,
  SPACE,
} from './bytes';
import { Holds, Meaning, ProgramLimit } from './codes';
import { meaningsOf } from './lexicon';

const LONGEST_LEVEL: usize = 13;
const LONGEST_PLAIN: usize = 4096;

/** Of the name that was passed over last. */
export let nameClass: u32 = 0;

function between(bytes: v128, low: u8, high: u8): u64 {
  return i8x16.bitmask(i8x16.le_u(i8x16.sub(bytes, i8x16.splat(low)), i8x16.splat(high - low)));
}

function meaningsAt(at: usize, end: usize): u32 {
  if (end - at > LONGEST_LEVEL) return 0;
  let hash = HASH_START;
  for (; at < end; at++) hash = hashStep(hash, load<u8>(at) | 0x20);
  return inline.always(meaningsOf(hash));
}

function opensClock(at: usize, end: usize): bool {
  return (
    at + 4 <= end &&
    load<u8>(at) == 0x3a &&
    load<u8>(at, 3) == 0x3a &&
    isDigit(load<u8>(at - 1)) &&
    isDigit(load<u8>(at, 1))
  );
}

/** Passes over letters, digits and the marks `-./_$`. Returns `at` if there are too many, if a level is among them, or if a clock goes on from them. */
export function skipName(at: usize, end: usize): usize {
  let digits: u64 = 0;
  let lower: u64 = 0;
  let upper: u64 = 0;
  let all: u64 = 0;
  for (let i: u64 = 0; i < 64 && ctz(~all) == i; i += 16) {
    const bytes = v128.load(at + <usize>i);
    digits |= between(bytes, 0x30, 0x39) << i;
    lower |= between(bytes, 0x61, 0x7a) << i;
    upper |= between(bytes, 0x41, 0x5a) << i;
    all |=
      digits |
      lower |
      upper |
      ((between(bytes, 0x2d, 0x2f) | between(bytes, 0x5f, 0x5f) | between(bytes, 0x24, 0x24)) << i);
  }
  const length = min(<usize>ctz(~all), end - at);
  if (length > <usize>ProgramLimit.nameBytes) return at;
  if (opensClock(at + length, end)) return at;
  const inside = ((<u64>1) << length) - 1;
  const letters = (lower | upper) & inside;
  if (((letters | digits) & inside & 1) == 0) return at;
  for (
    let words = letters & ~((letters | digits) << 1) & (letters >> 1) & (letters >> 2);
    words != 0;
    words &= words - 1
  ) {
    const start = at + <usize>ctz(words);
    const stop = start + <usize>ctz(~(letters >> ctz(words)));
    const isAlone = start == at && stop + 1 >= at + length;
    if (meaningsAt(start, stop) & (isAlone ? Meaning.level | Meaning.loneLevel : Meaning.level)) return at;
  }
  nameClass =
    (digits & inside ? Holds.digit : 0) |
    (lower & inside ? Holds.lower : 0) |
    (upper & inside ? Holds.upper : 0) |
    (inside & ~(letters | digits) ? Holds.mark : 0);
  return at + length;
}

/** Whether the number from `start` to `at` may be part of a timestamp. */
function mayBeTime(start: usize, at: usize, end: usize): bool {
  const mark = byteAt(at, end);
  const length = at - start;
  if (length >= 10 && load<u8>(start - 1) == 0x5b) return true;
  if (!isDigit(byteAt(at + 1, end))) return false;
  if (length == 4 || length == 6 || length == 8) {
    return mark == SPACE || mark == 0x54 || mark == 0x5f || mark == 0x3a || mark - 0x2d < 3;
  }
  return mark == 0x3a && isDigit(byteAt(at + 2, end)) && !isDigit(byteAt(at + 3, end));
}

/** It has no time, but for one in a name, or one that a sentence or a quote leads up to. */
export function isTimeless(first: usize, end: usize): bool {
  for (let at = first; at < end;) {
    const start = at + <usize>ctz(between(v128.load(at), 0x30, 0x39) | 0x10000);
    at = inline.always(skipDigits(start, end));
    if (at > start && load<u8>(start - 1) != 0x5f && mayBeTime(start, at, end)) return hasProse(first, start);
  }
  return true;
}

/** Outside of brackets: three small words that are no levels, or a quoted value that opens with a word. */
function hasProse(start: usize, end: usize): bool {
  for (let at = start, words = 0; at + 3 < end; at++) {
    const byte: u32 = load<u8>(at);
    if (byte == 0x28 || (byte | 0x20) == 0x7b) at = closingBracket(at, end);
    else if (load<u16>(at) == 0x223d && isLetter(load<u8>(at, 2)) && isLower(load<u8>(at, 3))) return true;
    else if (byte == SPACE) {
      let stop = at + 1 + usize(isUpper(load<u8>(at, 1)));
      const isSmall = stop == at + 1;
      while (isLower(byteAt(stop, end))) stop++;
      // The short name of a day or a month is no such word.
      const isLong = stop - at > (isSmall ? 2 : 4);
      const isWord = isLong && byteAt(stop, end) == SPACE && isWordByte(byteAt(stop + 1, end));
      if (isWord && !(meaningsAt(at + 1, stop) & Meaning.level) && ++words == 3) {
        return findEither(stop, end, 0x7c, 0x7c) == end;
      }
    }
  }
  return false;
}

function closingBracket(at: usize, end: usize): usize {
  const opener: u32 = load<u8>(at);
  const closer = opener + (opener == 0x28 ? 1 : 2);
  for (let depth = 0; (at = findEither(at, end, opener, closer)) < end; at++) {
    if ((depth += load<u8>(at) == opener ? 1 : -1) == 0) break;
  }
  return at;
}

/** It opens with a word, and has no level, no time, and nothing of a wrapper or a trace. */
export function isPlain(start: usize, end: usize): bool {
  if (end - start > LONGEST_PLAIN || !isLetter(byteAt(start, end))) return false;
  let isOpening = true;
  for (let at = start; at < end;) {
    const from = at;
    const byte: u32 = load<u8>(at++);
    if (isLetter(byte)) {
      while (isLetter(byteAt(at, end))) at++;
      if (at == start + 1 && byteAt(at, end) == 0x3a) return false;
      if (at == from + 1 && isUpper(byte) && (isOpening || load<u8>(from - 1) == 0x5b)) return false;
      const telling =
        Meaning.level | (from == start ? Meaning.opener : 0) | (byteAt(at, end) == 0x2d ? 0 : Meaning.loneLevel);
      if (meaningsAt(from, at) & telling) return false;
      if (isOpening && isThrownType(from, at)) return false;
    } else if (isDigit(byte)) {
      while (isDigit(byteAt(at, end))) at++;
      // A name with a dash and a digit may be that of a pod.
      if (mayBeTime(from, at, end) || (isOpening && findEither(start, from, 0x2d, 0x2d) < from)) return false;
    } else if (byte == SPACE) {
      if (isOpening && byteAt(at, end) == SPACE) return false;
      isOpening = false;
    } else if (byte < SPACE || byte == 0x7c || (byte == 0x7b && byteAt(at, end) == 0x22)) return false;
    else if (isOpening && (byte == 0x3d || byte == 0x28 || byte == 0x5b || (byte == 0x3a && byteAt(at, end) > SPACE))) {
      return false;
    }
  }
  return true;
}

function isThrownType(start: usize, end: usize): bool {
  return (
    endsWith(start, end, 'Exception') ||
    endsWith(start, end, 'Error') ||
    endsWith(start, end, 'Throwable') ||
    endsWith(start, end, 'Interrupt') ||
    endsWith(start, end, 'Timeout') ||
    endsWith(start, end, 'Fault')
  );
}
