// Cuts a log into pieces of whole lines, which workers can scan apart.
import { inParallel } from '../in-parallel';
import { KIB, MIB, readAt, sharedBuffer, type Bytes, type Chunks } from './bytes';
import type { Encoding } from './encoding';
import { lastLineStart, MAX_LINE_BYTES } from './line-ends';

export interface Extent {
  readonly bytes: Bytes;
  readonly start: number;
  readonly end: number;
}

export interface Segment extends Extent {
  /** It ends the log, and a writer may yet add to its last line. */
  readonly unfinished?: boolean;
  /** No more is to come for now. */
  readonly isBeforeLull?: boolean;
  /** Lets its memory be used for another segment. */
  readonly release?: () => void;
}

/** The first segments are small, so that first results come at once. */
const FIRST_BYTES = 256 * KIB;
const MOST_STREAM_BYTES = 2 * MIB;
const PROBE_BYTES = 4 * KIB;
/** The places to cut at are looked for ahead, so that no thread waits for its next segment. */
const CUTS_AHEAD = 4;
/** Without a line end in this many bytes, a segment is passed on as it is, for its reader to refuse. */
const HOPELESS_BYTES = MAX_LINE_BYTES + 4;

const even = (length: number): number => length + (length % 2);

export async function* cutExtent(
  { bytes, start, end }: Extent,
  encoding: Encoding,
  mostBytes: () => number,
): AsyncGenerator<Segment> {
  const cutIn = (piece: Extent): Promise<number | undefined> => lastLineStartIn(piece, encoding);
  for await (const [piece, cut] of inParallel(piecesOf({ bytes, start, end }, mostBytes), CUTS_AHEAD, cutIn)) {
    if (cut !== undefined) {
      yield { bytes, start, end: cut };
      start = cut;
    } else if (piece.start - start > HOPELESS_BYTES) break;
  }
  if (start < end) yield { bytes, start, end, unfinished: true };
}

function* piecesOf({ bytes, start, end }: Extent, mostBytes: () => number): Generator<Extent> {
  for (let length = FIRST_BYTES; start < end; start += length, length *= 2) {
    length = even(Math.min(length, mostBytes()));
    yield { bytes, start, end: Math.min(end, start + length) };
  }
}

async function lastLineStartIn({ bytes, start, end }: Extent, encoding: Encoding): Promise<number | undefined> {
  for (let from = even(end - start) + start, length = PROBE_BYTES; end > start; end = from, length = 64 * PROBE_BYTES) {
    from = Math.max(start, from - length);
    const cut = lastLineStart(await readAt(bytes, from, end - from), encoding);
    if (cut > 0) return from + cut;
  }
  return undefined;
}

/** When the stream fails, its whole lines come first and then the failure. Half a line could give a wrong answer. */
export async function* cutStream(chunks: Chunks, encoding: Encoding, mostBytes: number): AsyncGenerator<Segment> {
  const pending = new PendingBytes(encoding, even(Math.min(mostBytes, MOST_STREAM_BYTES)));
  let skip = encoding.markLength;
  try {
    for await (const chunk of chunks) {
      if (chunk.length === 0) yield* pending.takeLines().map((segment) => ({ ...segment, isBeforeLull: true }));
      for (let rest = chunk.subarray(skip); rest.length > 0;) {
        rest = pending.fill(rest);
        if (pending.isFull) yield* pending.takeLines();
        if (pending.length > HOPELESS_BYTES) return yield* pending.takeAll();
      }
      skip = 0;
    }
  } catch (error) {
    yield* pending.takeLines();
    throw error;
  }
  yield* pending.takeAll();
}

/** Shared memory is freed only when every thread has collected its garbage, so buffers are used again. */
class PendingBytes {
  length = 0;
  private offset: number;
  private buffer: Uint8Array;
  private readonly spare: Uint8Array[] = [];

  constructor(
    private readonly encoding: Encoding,
    private readonly usualSize: number,
  ) {
    this.offset = encoding.markLength;
    this.buffer = sharedBuffer(usualSize);
  }

  get isFull(): boolean {
    return this.length === this.buffer.length;
  }

  /** Returns what did not fit. */
  fill(bytes: Uint8Array): Uint8Array {
    if (this.isFull) this.moveTo(sharedBuffer(Math.min(this.length * 2, HOPELESS_BYTES + 2)), 0);
    const part = bytes.subarray(0, this.buffer.length - this.length);
    this.buffer.set(part, this.length);
    this.length += part.length;
    return bytes.subarray(part.length);
  }

  takeLines(): Segment[] {
    return this.take(lastLineStart(this.buffer.subarray(0, this.length), this.encoding));
  }

  takeAll(): Segment[] {
    return this.take(this.length);
  }

  private take(count: number): Segment[] {
    if (count === 0) return [];
    const { buffer, offset, usualSize } = this;
    const left = this.length - count;
    this.moveTo(left < usualSize ? (this.spare.pop() ?? sharedBuffer(usualSize)) : sharedBuffer(buffer.length), count);
    const release = (): void => void (buffer.length === usualSize && this.spare.push(buffer));
    return [{ bytes: { memory: buffer, offset }, start: offset, end: offset + count, release }];
  }

  private moveTo(buffer: Uint8Array, from: number): void {
    buffer.set(this.buffer.subarray(from, this.length));
    this.buffer = buffer;
    this.length -= from;
    this.offset += from;
  }
}
