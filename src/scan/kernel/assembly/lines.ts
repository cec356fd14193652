// Where the lines of the current block end: one bit for each byte, and for every 64 bytes the count of lines before.

export const LF: u8 = 0x0a;
export const CR: u8 = 0x0d;
export const ESC: u8 = 0x1b;

export let text: usize = 0;
export let textEnd: usize = 0;
let marks: usize = 0;

/** A mark is a u64 of line-end bits and a u32 count. */
const MARK_SIZE: usize = 16;

export function bitsOf(a: v128, b: v128, c: v128, d: v128): u64 {
  const low = (<u32>i8x16.bitmask(a)) | ((<u32>i8x16.bitmask(b)) << 16);
  const high = (<u32>i8x16.bitmask(c)) | ((<u32>i8x16.bitmask(d)) << 16);
  return (<u64>low) | ((<u64>high) << 32);
}

export function bitsEqual(a: v128, b: v128, c: v128, d: v128, byte: v128): u64 {
  return bitsOf(i8x16.eq(a, byte), i8x16.eq(b, byte), i8x16.eq(c, byte), i8x16.eq(d, byte));
}

/** Makes a block the current one and returns its count of lines. It must end with LF, and be followed by 64 zeros. */
export function markLineEnds(start: usize, length: usize, markSpace: usize, hasReturns: bool): u32 {
  text = start;
  textEnd = start + length;
  marks = markSpace;
  return hasReturns ? inline.always(markEach(true)) : inline.always(markEach(false));
}

function markEach(hasReturns: bool): u32 {
  const end = textEnd;
  const lf = v128.load8_splat(end - 1);
  const cr = i8x16.add(lf, i8x16.splat(CR - LF));
  let count: u32 = 0;
  for (let at = text, mark = marks; at < end; at += 64, mark += MARK_SIZE) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    const c = v128.load(at, 32);
    const d = v128.load(at, 48);
    let ends = bitsEqual(a, b, c, d, lf);
    if (hasReturns) {
      const beforeFeeds = (ends >> 1) | ((<u64>(load<u8>(at, 64) == LF)) << 63);
      ends |= bitsEqual(a, b, c, d, cr) & ~beforeFeeds;
    }
    store<u64>(mark, ends);
    store<u32>(mark, count, 8);
    count += <u32>popcnt(ends);
  }
  return count;
}

/** Writes the offset of each line as a u32, and then that of the block's end. */
export function listLineStarts(out: usize): void {
  store<u32>(out, 0);
  for (let offset: usize = 0, mark = marks; text + offset < textEnd; offset += 64, mark += MARK_SIZE) {
    for (let ends = load<u64>(mark); ends != 0; ends &= ends - 1) {
      out += 4;
      store<u32>(out, <u32>offset + <u32>ctz(ends) + 1);
    }
  }
}

/** The index of the line that holds the byte at an address. */
export function lineAt(at: usize): usize {
  const offset = at - text;
  const mark = marks + (offset >> 6) * MARK_SIZE;
  const before = load<u64>(mark) & (((<u64>1) << (<u64>offset)) - 1);
  return load<u32>(mark, 8) + <u32>popcnt(before);
}

export function nextLineStart(at: usize): usize {
  let offset = at - text;
  let ends = load<u64>(marks + (offset >> 6) * MARK_SIZE) >> (<u64>offset);
  while (ends == 0) {
    offset = (offset | 63) + 1;
    ends = load<u64>(marks + (offset >> 6) * MARK_SIZE);
  }
  return text + offset + <usize>ctz(ends) + 1;
}
