/** Lines count from 1, and both ends are included. */
export interface LineRange {
  readonly first: number;
  readonly last: number;
}

export const MAX_LINE = 0xffff_ffff;
export const RANGES_PER_PAGE = 64;
export const PAGE_FIELDS = 3;

/**
 * Ranges at a byte or two each. `bytes` holds a varint for each range: twice the gap before it, plus one if a
 * second varint follows with its length less one. Those can only be read forwards, so `pages` notes a place to start for every 64 ranges:
 * the offset in `bytes`, the last line of the range before, and the count of lines in the ranges before.
 */
export interface PackedRanges {
  readonly bytes: Uint8Array;
  readonly pages: Uint32Array;
  readonly rangeCount: number;
  readonly lineCount: number;
}

/** Walks packed ranges forwards without making an object for each. Past the last, both ends are infinite. */
export class RangeCursor {
  first = 0;
  last = 0;
  index = 0;
  /** How many lines the ranges before this one hold. */
  linesBefore = 0;
  private offset = 0;

  /** At the first range that ends at `line` or later. */
  static atLine(packed: PackedRanges, line: number): RangeCursor {
    let low = 0;
    let high = packed.pages.length / PAGE_FIELDS - 1;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (packed.pages[middle * PAGE_FIELDS + 1] < line) low = middle;
      else high = middle - 1;
    }
    const cursor = new RangeCursor(packed, low);
    while (cursor.last < line) cursor.advance();
    return cursor;
  }

  static atIndex(packed: PackedRanges, index: number): RangeCursor {
    const cursor = new RangeCursor(packed, Math.floor(index / RANGES_PER_PAGE));
    while (cursor.index < index) cursor.advance();
    return cursor;
  }

  private constructor(
    private readonly packed: PackedRanges,
    page: number,
  ) {
    this.index = page * RANGES_PER_PAGE;
    if (page > 0) [this.offset, this.last, this.linesBefore] = packed.pages.subarray(page * PAGE_FIELDS);
    this.read();
  }

  get done(): boolean {
    return this.index >= this.packed.rangeCount;
  }

  get range(): LineRange | undefined {
    return this.done ? undefined : { first: this.first, last: this.last };
  }

  advance(): void {
    this.linesBefore += this.last - this.first + 1;
    this.index++;
    this.read();
  }

  private read(): void {
    if (this.done) {
      this.first = this.last = Infinity;
    } else {
      const isLong = this.packed.bytes[this.offset] & 1;
      this.first = this.last + (this.readVarint() - isLong) / 2;
      this.last = isLong ? this.first + this.readVarint() : this.first;
    }
  }

  private readVarint(): number {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = this.packed.bytes[this.offset++];
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  }
}
