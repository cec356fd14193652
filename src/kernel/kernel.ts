import { readFileSync } from 'node:fs';
import { bundledFile } from '../bundled';
import type { Written } from './assembly/codes';

interface Global {
  readonly value: number;
}

/** The functions of ./assembly. Every `number` that is not a length is an address in the kernel's memory. */
interface Exports {
  readonly memory: WebAssembly.Memory;
  readonly useBlock: (start: number, length: number, entrySpace: number) => void;
  readonly countLines: () => number;
  readonly oddities: Global;
  readonly lineStart: (line: number) => number;
  readonly listLineStarts: (out: number) => void;
  readonly findByPair: (needle: number, probeA: number, probeB: number, verdicts: number) => void;
  readonly findByGrams: (flags: number, chains: number, stride: number, verdicts: number) => void;
  readonly gramHash: (gram: number) => number;
  readonly utf16ToUtf8: (from: number, length: number, out: number, bigEndian: boolean) => number;
  readonly repairUtf8: (from: number, length: number, out: number) => number;
  readonly endLinesAtReturns: (from: number, length: number) => boolean;
  readonly stripEscapes: (from: number, length: number, out: number) => number;
  readonly define: (start: number, end: number, meanings: number) => void;
  readonly unescape: (start: number, end: number, out: number, written: Written) => number;
  readonly seek: (pathStart: number, pathEnd: number) => void;
  readonly scanJson: (start: number, end: number) => number;
  readonly scanPairs: (start: number, end: number) => void;
  readonly opensWithPair: (start: number, end: number) => boolean;
  readonly findField: (start: number, end: number, pathStart: number, pathEnd: number) => boolean;
  readonly BY_KEY: Global;
  readonly MEMBERS: Global;
  readonly membersEnd: Global;
  readonly keysHash: Global;
  readonly skipName: (start: number, end: number) => number;
  readonly nameClass: Global;
  readonly isPlain: (start: number, end: number) => boolean;
  readonly isTimeless: (start: number, end: number) => boolean;
  readonly runPrograms: (step: number, start: number, end: number) => number;
  readonly runRecords: (
    step: number,
    block: number,
    starts: number,
    most: number,
    names: number,
    seeds: number,
  ) => number;
  readonly LINES: Global;
  readonly giveMessage: (names: number) => boolean;
  readonly PROGRAMS: Global;
  readonly HOURS: Global;
  readonly HEAD: Global;
  readonly NEW_HOUR: Global;
  readonly skipTail: (start: number, end: number, tail: number) => number;
  readonly tokenize: (text: number, length: number) => number;
  readonly TOKENS: Global;
  readonly isCut: Global;
  readonly setMessage: (start: number, end: number) => void;
  readonly addToMessage: (start: number, end: number) => void;
  readonly messageLength: Global;
  readonly clearShapes: () => void;
  readonly addShape: (seed: number, apart: boolean) => number;
  readonly SHAPES: Global;
  readonly shapesEnd: Global;
  readonly FREE: Global;
}

/** What the count of lines may meet, as bits: a byte beyond ASCII or before TAB, and a control character such as ESC or a lone CR. */
export const Oddity = { unusualByte: 1, control: 2 } as const;

/** A place in the kernel's memory. */
export interface Region {
  readonly address: number;
  readonly length: number;
}

const PAGE_BYTES = 65_536;
/** The kernel reads up to a needle's length and a vector past the end of what it is given. */
const SLACK = 512;

/** Its memory is a stack: lower `top` to free what was allocated since. */
export class Kernel {
  readonly run: Exports;
  top = 0;
  /** Views of the whole memory. An allocation may replace them. */
  bytes: Buffer;
  words: Uint32Array;
  data: DataView;
  /** Is told of each value of the field that is sought. */
  onValue: (start: number, end: number, written: Written) => void = () => undefined;

  constructor() {
    const compiled = new WebAssembly.Module(readFileSync(bundledFile('kernel.wasm')));
    const onValue: Kernel['onValue'] = (start, end, written) => this.onValue(start, end, written);
    // V8 finds the properties of a copy faster than those of the exports themselves.
    this.run = { ...new WebAssembly.Instance(compiled, { members: { onValue } }).exports } as unknown as Exports;
    [this.bytes, this.words, this.data] = this.views();
    this.clear();
  }

  /** Frees all that was allocated. */
  clear(): void {
    this.top = Math.ceil(this.run.FREE.value / 64) * 64 + 64;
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

  /** Text as UTF-8, which stays until the next allocation or loan. */
  lend(text: string): Region {
    const address = this.allocate(text.length > PAGE_BYTES ? Buffer.byteLength(text) : text.length * 3);
    const length = this.bytes.write(text, address, this.top - address);
    this.top = address;
    return { address, length };
  }

  /** Enters words into the lexicon. */
  define(words: Iterable<string>, meanings: number): void {
    for (const word of words) {
      const { address, length } = this.lend(word);
      this.run.define(address, address + length, meanings);
    }
  }

  /** The text of some bytes. A short one is made many times faster by hand. */
  text(start: number, end: number): string {
    const { bytes } = this;
    let text = '';
    let at = start;
    if (end - start <= 8) for (; at < end && bytes[at] < 0x80; at++) text += String.fromCharCode(bytes[at]);
    return at === end ? text : bytes.toString('utf8', start, end);
  }

  view({ address, length }: Region): Buffer {
    return this.bytes.subarray(address, address + length);
  }

  private views(): [Buffer, Uint32Array, DataView] {
    const { buffer } = this.run.memory;
    return [Buffer.from(buffer), new Uint32Array(buffer), new DataView(buffer)];
  }
}

let instance: Kernel | undefined;

/** A thread has only one: the memory sandbox of desktop VS Code allows few instances at a time, and frees them late. */
export const theKernel = (): Kernel => (instance ??= new Kernel());

/** The kernel, once `setUp` has run on it. */
export function kernelWith(setUp: (kernel: Kernel) => void): () => Kernel {
  let ready: Kernel | undefined;
  return () => ready ?? (setUp(theKernel()), (ready = theKernel()));
}
