import { isAscii } from 'node:buffer';
import { CR } from '../../files/line-ends';
import { Oddity, type Kernel, type Region } from '../../kernel/kernel';

/** V8 makes strings of this size twenty times faster, byte for byte, than strings four times as long. */
const WINDOW_BYTES = 64 * 1024;
/** Lines asked for this close together are cut from one string. */
const CLOSE_LINES = 8;

/** Lines are looked up one by one until so many have been, and then all are listed. */
const LOOKED_UP_LINES = 128;
/** The kernel works in whole stretches, and keeps an entry for each. */
const [STRETCH_BYTES, ENTRY_BYTES] = [1024, 272];
/** What a block needs after its region: room for a last LF, and for spaces to the end of a stretch. */
export const SPARE_BYTES = STRETCH_BYTES + 128;

/** Whole lines in the kernel's memory. `blocksOf` hands out only those of valid UTF-8, with no lone CR. */
export class Block {
  readonly lineCount: number;
  readonly isAscii: boolean;
  /** The bits of `Oddity`. */
  readonly oddities: number;
  private readonly entries: number;
  /** The index in `kernel.words` of the list of line starts, once it is made. */
  private starts = 0;
  private lookUps = 0;
  private window = '';
  private windowStart = 0;
  private lastAsked = -Infinity;

  /** The region ends with an LF. */
  constructor(
    readonly kernel: Kernel,
    readonly region: Region,
  ) {
    const { address, length } = region;
    kernel.bytes.fill(' ', address + length, address + length + STRETCH_BYTES + 64);
    this.entries = kernel.allocate(Math.ceil(length / STRETCH_BYTES) * ENTRY_BYTES);
    this.use();
    this.lineCount = kernel.run.countLines();
    this.oddities = kernel.run.oddities.value;
    this.isAscii = !(this.oddities & Oddity.unusualByte) || isAscii(this.bytes);
  }

  /** Makes this the block that the kernel searches. */
  use(): void {
    this.kernel.run.useBlock(this.region.address, this.region.length, this.entries);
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
    return this.region.address + (this.starts === 0 ? this.lookUp(index) : this.kernel.words[this.starts + index]);
  }

  /** The address of a line's terminator. */
  endOf(index: number): number {
    const last = this.startOf(index + 1) - 1;
    return this.kernel.bytes[last - 1] === CR && last > this.region.address ? last - 1 : last;
  }

  /** The address of a list of u32s: the offset in the block of a line, and of those after it. */
  startsFrom(index: number): number {
    const { kernel } = this;
    if (this.starts === 0) {
      this.starts = kernel.allocate((this.lineCount + 2) * 4) / 4;
      this.use();
      kernel.run.listLineStarts(this.starts * 4);
    }
    return (this.starts + index) * 4;
  }

  private lookUp(index: number): number {
    if (++this.lookUps === LOOKED_UP_LINES) this.startsFrom(0);
    this.use();
    return this.kernel.run.lineStart(index);
  }
}
