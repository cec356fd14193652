// A skeleton is a message without its ids: the runs of letters, digits, `-` and `_` that hold a digit.
// It is found 64 bytes at a time, with no branch for a word, and so several times faster than the tokens.
import { byNibbles, firstLanes, hashOfWord, mixed } from './bytes';

const LONGEST_MESSAGE: usize = 2048;
export const MOST_IDS: u32 = 32;
/** Set by `listIds`: two u32s for each, its start and its end. */
export const IDS: usize = memory.data(MOST_IDS * 8, 8);

const SKELETON = memory.data(<i32>LONGEST_MESSAGE + 128, 16);
/** The bytes of a window, with 0xff for each digit. No text has that byte. */
const WINDOW = memory.data(64 + 8, 16);
/** For each window: a bit for each byte of an id, and at 8 its address. Two in a row take 64 bytes or more. */
const WINDOWS = memory.data(<i32>(LONGEST_MESSAGE / 32 + 2) * 16, 16);
let windowsEnd: usize = 0;

/** For each byte: the indexes of its bits that are set. */
const INDEXES = memory.data(256 * 8 + 8, 8);
for (let bits: u32 = 0; bits < 256; bits++) {
  for (let left = bits, at = INDEXES + (bits << 3); left != 0; left &= left - 1) store<u8>(at++, ctz(left));
}

/** Not 0 for the bytes that an id may have, and below 0 for a digit. */
function sortsIn(bytes: v128): v128 {
  return byNibbles(
    bytes,
    i8x16(-116, -114, -114, -114, -114, -114, -114, -114, -114, -114, 14, 2, 2, 3, 2, 6),
    i8x16(0, 0, 1, -128, 2, 4, 2, 8, 0, 0, 0, 0, 0, 0, 0, 0),
  );
}

/** Returns its hash, or 0 if the message or a run in it is too long. */
export function skeletonOf(at: usize, length: usize, seed: u64): u64 {
  if (length > LONGEST_MESSAGE) return 0;
  let out = SKELETON;
  let window = WINDOWS;
  for (const end = at + length; at < end; window += 16) {
    let others: u64 = 0;
    let digits: u64 = 0;
    let afterColon: u64 = 0;
    for (let i: usize = 0; i < 64; i += 16) {
      const bytes = v128.load(at + i);
      const sorts = sortsIn(bytes);
      others |= (<u64>i8x16.bitmask(i8x16.eq(sorts, i8x16.splat(0)))) << i;
      digits |= (<u64>i8x16.bitmask(sorts)) << i;
      afterColon |= (<u64>i8x16.bitmask(i8x16.eq(v128.load(at + i - 1), i8x16.splat(0x3a)))) << i;
      v128.store(WINDOW + i, v128.or(bytes, i8x16.lt_s(sorts, i8x16.splat(0))));
    }
    // No run reaches from one window into the next.
    const taken = select<u64>(end - at, 64 - clz(others), end - at < 64);
    if (taken == 0) return 0;
    const inside = (<u64>-1) >> (64 - taken);
    const runs = ~others & inside;
    digits &= inside;
    const fromDigit = (((runs + digits) ^ runs) | digits) & runs;
    // Whether a digit follows a colon tells a host from a word, so any other byte there stays.
    const ids = filledBack(fromDigit, runs & ~afterColon);
    out = keep((~ids & inside) | (digits & ~(fromDigit << 1)), out);
    store<u64>(window, ids);
    store<u32>(window, <u32>at, 8);
    at += <usize>taken;
  }
  windowsEnd = window;
  return wideHashOf(SKELETON, out, seed) | 1;
}

/** Each bit spreads to the start of its run. */
function filledBack(bits: u64, runs: u64): u64 {
  for (let shift: u64 = 1; shift < 64; shift <<= 1) {
    bits |= runs & (bits >> shift);
    runs &= runs >> shift;
  }
  return bits;
}

/** Copies some bytes of the window, and returns where they end. */
function keep(kept: u64, out: usize): usize {
  for (let i: usize = 0; i < 64; i += 8, kept >>= 8) {
    const bits = (<usize>kept) & 255;
    v128.store(out, i8x16.swizzle(v128.load(WINDOW + i), v128.load(INDEXES + (bits << 3))));
    out += popcnt(bits);
  }
  return out;
}

function wideHashOf(at: usize, end: usize, hash: u64): u64 {
  for (hash += end - at; at < end; at += 16) {
    const bytes = v128.and(v128.load(at), firstLanes(min<usize>(16, end - at)));
    hash = rotl<u64>((hash ^ i64x2.extract_lane(bytes, 0)) * 0x1e3779b97f4a7c15, 29);
    hash = rotl<u64>((hash ^ i64x2.extract_lane(bytes, 1)) * 0x42b2ae3d27d4eb4f, 31);
  }
  return hash;
}

/** Of the latest skeleton. Returns how many it listed, or one more than `most` if there are more. */
export function listIds(most: u32): u32 {
  let count: u32 = 0;
  for (let window = WINDOWS; window < windowsEnd; window += 16) {
    const ids = load<u64>(window);
    let starts = ids & ~(ids << 1);
    for (let ends = ~ids & (ids << 1); starts != 0; starts &= starts - 1, ends &= ends - 1, count++) {
      if (count == most) return most + 1;
      store<u32>(IDS + (count << 3), load<u32>(window, 8) + <u32>ctz(starts));
      store<u32>(IDS + (count << 3), load<u32>(window, 8) + <u32>ctz(ends), 4);
    }
  }
  return count;
}

/** Of some of the listed ids, given as a bit for each. */
export function hashOfIds(which: u32): u32 {
  let hash: u32 = 0;
  for (; which != 0; which &= which - 1) {
    const id = IDS + (ctz(which) << 3);
    hash = mixed(hash, hashOfWord(load<u32>(id), load<u32>(id, 4)));
  }
  return hash;
}
