// Passes over what stands between the level or the timestamp and the message: threads, ids, source lines, a logger.
// Each function returns where what it looks for ends, or `at` if that is not there.
import {
  byNibbles,
  byteAt,
  DOT,
  endsWith,
  findEither,
  isDigit,
  isLetter,
  isLower,
  isUpper,
  isWordByte,
  skipDigits,
  skipSpaces,
  SPACE,
  TAB,
} from './bytes';
import { Limit, Tail } from './codes';

const OPEN: u32 = 0x5b;
const CLOSE: u32 = 0x5d;
const COLON: u32 = 0x3a;
const DASH: u32 = 0x2d;
const PIPE: u32 = 0x7c;
const MOST_CELLS = 8;

export function skipTail(at: usize, end: usize, tail: u32): usize {
  end = min(end, at + Limit.tailBytes);
  if (tail == Tail.spaces) return skipSpaces(at, end);
  if (tail >= <u32>Tail.through) return skipSpaces(through(at, end, tail & 0xff, tail >> 8), end);
  at = gap(closing(at, end), end);
  for (let count = 0, next: usize; count < MOST_CELLS && (next = cell(at, end)) > at; count++) at = gap(next, end);
  const name = logger(at, end, tail == Tail.logger);
  if (name == at) return at;
  at = gap(name, end);
  for (
    let count = 0, next: usize;
    count < 4 && (next = brackets(at, end)) > at && byteAt(next, end) == SPACE;
    count++
  ) {
    at = gap(next, end);
  }
  return at;
}

function through(at: usize, end: usize, first: u32, second: u32): usize {
  for (let next = at; (next = findEither(next, end, first, first)) < end; next++) {
    if (second == 0) return next + 1;
    if (byteAt(next + 1, end) == second) return next + 2;
  }
  return at;
}

/** The level or the timestamp may stand inside brackets, with a few words after it. */
function closing(at: usize, end: usize): usize {
  const bracket = findEither(at, min(end, at + 200), OPEN, CLOSE);
  if (byteAt(bracket, end) == CLOSE) {
    let words = 0;
    for (let i = at + 1; i < bracket; i++) words += i32(byteAt(i - 1, end) <= SPACE && byteAt(i, end) > SPACE);
    if (words <= 3) return bracket + 1;
  }
  const next = skipSpaces(at, end);
  const byte = byteAt(next, end);
  return byte == 0x29 || byte == 0x3e || byte == 0x22 ? next + 1 : at;
}

function gap(at: usize, end: usize): usize {
  for (; at < end; at++) {
    const byte: u32 = load<u8>(at);
    if (byte == SPACE || byte == TAB || byte == PIPE || byte == 0x2c || byte == 0x3b || byte == COLON) continue;
    const next = byte == DASH ? dashes(at, end) : byte == 0x3e && byteAt(at + 1, end) == SPACE ? at + 1 : at;
    if (next == at) break;
    at = next - 1;
  }
  return at;
}

/** Up to three, before a space. */
function dashes(at: usize, end: usize): usize {
  let next = at;
  while (next < at + 3 && byteAt(next, end) == DASH) next++;
  return byteAt(next, end) == SPACE ? next : at;
}

function brackets(at: usize, end: usize): usize {
  if (byteAt(at, end) != OPEN) return at;
  for (let next = at + 1, depth = 1; depth <= 2 && (next = findEither(next, end, OPEN, CLOSE)) < end; next++) {
    depth += load<u8>(next) == OPEN ? 1 : -1;
    if (depth == 0) return next + 1;
  }
  return at;
}

function isGapAfter(at: usize, end: usize): bool {
  const byte = byteAt(at, end);
  return byte == SPACE || byte == TAB || byte == COLON;
}

/** Passes over letters, digits and the marks `_.$:#/@<>-`. */
function nameEnd(at: usize, end: usize): usize {
  for (; at < end; at += 16) {
    const isName = byNibbles(
      v128.load(at),
      i8x16(46, 62, 62, 63, 63, 62, 62, 62, 62, 62, 62, 20, 22, 21, 23, 29),
      i8x16(0, 0, 1, 2, 4, 8, 16, 32, 0, 0, 0, 0, 0, 0, 0, 0),
    );
    const stops = i8x16.bitmask(i8x16.eq(isName, i8x16.splat(0)));
    if (stops != 0) return min(end, at + <usize>ctz(stops));
  }
  return end;
}

/** The first byte that is no letter, digit or `_`, in a name. */
function markIn(at: usize, end: usize): usize {
  for (; at < end; at += 16) {
    const bytes = v128.load(at);
    const isNoDigit = i8x16.gt_u(i8x16.sub(bytes, i8x16.splat(0x30)), i8x16.splat(9));
    const marks = i8x16.bitmask(v128.and(i8x16.lt_u(bytes, i8x16.splat(0x41)), isNoDigit));
    if (marks != 0) return min(end, at + <usize>ctz(marks));
  }
  return end;
}

