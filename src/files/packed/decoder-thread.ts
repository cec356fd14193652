import { on } from 'node:events';
import { Worker } from 'node:worker_threads';
import { bundledFile } from '../../bundled';
import { Fault } from '../../fault';
import type { Chunks } from '../bytes';

/** The decoder asks for input and hands over output one message at a time, and waits for an answer to each but its last. */
export type DecoderMessage = Uint8Array | 'more' | 'done' | 'cut off' | 'damaged';

/** What a decoder cannot tell from damage. */
const UNSUPPORTED = {
  zstd: ', or needs a window of more than 128 MiB',
  bzip2: '',
  xz: ', has an unusual filter, or refers more than 64 MiB back',
  Deflate64: '',
};

export type DecoderFormat = keyof typeof UNSUPPORTED;

/** The answer to a decoder whose output is no longer wanted. It then says that it is done. */
export const ENOUGH = 'enough';

interface DecoderThread {
  readonly worker: Worker;
  readonly answers: Int32Array;
}

const IDLE_MS = 5000;
/** A worker takes longer to start than a small log to unpack, so one is kept for a while. */
let idle: { readonly thread: DecoderThread; readonly timer: NodeJS.Timeout } | undefined;

function takeThread(): DecoderThread {
  const kept = idle?.thread;
  clearTimeout(idle?.timer);
  idle = undefined;
  kept?.worker.ref();
  const answers = new Int32Array(new SharedArrayBuffer(4));
  return (
    kept ?? { answers, worker: new Worker(bundledFile('decoder-worker.js'), { workerData: answers, execArgv: [] }) }
  );
}

function keep(thread: DecoderThread): void {
  thread.worker.unref();
  idle = { thread, timer: setTimeout(() => void takeThread().worker.terminate(), IDLE_MS).unref() };
}

/** These decoders are synchronous, so each has a thread of its own. */
export function decoderOf(format: DecoderFormat): (packed: Chunks) => Chunks {
  return (packed) => decoded(packed, format);
}

async function* decoded(packed: Chunks, format: DecoderFormat): Chunks {
  const thread = takeThread();
  const { worker, answers } = thread;
  const input = packed[Symbol.asyncIterator]();
  const messages = on(worker, 'message') as AsyncIterableIterator<[DecoderMessage]>;
  const next = async (): Promise<DecoderMessage> => ((await messages.next()).value as [DecoderMessage])[0];
  const answer = (reply?: Uint8Array | typeof ENOUGH): void => {
    worker.postMessage(reply);
    Atomics.add(answers, 0, 1);
    Atomics.notify(answers, 0);
  };
  let state: 'busy' | 'done' | 'spent' = 'spent';
  worker.postMessage(format);
  try {
    for (let message; (message = await next()) !== 'done'; state = 'spent') {
      if (message === 'more') {
        const step = await input.next();
        answer(step.done ? undefined : step.value);
      } else if (typeof message === 'string') {
        throw new Fault(`The ${format} archive is ${message}${message === 'damaged' ? UNSUPPORTED[format] : ''}.`);
      } else {
        answer();
        state = 'busy';
        yield message;
      }
    }
    state = 'done';
  } finally {
    // The xz decoder holds a lock until its stream ends, so its thread is of no more use.
    if (state === 'busy' && format !== 'xz') {
      let message;
      while ((message = await next()) === 'more' || typeof message !== 'string') answer(ENOUGH);
      if (message === 'done') state = 'done';
    }
    await Promise.all([messages.return?.(), input.return?.()]);
    if (state === 'done' && !idle) keep(thread);
    else await worker.terminate();
  }
}
