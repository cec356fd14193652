// The one way in: a file, an archive, memory or a pipe becomes segments of whole lines in a known encoding.
import { Fault } from '../fault';
import { chunksOf, KIB, MIB, readAt, type Chunks } from './bytes';
import { detectEncoding, type Encoding, type EncodingChoice } from './encoding';
import { MAX_LINE_BYTES } from './line-ends';
import { isArchive, refuseByName, unpacked } from './packed/formats';
import { cutExtent, cutStream, type Segment } from './segments';
import { withSource, type OpenSource, type Source } from './source';
import { discard, peek, replayable } from './streams';

const SAMPLE_BYTES = 4 * KIB;
const SEGMENT_BYTES = 16 * MIB;

export interface InputOptions extends EncodingChoice {
  readonly segmentBytes?: number;
}

/** One reading of a log. */
export interface Pass {
  readonly encoding: Encoding;
  /** Set unless the log is a stream, which is read from its start whatever `from` is. */
  readonly plain?: OpenSource;
  /** `mostBytes` is asked before each is cut, and may ask for a smaller one than usual. */
  readonly segments: (from: number, mostBytes?: () => number | undefined) => AsyncIterable<Segment>;
  /** The share of the log, from 0 to 1, that has been read when a segment ends at an offset. */
  readonly progressAt: (offset: number) => number;
}

export interface Input {
  readonly stored?: OpenSource;
  readonly startPass: () => Promise<Pass>;
}

export function withInput<T>(source: Source, options: InputOptions, use: (input: Input) => Promise<T>): Promise<T> {
  if ('chunks' in source) {
    const replay = replayable(source.chunks);
    return use({ startPass: () => streamPass(source, replay(), Infinity, options) });
  }
  if ('read' in source) return use({ startPass: () => streamPass(source, source.read(), source.size, options) });
  return withSource(source, (stored) => use({ stored, startPass: () => storedPass(source, stored, options) }));
}

async function storedPass(source: Source, stored: OpenSource, options: InputOptions): Promise<Pass> {
  const { bytes, size } = stored;
  const head = await readAt(bytes, 0, SAMPLE_BYTES);
  if ('path' in source) refuseByName(source.path);
  if (isArchive(head)) return streamPass(source, chunksOf(bytes, size), size, options);

  const sample = head.some(Boolean) ? head : await sampleAfterNuls(chunksOf(bytes, Math.min(size, MAX_LINE_BYTES)));
  const encoding = detectEncoding(head, sample, options);
  return {
    encoding,
    plain: stored,
    segments: (from, mostBytes) =>
      cutExtent(
        { bytes, start: Math.max(from, encoding.markLength), end: size },
        encoding,
        () => options.segmentBytes ?? Math.min(mostBytes?.() ?? Infinity, SEGMENT_BYTES),
      ),
    progressAt: (offset) => offset / size,
  };
}

async function streamPass(source: Source, packed: Chunks, size: number, options: InputOptions): Promise<Pass> {
  if ('name' in source) refuseByName(source.name);
  let packedBytes = 0;
  const counted = async function* (): Chunks {
    for await (const chunk of packed) {
      packedBytes += chunk.length;
      yield chunk;
    }
  };
  const progressAt = (): number => packedBytes / size;
  const content = await unpacked(counted());
  let { head, chunks } = await peek(source.copy?.keep(content.chunks) ?? content.chunks, SAMPLE_BYTES);
  for (let wanted = SAMPLE_BYTES; head.length >= wanted && wanted < MAX_LINE_BYTES && isAllNuls(head);) {
    ({ head, chunks } = await peek(chunks, (wanted = head.length * 4)));
  }
  try {
    if (content.bundle) throw new Fault(`This is a ${content.bundle} bundle of several logs. Name one of its members.`);
    const encoding = detectEncoding(head, await sampleAfterNuls([head]), options);
    return { encoding, segments: () => cutStream(chunks, encoding, options.segmentBytes ?? SEGMENT_BYTES), progressAt };
  } catch (error) {
    await discard(chunks);
    throw error;
  }
}

/** A log truncated while its writer went on starts with NULs, which say nothing of its encoding. */
async function sampleAfterNuls(chunks: Chunks | Uint8Array[]): Promise<Uint8Array> {
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += SAMPLE_BYTES) {
      if (!isAllNuls(chunk.subarray(at, at + SAMPLE_BYTES))) {
        return chunk.subarray(at, at + (at > 0 ? 2 : 1) * SAMPLE_BYTES);
      }
    }
  }
  return new Uint8Array();
}

function isAllNuls(bytes: Uint8Array): boolean {
  return bytes[0] === 0 && Buffer.compare(bytes.subarray(1), bytes.subarray(0, -1)) === 0;
}
