// Each of these rewrites a block and keeps its lines as they are. Those that write to `out` return the new length.
import { BACKSLASH, byteAt, findEither, isDigit, QUOTE } from './bytes';
import { Written } from './codes';
import { bitsEqual, CR, ESC, LF } from './lines';

const BEL: u8 = 0x07;

/** The characters of Windows-1252 from 0x80 to 0x9f. The rest are as in Latin-1. */
// prettier-ignore
const WINDOWS_1252 = memory.data<u16>([
  0x20ac, 0x81, 0x201a, 0x192, 0x201e, 0x2026, 0x2020, 0x2021, 0x2c6, 0x2030, 0x160, 0x2039, 0x152, 0x8d, 0x17d, 0x8f,
  0x90, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014, 0x2dc, 0x2122, 0x161, 0x203a, 0x153, 0x9d, 0x17e, 0x178,
]);

function isBetween(value: u32, low: u32, high: u32): bool {
  return value - low <= high - low;
}

function writeUtf8(out: usize, code: u32): usize {
  if (code < 0x80) {
    store<u8>(out, code);
    return out + 1;
  }
  const more: u32 = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  store<u8>(out, (0xff80 >> more) | (code >> (6 * more)));
  for (let i: u32 = 1; i <= more; i++) store<u8>(out + i, 0x80 | ((code >> (6 * (more - i))) & 0x3f));
  return out + more + 1;
}

function loadUnit(at: usize, bigEndian: bool): u32 {
  return bigEndian ? bswap<u16>(load<u16>(at)) : load<u16>(at);
}

/** Half a surrogate pair, and half a unit at the end, become U+FFFD. */
export function utf16ToUtf8(from: usize, length: usize, out: usize, bigEndian: bool): usize {
  const start = out;
  const end = from + (length & ~1);
  const notAscii = i16x8.splat(<i16>0xff80);
  while (from < end) {
    if (from + 32 <= end) {
      let a = v128.load(from);
      let b = v128.load(from, 16);
      if (bigEndian) {
        a = v128.or(i16x8.shl(a, 8), i16x8.shr_u(a, 8));
        b = v128.or(i16x8.shl(b, 8), i16x8.shr_u(b, 8));
      }
      if (!v128.any_true(v128.and(v128.or(a, b), notAscii))) {
        v128.store(out, i8x16.narrow_i16x8_u(a, b));
        from += 32;
        out += 16;
        continue;
      }
    }
    for (const stop = min(end, from + 32); from < stop; from += 2) {
      let code = loadUnit(from, bigEndian);
      if (isBetween(code, 0xd800, 0xdfff)) {
        const isPair = code < 0xdc00 && from + 2 < end && isBetween(loadUnit(from + 2, bigEndian), 0xdc00, 0xdfff);
        if (isPair) from += 2;
        code = isPair ? 0x10000 + ((code & 0x3ff) << 10) + (loadUnit(from, bigEndian) & 0x3ff) : 0xfffd;
      }
      out = writeUtf8(out, code);
    }
  }
  if (length & 1) out = writeUtf8(out, 0xfffd);
  return out - start;
}

/** The length of the valid UTF-8 sequence that starts with a high byte, or 0. The LF that ends a block stops any. */
function sequenceLength(at: usize): usize {
  const lead: u32 = load<u8>(at);
  if (!isBetween(lead, 0xc2, 0xf4)) return 0;
  const low: u32 = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
  const high: u32 = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
  if (!isBetween(load<u8>(at, 1), low, high)) return 0;
  const length: usize = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (let i: usize = 2; i < length; i++) if (!isBetween(load<u8>(at + i), 0x80, 0xbf)) return 0;
  return length;
}

/** Reads each byte that is not part of valid UTF-8 as Windows-1252. */
export function repairUtf8(from: usize, length: usize, out: usize): usize {
  const start = out;
  const end = from + length;
  while (from < end) {
    const bytes = v128.load(from);
    v128.store(out, bytes);
    let kept = min(<usize>ctz(i8x16.bitmask(bytes) | 0x10000), end - from);
    if (kept == 0) kept = sequenceLength(from);
    if (kept == 0) {
      const byte: u32 = load<u8>(from++);
      out = writeUtf8(out, byte < 0xa0 ? load<u16>(WINDOWS_1252 + ((byte - 0x80) << 1)) : byte);
    }
    from += kept;
    out += kept;
  }
  return out - start;
}

