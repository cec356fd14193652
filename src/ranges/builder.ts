import { PAGE_FIELDS, RANGES_PER_PAGE } from './cursor';
import { RangeSet, type LineRange } from './range-set';

const MOST_BYTES_PER_RANGE = 10;
/** V8 keeps an array of up to this size in its heap, unless a view of it is taken. Any other costs ten times as much. */
const SMALL_BYTES = 64;
const NO_BYTES = new Uint8Array();
/** Nothing comes before the first page of a set, so all sets share it. */
const FIRST_PAGE = new Uint32Array(PAGE_FIELDS);

/** Collects runs of lines in order of their first line, in constant time each. Runs that touch are joined. */
export class RangeBuilder {
  private bytes: Uint8Array = NO_BYTES;
  private pages: Uint32Array = FIRST_PAGE;
  private byteCount = 0;
  private rangeCount = 0;
  private lineCount = 0;
  private lastPacked = 0;
  // The newest range may still grow, so it is packed only when the next one starts. 0 means none.
  private openFirst = 0;
  private openLast = 0;

  add(first: number, last = first): this {
    if (first < this.openFirst || first < 1 || last < first) {
      throw new RangeError(`Run ${first}-${last} is out of order`);
    }
    if (this.openFirst === 0 || first > this.openLast + 1) {
      this.packOpenRange();
      this.openFirst = first;
    }
    if (last > this.openLast) this.openLast = last;
    return this;
  }

  /** In constant time. The two share what is packed; the copy has no spare room, so it moves before it writes. */
  clone(): RangeBuilder {
    const copy = Object.assign(new RangeBuilder(), this);
    copy.bytes = this.bytes[this.byteCount > SMALL_BYTES ? 'subarray' : 'slice'](0, this.byteCount);
    copy.pages = this.usedPages;
    return copy;
  }

  /** The set so far. The builder stays usable. */
  finish(): RangeSet {
    return this.clone().seal();
  }

  /** The set, without the copy that `finish` makes. The builder is used up. */
  seal(): RangeSet {
    this.packOpenRange();
    const { bytes, usedPages, rangeCount, lineCount } = this;
    return new RangeSet({ bytes, pages: usedPages, rangeCount, lineCount });
  }

  private get usedPages(): Uint32Array {
    const length = Math.ceil(this.rangeCount / RANGES_PER_PAGE) * PAGE_FIELDS;
    return length === this.pages.length ? this.pages : this.pages.subarray(0, length);
  }

  private packOpenRange(): void {
    if (this.openFirst === 0) return;
    if (this.rangeCount % RANGES_PER_PAGE === 0) this.startPage();
    if (this.byteCount + MOST_BYTES_PER_RANGE > this.bytes.length) {
      this.bytes = copyInto(new Uint8Array(Math.ceil(this.bytes.length * 1.25) + 2 * MOST_BYTES_PER_RANGE), this.bytes);
    }
    const isLong = this.openLast > this.openFirst;
    this.writeVarint((this.openFirst - this.lastPacked) * 2 + (isLong ? 1 : 0));
    if (isLong) this.writeVarint(this.openLast - this.openFirst);
    this.lineCount += this.openLast - this.openFirst + 1;
    this.rangeCount++;
    this.lastPacked = this.openLast;
  }

  private startPage(): void {
    const at = (this.rangeCount / RANGES_PER_PAGE) * PAGE_FIELDS;
    if (at === this.pages.length) this.pages = copyInto(new Uint32Array(at * 2 + PAGE_FIELDS), this.pages);
    this.pages[at] = this.byteCount;
    this.pages[at + 1] = this.lastPacked;
    this.pages[at + 2] = this.lineCount;
  }

  private writeVarint(value: number): void {
    for (; value >= 128; value = Math.floor(value / 128)) this.bytes[this.byteCount++] = (value & 127) | 128;
    this.bytes[this.byteCount++] = value;
  }
}

function copyInto<T extends Uint8Array | Uint32Array>(larger: T, old: T): T {
  larger.set(old);
  return larger;
}

/** The set of ranges given in any order, overlapping or not. Empty ones (`last < first`) are left out. */
export function rangeSetOf(ranges: Iterable<LineRange>): RangeSet {
  const firsts: number[] = [];
  const lasts: number[] = [];
  for (const { first, last } of ranges) {
    if (last < first) continue;
    firsts.push(first);
    lasts.push(last);
  }
  // A line is covered when more ranges have started than ended, whichever end belongs to which start.
  // So the two can be sorted apart, as plain numbers.
  const sortedLasts = Uint32Array.from(lasts).sort();
  const builder = new RangeBuilder();
  Uint32Array.from(firsts)
    .sort()
    .forEach((first, i) => builder.add(first, sortedLasts[i]));
  return builder.seal();
}

export const allLines = (totalLines: number): RangeSet => rangeSetOf([{ first: 1, last: totalLines }]);
