// Where the lines of the current block end. One pass counts the lines before each stretch of the block. The line ends
// of a stretch are marked, one bit for each byte, only when something in it is asked for.

export const LF: u8 = 0x0a;
export const CR: u8 = 0x0d;
export const ESC: u8 = 0x1b;
const TAB: u8 = 0x09;

const STRETCH: usize = 1024;
/** The entry of a stretch is a u32 of the lines before it, a u32 that tells if it is marked, and then its marks. */
const ENTRY_SIZE: usize = 272;
/** A mark is for 64 bytes: a u64 of line-end bits, and a u32 of the lines before. */
const MARK_SIZE: usize = 16;

export let text: usize = 0;
export let textEnd: usize = 0;
let entries: usize = 0;

/** What the last countLines met, as the bits of `Oddity` in ../kernel.ts. */
export let oddities: u32 = 0;

export function bitsOf(a: v128, b: v128, c: v128, d: v128): u64 {
  const low = (<u32>i8x16.bitmask(a)) | ((<u32>i8x16.bitmask(b)) << 16);
  const high = (<u32>i8x16.bitmask(c)) | ((<u32>i8x16.bitmask(d)) << 16);
  return (<u64>low) | ((<u64>high) << 32);
}

/** One bit for each of 64 bytes. */
export function bitsEqual(at: usize, byte: v128): u64 {
  return bitsOf(
    i8x16.eq(v128.load(at), byte),
    i8x16.eq(v128.load(at, 16), byte),
    i8x16.eq(v128.load(at, 32), byte),
    i8x16.eq(v128.load(at, 48), byte),
  );
}

/** The block must end with LF, and be followed by spaces to the end of its last stretch. */
export function useBlock(start: usize, length: usize, entrySpace: usize): void {
  text = start;
  textEnd = start + length;
  entries = entrySpace;
}

/**
 * Returns the count of the block's lines, and sets `oddities`. It looks at each byte beside the next, so that the CR
 * of a CRLF is no oddity. Nor is an ESC there, which starts no sequence.
 */
export function countLines(): u32 {
  const end = textEnd;
  // Derived from memory, so that they stay in registers and are not built anew in the loop.
  const lf = v128.load8_splat(end - 1);
  const afterLf = i8x16.add(lf, i8x16.splat(1));
  let least = lf;
  let control = i8x16.splat(-1);
  let count = u32(load<u8>(text) == LF);
  for (let at = text, entry = entries; at < end; entry += ENTRY_SIZE) {
    store<u64>(entry, count - u32(load<u8>(at) == LF));
    let feeds = i8x16.splat(0);
    for (const stop = at + STRETCH; at < stop; at += 64) {
      const a = v128.load(at);
      const b = v128.load(at, 16);
      const c = v128.load(at, 32);
      const d = v128.load(at, 48);
      const lastA = i8x16.eq(v128.load(at, 1), lf);
      const lastB = i8x16.eq(v128.load(at, 17), lf);
      const lastC = i8x16.eq(v128.load(at, 33), lf);
      const lastD = i8x16.eq(v128.load(at, 49), lf);
      feeds = i8x16.sub(feeds, i8x16.add(i8x16.add(lastA, lastB), i8x16.add(lastC, lastD)));
      least = i8x16.min_s(least, i8x16.min_s(i8x16.min_s(a, b), i8x16.min_s(c, d)));
      const ab = i8x16.min_u(v128.or(i8x16.sub(a, afterLf), lastA), v128.or(i8x16.sub(b, afterLf), lastB));
      const cd = i8x16.min_u(v128.or(i8x16.sub(c, afterLf), lastC), v128.or(i8x16.sub(d, afterLf), lastD));
      control = i8x16.min_u(control, i8x16.min_u(ab, cd));
    }
    count += sumOf(feeds);
  }
  const hasUnusual = v128.any_true(i8x16.lt_s(least, i8x16.splat(TAB)));
  const hasControl = v128.any_true(i8x16.le_u(control, i8x16.splat(ESC - LF - 1)));
  oddities = u32(hasUnusual) | (u32(hasControl) << 1);
  return count;
}

function sumOf(bytes: v128): u32 {
  const pairs = i16x8.extadd_pairwise_i8x16_u(bytes);
  return <u32>((<u64>(i64x2.extract_lane(pairs, 0) + i64x2.extract_lane(pairs, 1)) * 0x0001000100010001) >> 48);
}

/** The address of the mark for the byte at an offset in the block. */
function markFor(offset: usize): usize {
  const entry = entries + (offset / STRETCH) * ENTRY_SIZE;
  if (!load<u32>(entry, 4)) markStretch(entry, text + (offset & ~(STRETCH - 1)));
  return entry + (((offset % STRETCH) >> 6) + 1) * MARK_SIZE;
}

function markStretch(entry: usize, at: usize): void {
  const lf = v128.load8_splat(textEnd - 1);
  let count = load<u32>(entry);
  store<u32>(entry, 1, 4);
  for (let mark = entry + MARK_SIZE; mark < entry + ENTRY_SIZE; mark += MARK_SIZE, at += 64) {
    const ends = inline.always(bitsEqual(at, lf));
    store<u64>(mark, ends);
    store<u32>(mark, count, 8);
    count += <u32>popcnt(ends);
  }
}

/** The index of the line that holds the byte at an address. */
export function lineAt(at: usize): usize {
  const offset = at - text;
  const mark = markFor(offset);
  const before = load<u64>(mark) & (((<u64>1) << (<u64>offset)) - 1);
  return load<u32>(mark, 8) + <u32>popcnt(before);
}

export function nextLineStart(at: usize): usize {
  const lf = v128.load8_splat(textEnd - 1);
  let ends: u64;
  while ((ends = inline.always(bitsEqual(at, lf))) == 0) at += 64;
  return at + <usize>ctz(ends) + 1;
}

/** The offset of a line, or of the block's end for the line after the last. */
export function lineStart(line: u32): usize {
  if (line == 0) return 0;
  let stretch: usize = 0;
  for (let left = (textEnd - text + STRETCH - 1) / STRETCH; left > 1; left -= left >> 1) {
    stretch += load<u32>(entries + (stretch + (left >> 1)) * ENTRY_SIZE) < line ? left >> 1 : 0;
  }
  let offset = stretch * STRETCH;
  let mark = markFor(offset);
  for (; load<u32>(mark, 8) + <u32>popcnt(load<u64>(mark)) < line; mark += MARK_SIZE) offset += 64;
  let ends = load<u64>(mark);
  for (let count = load<u32>(mark, 8) + 1; count < line; count++) ends &= ends - 1;
  return offset + <usize>ctz(ends) + 1;
}

/** Writes the offset of each line as a u32, and then that of the block's end. It writes one more u32 after them. */
export function listLineStarts(out: usize): void {
  const lf = v128.load8_splat(textEnd - 1);
  store<u32>(out, 0);
  for (let at = text, end = textEnd; at < end; at += 64) {
    let ends = inline.always(bitsEqual(at, lf));
    // Written whether or not there is a line end: a branch on that would often be mispredicted.
    do {
      store<u32>(out, <u32>(at - text) + <u32>ctz(ends) + 1, 4);
      out += usize(ends != 0) << 2;
    } while ((ends &= ends - 1) != 0);
  }
}
