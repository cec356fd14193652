import { readFileSync } from 'node:fs';
import { bundledFile } from '../bundled';

/** The functions of ./assembly. Every `number` that is not a length is an address in the kernel's memory. */
interface Exports {
  readonly memory: WebAssembly.Memory;
  readonly useBlock: (start: number, length: number, entrySpace: number) => void;
  readonly survey: () => number;
  readonly oddities: { readonly value: number };
  readonly lineStart: (line: number) => number;
  readonly listLineStarts: (out: number) => void;
  readonly findByPair: (needle: number, probeA: number, probeB: number, verdicts: number) => void;
  readonly findByGrams: (flags: number, chains: number, stride: number, verdicts: number) => void;
  readonly gramHash: (gram: number) => number;
  readonly countOpened: (pattern: number, length: number, text: number, starts: number, most: number) => number;
  readonly twinTableSize: () => number;
  readonly clearTwins: (table: number) => void;
  readonly findTwin: (table: number, at: number, length: number, tag: number) => number;
  readonly keepTwin: (table: number, at: number, length: number, tag: number, value: number) => number;
  readonly utf16ToUtf8: (from: number, length: number, out: number, bigEndian: boolean) => number;
  readonly repairUtf8: (from: number, length: number, out: number) => number;
  readonly endLinesAtReturns: (from: number, length: number) => boolean;
  readonly stripEscapes: (from: number, length: number, out: number) => number;
}

/** What a survey may meet, as bits: a byte beyond ASCII or before TAB, and a control character such as ESC or a lone CR. */
export const Oddity = { unusualByte: 1, control: 2 } as const;

/** A place in the kernel's memory. */
export interface Region {
  readonly address: number;
  readonly length: number;
}

const PAGE_BYTES = 65_536;
/** The kernel reads up to a needle's length and a vector past the end of what it is given. */
const SLACK = 512;

/** The first page holds the kernel's own tables. After it comes room for the patterns of one `Openings` at a time. */
export const PATTERN_SPACE: Region = { address: PAGE_BYTES, length: 8 * PAGE_BYTES };
const BOTTOM = PATTERN_SPACE.address + PATTERN_SPACE.length;

/** One instance of the kernel. Its memory is a stack: lower `top` to free what was allocated since. */
export class Kernel {
  readonly run: Exports;
  top = BOTTOM;
  /** Whose patterns are in their space. */
  patternOwner: object | undefined;
  /** Views of the whole memory. An allocation may replace them. */
  bytes: Buffer;
  words: Uint32Array;
  data: DataView;

  constructor() {
    const compiled = new WebAssembly.Module(readFileSync(bundledFile('kernel.wasm')));
    this.run = new WebAssembly.Instance(compiled).exports as unknown as Exports;
    [this.bytes, this.words, this.data] = this.views();
  }

  /** Frees all that was allocated. */
  clear(): void {
    this.top = BOTTOM;
  }

  /** The memory is not cleared. */
  allocate(length: number): number {
    const address = this.top;
    this.top += Math.ceil(length / 64) * 64;
    const missing = this.top + SLACK - this.bytes.length;
    if (missing > 0) {
      this.run.memory.grow(Math.ceil(missing / PAGE_BYTES) + 16);
      [this.bytes, this.words, this.data] = this.views();
    }
    return address;
  }

  allocateZeros(length: number): number {
    const address = this.allocate(length);
    this.bytes.fill(0, address, address + length);
    return address;
  }

  store(words: readonly number[]): number {
    const address = this.allocate(words.length * 4);
    this.words.set(words, address / 4);
    return address;
  }

  view({ address, length }: Region): Buffer {
    return this.bytes.subarray(address, address + length);
  }

  private views(): [Buffer, Uint32Array, DataView] {
    const { buffer } = this.run.memory;
    return [Buffer.from(buffer), new Uint32Array(buffer), new DataView(buffer)];
  }
}
