// The decoders that run in decoder-worker.ts. Each hands out its bytes in small pieces, however well they were packed,
// and throws when it cannot go on.
import bzip2Blocks from 'unbzip2-stream/lib/bzip2';
import { ZSTDDecoder } from 'zstddec/stream';
import { lateLibrary } from '../../bundled';
import { KIB } from '../bytes';
import { PulledBytes } from './pulled-bytes';
import { unxz } from './xz';

type Decoder = (
  input: Iterator<Uint8Array, void> & Iterable<Uint8Array>,
  emit: (chunk: Uint8Array) => void,
) => Promise<void> | void;

const zstd: Decoder = async (input, emit) => {
  const decoder = new ZSTDDecoder();
  await decoder.init();
  // It does not report damage: it gives nothing for ever, and takes no more input.
  let idleSteps = 0;
  function* watched(): Generator<Uint8Array> {
    for (const chunk of input) yield ((idleSteps = 0), chunk);
  }
  for (const chunk of decoder.decodeStreaming(watched())) {
    idleSteps = chunk.length === 0 ? idleSteps + 1 : 0;
    if (idleSteps > 100_000) throw new Error('No progress.');
    emit(chunk);
  }
};

/** The library's own stream gathers each block in an array, and a block of blanks unpacks to 45 MB. */
const bzip2: Decoder = (packed, emit) => {
  const input = new PulledBytes(packed);
  const out = new Uint8Array(256 * KIB);
  let [filled, held, heldBits] = [0, 0, 0];
  const bits = (count: number | null): number => {
    if (count === null) return (heldBits = 0);
    if (count > 16) return (bits(count - 16) << 16) | bits(16);
    for (; heldBits < count; heldBits += 8) held = (held << 8) | input.byte();
    return (held >>> (heldBits -= count)) & ((1 << count) - 1);
  };
  const flush = (): void => {
    emit(out.slice(0, filled));
    filled = 0;
  };
  const write = (byte: number): void => {
    out[filled++] = byte;
    if (filled === out.length) flush();
  };
  do {
    const work = new Int32Array(bzip2Blocks.header(bits) * 100_000);
    for (let sum: number | null = 0; sum !== null; flush()) {
      sum = bzip2Blocks.decompress(bits, write, work, work.length, sum);
    }
  } while (input.skipZeros());
};

/** It unpacks all that it is given at once, to as much as 20,000 times the size. */
const DEFLATE64_STEP = KIB;

const deflate64: Decoder = async (packed, emit) => {
  const input = new PulledBytes(packed);
  const pull = (to: ReadableStreamDefaultController<Uint8Array>): void =>
    input.isAtEnd ? to.close() : to.enqueue(input.some(DEFLATE64_STEP));
  const stream = new (lateLibrary('zlib-streams').DecompressionStream)('deflate64-raw');
  const reader = new ReadableStream({ pull }, { highWaterMark: 0 }).pipeThrough(stream).getReader();
  for (let step; !(step = await reader.read()).done;) emit(step.value);
};

const xz: Decoder = (input, emit) => unxz(new PulledBytes(input), emit);

export const DECODERS = { zstd, bzip2, xz, Deflate64: deflate64 };
