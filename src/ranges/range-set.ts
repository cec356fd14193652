import { type LineRange, MAX_LINE, type PackedRanges, RangeCursor } from './cursor';

export { type LineRange, MAX_LINE };

/** An immutable set of line numbers, as ascending ranges that never touch. Every look-up is a binary search. */
export class RangeSet implements Iterable<LineRange> {
  static readonly empty = new RangeSet({
    bytes: new Uint8Array(),
    pages: new Uint32Array(),
    rangeCount: 0,
    lineCount: 0,
  });

  constructor(private readonly packed: PackedRanges) {}

  get rangeCount(): number {
    return this.packed.rangeCount;
  }

  get lineCount(): number {
    return this.packed.lineCount;
  }

  get byteLength(): number {
    return this.packed.bytes.byteLength + this.packed.pages.byteLength;
  }

  /** From the first line of the set to its last. */
  get extent(): LineRange | undefined {
    const [head, tail] = [this.at(0), this.at(this.rangeCount - 1)];
    return head && tail && { first: head.first, last: tail.last };
  }

  /** At the first range that ends at `line` or later. */
  cursor(line = 1): RangeCursor {
    return RangeCursor.atLine(this.packed, line);
  }

  at(index: number): LineRange | undefined {
    return index >= 0 && index < this.rangeCount ? RangeCursor.atIndex(this.packed, index).range : undefined;
  }

  /** Equal sets are packed alike, but for the spare bytes at their ends, which are zeros. */
  equals({ packed }: RangeSet): boolean {
    const length = Math.min(packed.bytes.length, this.packed.bytes.length);
    const [a, b] = [packed.bytes.subarray(0, length), this.packed.bytes.subarray(0, length)];
    return packed.rangeCount === this.rangeCount && Buffer.compare(a, b) === 0;
  }

  has(line: number): boolean {
    return this.indexOf(line) !== undefined;
  }

  /** The index of the range that holds `line`. */
  indexOf(line: number): number | undefined {
    const cursor = this.cursor(line);
    return cursor.first <= line ? cursor.index : undefined;
  }

  /** How many ranges start at `line` or before it. */
  rangesUpTo(line: number): number {
    const cursor = this.cursor(line);
    return cursor.index + (cursor.first <= line ? 1 : 0);
  }

  /** How many of the lines from `first` to `last` are in the set. */
  linesIn({ first, last }: LineRange): number {
    return this.linesUpTo(last) - this.linesUpTo(first - 1);
  }

  /** The first range that starts after `line`, or the first of all when none does. */
  nextAfter(line: number): LineRange | undefined {
    return this.at(this.rangesUpTo(line)) ?? this.at(0);
  }

  /** The last range that ends before `line`, or the last of all when none does. */
  previousBefore(line: number): LineRange | undefined {
    return this.at(this.cursor(line).index - 1) ?? this.at(this.rangeCount - 1);
  }

  /** The ranges in a window, cut to it. */
  *within({ first, last }: LineRange): Generator<LineRange> {
    if (first > last) return;
    for (const cursor = this.cursor(first); cursor.first <= last; cursor.advance()) {
      yield { first: Math.max(first, cursor.first), last: Math.min(last, cursor.last) };
    }
  }

  [Symbol.iterator](): Generator<LineRange> {
    return this.within({ first: 1, last: MAX_LINE });
  }

  private linesUpTo(line: number): number {
    const cursor = this.cursor(line);
    return cursor.linesBefore + Math.max(0, line - cursor.first + 1);
  }
}