function cell(at: usize, end: usize): usize {
  const first = byteAt(at, end);
  if (first == OPEN) {
    const next = brackets(at, end);
    return isWordByte(byteAt(next, end)) ? at : next;
  }
  if (first == 0x28) {
    const close = findEither(at + 1, end, 0x28, 0x29);
    return close > at + 1 && byteAt(close, end) == 0x29 && isGapAfter(close + 1, end) ? close + 1 : at;
  }
  const next = nameEnd(at, end);
  if (next == at) return at;
  const after = byteAt(next, end);
  // A process with its id, and one of Erlang.
  const id = after == OPEN ? skipDigits(next + 1, end) : next;
  if (id > next + 1 && byteAt(id, end) == CLOSE && isGapAfter(id + 1, end)) return id + 1;
  if (first == 0x3c && isDigit(byteAt(at + 1, end)) && load<u8>(next - 1) == 0x3e) return next;
  const digits = skipDigits(at, end);
  if (digits > at) {
    if (byteAt(digits, end) == 0x23 && load<u8>(next - 1) == COLON && after == SPACE) return next;
    const isId = byteAt(next + 1, end) == OPEN || dashes(next + 1, end) == next + 4;
    if (digits == next && after == SPACE && isId) return next;
    // It may be the status of a request.
    if (digits == next && next - at == 3) return at;
  }
  const place = sourcePlace(at, next, end);
  return place > at ? place : isColumn(at, next, end) ? next : at;
}

/** "shop/pay.go:44", perhaps with the name of a function. */
function sourcePlace(at: usize, next: usize, end: usize): usize {
  const colon = findEither(at, next, COLON, COLON);
  if (colon == next) return at;
  let ending = colon;
  while (ending > at && isLower(load<u8>(ending - 1))) ending--;
  if (ending == colon || colon - ending > 5 || ending < at + 2 || load<u8>(ending - 1) != DOT) return at;
  const line = skipDigits(colon + 1, end);
  if (line == colon + 1) return at;
  let name = line;
  if (byteAt(line, end) == COLON) {
    for (let byte: u32; isWordByte((byte = byteAt(name + 1, end))) || byte == DOT || (byte | 1) == 0x29;) name++;
  }
  if (name > line && (isGapAfter(name + 1, end) || byteAt(name + 1, end) == CLOSE)) return name + 1;
  return isGapAfter(line, end) || byteAt(line, end) == CLOSE ? line : at;
}

/** A name before a tab, a pipe or wide spacing. A plain word is taken for the start of the message. */
function isColumn(at: usize, next: usize, end: usize): bool {
  const spaced = skipSpaces(next, end);
  const isPiped = byteAt(spaced, end) == PIPE;
  const isWide = spaced >= next + 2 && isUpper(load<u8>(next - 1));
  const isDashed = spaced == next + 1 && dashes(spaced, end) > spaced + 1;
  if (!(isPiped || isWide || isDashed || byteAt(next, end) == TAB)) return false;
  // A pipe that touches it parts columns only if one stood before it too.
  if (isPiped && spaced == next) return load<u8>(at - 1) == PIPE && !isPlainWord(at, next);
  return isPiped || isDashed || !isPlainWord(at, next);
}

function isPlainWord(at: usize, end: usize): bool {
  while (at < end && isLower(load<u8>(at))) at++;
  return at == end;
}

function isThrownName(start: usize, end: usize): bool {
  const last = load<u32>(end - 4);
  // "tion" and "rror"
  return last == 0x6e6f6974 ? endsWith(start, end, 'Exception') : last == 0x726f7272 && endsWith(start, end, 'Error');
}

function logger(at: usize, end: usize, anyName: bool): usize {
  const first = byteAt(at, end);
  if (!isLetter(first) && first != 0x5f) return at;
  let next = nameEnd(at, end);
  if (load<u8>(next - 1) == COLON) next--;
  let isDotted = false;
  for (let i = at; i < next;) {
    const byte = byteAt((i = markIn(i + 1, next)), next);
    if (isThrownName(at, i)) return at;
    if (byte == 0x40 || (byte == 0x2f && !anyName)) return at;
    const isJoint = byte == DOT || byte == 0x23 || (byte == COLON && load<u8>(i - 1) == COLON);
    if (isJoint && (isLetter(byteAt(i + 1, next)) || byteAt(i + 1, next) == 0x5f)) isDotted = true;
    else if (byte == DOT && !anyName) return at;
  }
  if ((isDotted || anyName) && isMarked(next, end)) return next;
  if (!isDotted || !anyName || byteAt(next, end) != SPACE) return at;
  // A program's name may have a short note after it, as in "shop.exe *64 - ".
  const note = findEither(next + 1, min(end, next + 8), SPACE, SPACE);
  return isDigit(load<u8>(note - 1)) && byteAt(note, end) == SPACE && isMarked(note, end) ? note : next;
}

function isMarked(at: usize, end: usize): bool {
  at = skipSpaces(at, end);
  const byte = byteAt(at, end);
  if (byte == COLON && at + 1 == end) return true;
  return (byte == COLON || byte == DASH || byte == 0x3e || byte == PIPE) && byteAt(at + 1, end) == SPACE;
}
