// The decoders that run in decoder-worker.ts. Each takes any number of streams in a row, and throws when it cannot go on.
import unbzip2 from 'unbzip2-stream';
import { XzReadableStream } from 'xz-decompress';
import { ZSTDDecoder } from 'zstddec/stream';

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

const bzip2: Decoder = (input, emit) => {
  const stream = unbzip2().on('data', emit);
  for (const chunk of input) stream.write(Buffer.from(chunk));
  stream.end();
};

const xz: Decoder = async (input, emit) => {
  const pull = (to: ReadableStreamDefaultController<Uint8Array>): void => {
    const { value } = input.next();
    if (value) to.enqueue(value);
    else to.close();
  };
  const reader = new XzReadableStream(new ReadableStream({ pull }, { highWaterMark: 0 })).getReader();
  for (let step; !(step = await reader.read()).done;) emit(step.value);
};

export const DECODERS = { zstd, bzip2, xz };
