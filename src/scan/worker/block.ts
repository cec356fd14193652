import { CR, LF } from '../../files/line-ends';
import type { Kernel, Region } from '../kernel/kernel';

/** V8 makes strings of this size twenty times faster, byte for byte, than strings four times as long. */
const WINDOW_BYTES = 64 * 1024;
/** Lines asked for this close together are cut from one string. */
const CLOSE_LINES = 8;

/** Whole lines of valid UTF-8, in the kernel's memory. */
export class Block {
  readonly lineCount: number;
  private readonly marks: number;
  /** The index in `kernel.words` of the list of line starts, once it is made. */
  private starts = 0;
  private window = '';
  private windowStart = 0;
  private lastAsked = -Infinity;

  /** The region ends with an LF, and has 64 spare bytes after it. */
  constructor(
    readonly kernel: Kernel,
    readonly region: Region,
    readonly isAscii: boolean,
  ) {
    const { address, length } = region;
    kernel.bytes.fill(0, address + length, address + length + 64);
    this.marks = kernel.allocate(length / 4 + 16);
    this.lineCount = this.markLineEnds();
  }

  /** Makes this the block that the kernel searches, and returns the count of its lines. */
  markLineEnds(): number {
    const { address, length } = this.region;
    return this.kernel.run.markLineEnds(address, length, this.marks, this.bytes.includes(CR));
  }

  get bytes(): Buffer {
    return this.kernel.view(this.region);
  }

  /** The text of a line, counted from 0. */
  line(index: number): string {
    const start = this.startOf(index);
    const end = this.endOf(index);
    if (!this.isAscii) return this.kernel.bytes.toString('utf8', start, end);

    const isClose = index > this.lastAsked && index - this.lastAsked <= CLOSE_LINES;
    this.lastAsked = index;
    if (start < this.windowStart || end > this.windowStart + this.window.length) {
      if (!isClose || end - start > WINDOW_BYTES) return this.kernel.bytes.toString('latin1', start, end);
      this.windowStart = start;
      this.window = this.kernel.bytes.toString(
        'latin1',
        start,
        Math.min(start + WINDOW_BYTES, this.region.address + this.region.length),
      );
    }
    return this.window.slice(start - this.windowStart, end - this.windowStart);
  }

  /** The address of a line's first byte. */
  startOf(index: number): number {
    if (this.starts === 0) {
      this.starts = this.kernel.allocate((this.lineCount + 1) * 4) / 4;
      this.kernel.run.listLineStarts(this.starts * 4);
    }
    return this.region.address + this.kernel.words[this.starts + index];
  }

  /** The address of a line's terminator. */
  endOf(index: number): number {
    const last = this.startOf(index + 1) - 1;
    const { bytes } = this.kernel;
    return bytes[last] === LF && bytes[last - 1] === CR && last > this.region.address ? last - 1 : last;
  }
}