/** Where the sequence that starts with an ESC ends, or `at` if it is none. The twin of `ESCAPE` in files/escapes.ts. */
function escapeEnd(at: usize): usize {
  const kind = load<u8>(at, 1);
  let next = at + 2;
  if (kind == 0x5b) {
    while (isBetween(load<u8>(next), 0x20, 0x3f)) next++;
    return isBetween(load<u8>(next), 0x40, 0x7e) ? next + 1 : at;
  }
  if (kind == 0x5d) {
    let byte = load<u8>(next);
    while (byte != BEL && byte != ESC && byte != LF && byte != CR) byte = load<u8>(++next);
    return byte == BEL ? next + 1 : byte == ESC && load<u8>(next, 1) == 0x5c ? next + 2 : at;
  }
  next = at + 1;
  while (isBetween(load<u8>(next), 0x20, 0x2f)) next++;
  return isBetween(load<u8>(next), 0x30, 0x7e) ? next + 1 : at;
}

/** May write up to 32 bytes too many, which the next copy overwrites. Returns where that one goes. */
function copy(from: usize, to: usize, out: usize): usize {
  const end = out + to - from;
  do {
    v128.store(out, v128.load(from));
    v128.store(out, v128.load(from, 16), 16);
    from += 32;
    out += 32;
  } while (from < to);
  return end;
}

/** Leaves out ANSI escape sequences. Each ESC is found without waiting for the end of the sequence before it. */
export function stripEscapes(from: usize, length: usize, out: usize): usize {
  const start = out;
  const end = from + length;
  const esc = i8x16.splat(ESC);
  for (let window = from; window < end; window += 64) {
    let escapes = inline.always(bitsEqual(window, esc));
    for (; escapes != 0; escapes &= escapes - 1) {
      const at = window + <usize>ctz(escapes);
      if (at < from || at >= end) continue;
      const next = inline.always(escapeEnd(at));
      if (next == at) continue;
      out = inline.always(copy(from, at, out));
      from = next;
    }
  }
  return copy(from, end, out) - start;
}

/** Turns each lone CR into an LF, in place, so that the rest of the kernel knows one line end. Returns if there was any. */
export function endLinesAtReturns(from: usize, length: usize): bool {
  const end = from + length;
  const lf = v128.load8_splat(end - 1);
  const cr = i8x16.add(lf, i8x16.splat(CR - LF));
  let hasAny = false;
  for (let at = from; at < end; at += 32) {
    const a = v128.andnot(i8x16.eq(v128.load(at), cr), i8x16.eq(v128.load(at, 1), lf));
    const b = v128.andnot(i8x16.eq(v128.load(at, 16), cr), i8x16.eq(v128.load(at, 17), lf));
    if (!v128.any_true(v128.or(a, b))) continue;
    v128.store(at, v128.bitselect(lf, v128.load(at), a));
    v128.store(at, v128.bitselect(lf, v128.load(at, 16), b), 16);
    hasAny = true;
  }
  return hasAny;
}

/** The number that `\uXXXX` stands for, or -1. */
function unitAt(at: usize, end: usize): i32 {
  if (at + 6 > end || load<u16>(at) != 0x755c) return -1;
  let unit = 0;
  for (let i: usize = 2; i < 6; i++) {
    const byte: u32 = load<u8>(at + i);
    if (!isDigit(byte) && !isBetween(byte | 0x20, 0x61, 0x66)) return -1;
    unit = unit * 16 + (isDigit(byte) ? byte - 0x30 : (byte | 0x20) - 0x57);
  }
  return unit;
}

/** Of a quoted value. It never grows, so `out` may be `at`. Returns the end. An escape that is not known stays. */
export function unescape(at: usize, end: usize, out: usize, written: u32): usize {
  while (at < end) {
    const stop = written == Written.plain ? end : inline.always(findEither(at, end, BACKSLASH, BACKSLASH));
    for (; at + 16 <= stop; at += 16, out += 16) v128.store(out, v128.load(at));
    while (at < stop) store<u8>(out++, load<u8>(at++));
    if (at++ == end) break;
    let code = BACKSLASH;
    const mark = byteAt(at, end);
    const unit = unitAt(at - 1, end);
    const isJson = written == Written.jsonEscapes;
    if (unit >= 0) {
      const low = unitAt((at += 5), end);
      const isPair = isBetween(unit, 0xd800, 0xdbff) && isBetween(low, 0xdc00, 0xdfff);
      code = isPair
        ? 0x10000 + ((unit & 0x3ff) << 10) + (low & 0x3ff)
        : isBetween(unit, 0xd800, 0xdfff)
          ? 0xfffd
          : unit;
      at += isPair ? 5 : -1;
    } else if (mark == 0x6e) code = LF;
    else if (mark == 0x72) code = CR;
    else if (mark == 0x74) code = 0x09;
    else if (isJson && mark == 0x62) code = 0x08;
    else if (isJson && mark == 0x66) code = 0x0c;
    else if (mark == QUOTE || mark == BACKSLASH || (isJson && mark == 0x2f)) code = mark;
    else at--;
    at++;
    out = writeUtf8(out, code);
  }
  return out;
}
