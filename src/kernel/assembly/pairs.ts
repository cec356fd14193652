// Scans `key=value` pairs.
import { byteAt, COMMA, DOT, findEither, hashOfWord, isLetter, isWordByte, OPEN_BRACE, QUOTE, SPACE } from './bytes';
import { Written } from './codes';
import { afterKey, closingQuote, hasEscapes, list, onValue, path, pathEnd } from './members';

const EQUALS: u32 = 0x3d;
const NO_BREAK_SPACE: u16 = 0xa0c2;

function isKeyByte(byte: u32): bool {
  return isWordByte(byte) || byte == DOT || byte == 0x40 || byte == 0x2d || byte >= 0x80;
}

/** Of the key that ends at `at`. It is `from` at the earliest. */
function keyStart(from: usize, at: usize): usize {
  const small = i8x16.lt_u(i8x16.sub(v128.load(at - 16), i8x16.splat(0x61)), i8x16.splat(26));
  at = max(from, at - <usize>clz(~(i8x16.bitmask(small) << 16)));
  while (at > from && isKeyByte(load<u8>(at - 1)) && load<u16>(at - 2) != NO_BREAK_SPACE) at--;
  return at;
}

function isSeparator(byte: u32): bool {
  return byte == COMMA || byte == 0x3b || byte == 0x7c;
}

function isOpening(byte: u32): bool {
  return byte == 0x28 || (byte | 0x20) == OPEN_BRACE;
}

function isKeyAt(at: usize, end: usize): bool {
  const start = at;
  while (isKeyByte(byteAt(at, end))) at++;
  return at > start && byteAt(at, end) == EQUALS;
}

export function opensWithPair(at: usize, end: usize): bool {
  const first = byteAt(at, end);
  return (isLetter(first) || first == 0x5f || first == 0x40) && isKeyAt(at, min(end, at + 62));
}

/** Quoted text is passed over, and with it the pair in `msg="level=error is off"`. */
export function scanPairs(start: usize, end: usize): void {
  for (let from = start, at = start; (at = inline.always(findEither(at, end, EQUALS, QUOTE))) < end;) {
    const key = load<u8>(at) == EQUALS ? inline.always(keyStart(from, at)) : at;
    const before: u32 = key == start || load<u16>(key - 2) == NO_BREAK_SPACE ? SPACE : load<u8>(key - 1);
    const mayStart = before <= SPACE || before == 0x3a || isOpening(before);
    if (load<u8>(at) == QUOTE) {
      const close = mayStart || before == EQUALS ? closingQuote(at + 1, end) : end;
      from = at = (close < end ? close : at) + 1;
      continue;
    }
    const keyEnd = at++;
    if (key == keyEnd || !(mayStart || isSeparator(before))) continue;
    const quote = byteAt(at, end);
    let stop = quote == QUOTE ? closingQuote(at + 1, end) : quote == 0x27 ? findEither(at + 1, end, quote, quote) : end;
    const isQuoted = stop < end;
    const value = at + usize(isQuoted);
    from = at = isQuoted ? stop + 1 : inline.always(bareValueEnd(at, end));
    if (!isQuoted) stop = isWordByte(load<u8>(at - 1)) ? at : withoutClosingMarks(value, at);
    const written = isQuoted && quote == QUOTE && hasEscapes ? Written.pairEscapes : Written.plain;
    inline.always(list(inline.always(hashOfWord(key, keyEnd)), value, stop, written));
    if (path + keyEnd - key + 1 == pathEnd && afterKey(path, key, keyEnd) == pathEnd) onValue(value, stop, written);
  }
}

/** A bare value runs to a space, or to the comma of "a=1,b=2". */
function bareValueEnd(at: usize, end: usize): usize {
  while (at < end) {
    const bytes = v128.load(at);
    const stops = v128.or(
      i8x16.le_u(bytes, i8x16.splat(<i8>COMMA)),
      v128.or(i8x16.eq(bytes, i8x16.splat(0x3b)), i8x16.eq(bytes, i8x16.splat(0x7c))),
    );
    const found = i8x16.bitmask(stops);
    at += <usize>ctz(found | 0x10000);
    if (found == 0 || at >= end) continue;
    if (load<u8>(at) <= SPACE || (isSeparator(load<u8>(at)) && isKeyAt(at + 1, end))) break;
    at++;
  }
  return min(at, end);
}

/** In "(took=12)," the value is 12. */
function withoutClosingMarks(start: usize, end: usize): usize {
  while (end > start && isSeparator(load<u8>(end - 1))) end--;
  let stop = end;
  for (
    let byte: u32;
    stop > start && (isSeparator((byte = load<u8>(stop - 1))) || byte == 0x29 || (byte | 0x20) == 0x7d);
  ) {
    stop--;
  }
  for (let at = start; stop < end && at < stop; at++) if (isOpening(load<u8>(at))) return end;
  return stop;
}
