import { on } from 'node:events';
import { Worker } from 'node:worker_threads';
import { bundledFile } from '../bundled';
import { Fault } from '../fault';
import type { Chunks } from './bytes';

/** The decoder asks for input and hands over output one message at a time, and waits for an answer to each. */
export type DecoderMessage = Uint8Array | 'more' | 'done' | 'cut off' | 'damaged';

/** The decoder is synchronous, so it has a thread of its own. */
export async function* unzstd(packed: Chunks): Chunks {
  const answers = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(bundledFile('unzstd-worker.js'), { workerData: answers, execArgv: [] });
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
        const alternative = message === 'damaged' ? ', or needs a window of more than 128 MiB' : '';
        throw new Fault(`The zstd archive is ${message}${alternative}.`);
      } else {
        answer();
        yield message;
      }
    }
  } finally {
    await Promise.all([worker.terminate(), input.return?.()]);
  }
}
