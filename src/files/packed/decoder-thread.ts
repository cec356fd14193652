import { on } from 'node:events';
import { Worker } from 'node:worker_threads';
import { bundledFile } from '../../bundled';
import { Fault } from '../../fault';
import type { Chunks } from '../bytes';

/** The decoder asks for input and hands over output one message at a time, and waits for an answer to each. */
export type DecoderMessage = Uint8Array | 'more' | 'done' | 'cut off' | 'damaged';

/** What a decoder cannot tell from damage. */
const UNSUPPORTED = {
  zstd: ', or needs a window of more than 128 MiB',
  bzip2: '',
  xz: ', or has an unusual filter or check',
};

export interface DecoderStart {
  readonly format: 'zstd' | 'bzip2' | 'xz';
  readonly answers: Int32Array;
}

/** These decoders are synchronous, so each has a thread of its own. */
export function decoderOf(format: DecoderStart['format']): (packed: Chunks) => Chunks {
  return (packed) => decoded(packed, format);
}

async function* decoded(packed: Chunks, format: DecoderStart['format']): Chunks {
  const answers = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(bundledFile('decoder-worker.js'), { workerData: { answers, format }, execArgv: [] });
  const input = packed[Symbol.asyncIterator]();
  const answer = (chunk?: Uint8Array): void => {
    worker.postMessage(chunk);
    Atomics.add(answers, 0, 1);
    Atomics.notify(answers, 0);
  };
  try {
    for await (const [message] of on(worker, 'message') as AsyncIterable<[DecoderMessage]>) {
      if (message === 'done') return;
      if (message === 'more') {
        const step = await input.next();
        answer(step.done ? undefined : step.value);
      } else if (typeof message === 'string') {
        const alternative = message === 'damaged' ? UNSUPPORTED[format] : '';
        throw new Fault(`The ${format} archive is ${message}${alternative}.`);
      } else {
        answer();
        yield message;
      }
    }
  } finally {
    await Promise.all([worker.terminate(), input.return?.()]);
  }
}
