// What the readers of a line ask of its bytes.

export const SPACE: u32 = 0x20;
export const TAB: u32 = 0x09;
export const QUOTE: u32 = 0x22;
export const COMMA: u32 = 0x2c;
export const DOT: u32 = 0x2e;
export const OPEN_BRACE: u32 = 0x7b;
export const BACKSLASH: u32 = 0x5c;
export const HASH_START: u32 = 1;

export function isDigit(byte: u32): bool {
  return byte - 0x30 < 10;
}

export function isLower(byte: u32): bool {
  return byte - 0x61 < 26;
}

export function isUpper(byte: u32): bool {
  return byte - 0x41 < 26;
}

export function isLetter(byte: u32): bool {
  return isLower(byte | 0x20);
}

export function isWordByte(byte: u32): bool {
  return isLetter(byte) || isDigit(byte) || byte == 0x5f;
}

/** 0 from the end on. */
export function byteAt(at: usize, end: usize): u32 {
  return at < end ? load<u8>(at) : 0;
}

export function skipSpaces(at: usize, end: usize): usize {
  while (at < end && load<u8>(at) == SPACE) at++;
  return at;
}

export function skipDigits(at: usize, end: usize): usize {
  while (at < end && isDigit(load<u8>(at))) at++;
  return at;
}

/** The first place of either byte, or `end`. */
export function findEither(at: usize, end: usize, one: u32, other: u32): usize {
  for (; at < end; at += 16) {
    const bytes = v128.load(at);
    const found = i8x16.bitmask(
      v128.or(i8x16.eq(bytes, i8x16.splat(<i8>one)), i8x16.eq(bytes, i8x16.splat(<i8>other))),
    );
    if (found != 0) return min(end, at + <usize>ctz(found));
  }
  return end;
}

export function endsWith(start: usize, end: usize, text: string): bool {
  const length = <usize>text.length;
  if (end - start < length) return false;
  for (let i: usize = 0; i < length; i++) {
    if (<u16>load<u8>(end - length + i) != load<u16>(changetype<usize>(text) + (i << 1))) return false;
  }
  return true;
}

export function hashStep(hash: u32, byte: u32): u32 {
  return (hash ^ byte) * 0x01000193;
}

export function hashOf(at: usize, end: usize, hash: u32): u32 {
  for (; at < end; at++) hash = hashStep(hash, load<u8>(at));
  return hash;
}

export function mixed(hash: u32, more: u32): u32 {
  return (hash ^ (hash >>> 15) ^ more) * 0x2c1b3c6d;
}

/** All ones in the first `count` lanes. */
export function firstLanes(count: usize): v128 {
  return i8x16.lt_u(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), i8x16.splat(<i8>count));
}

/** The bits that the tables for the low and the high half of each byte share. */
export function byNibbles(bytes: v128, low: v128, high: v128): v128 {
  return v128.and(i8x16.swizzle(low, v128.and(bytes, i8x16.splat(15))), i8x16.swizzle(high, i8x16.shr_u(bytes, 4)));
}

export function hashLanes(hash: u32, bytes: v128): u32 {
  const sum =
    (i64x2.extract_lane(bytes, 0) ^ hash) * 0x1e3779b97f4a7c15 +
    rotl<i64>(i64x2.extract_lane(bytes, 1) * 0x42b2ae3d27d4eb4f, 31);
  return <u32>(((sum ^ (sum >>> 32)) * 0x165667b19e3779f9) >>> 32);
}

/** Faster than `hashOf`, but it cannot be taken up again in the middle of a text. */
export function hashOfWord(at: usize, end: usize): u32 {
  let hash = HASH_START;
  for (; at < end; at += 16) {
    const lanes = inline.always(firstLanes(min<usize>(16, end - at)));
    hash = inline.always(hashLanes(hash, v128.and(v128.load(at), lanes)));
  }
  return hash;
}
