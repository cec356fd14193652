// The other end of decoder-thread.ts.
import { parentPort, receiveMessageOnPort, workerData, type MessagePort } from 'node:worker_threads';
import type { DecoderMessage, DecoderStart } from './decoder-thread';
import { DECODERS } from './decoders';

const port = parentPort as MessagePort;
const { answers, format } = workerData as DecoderStart;
let asked = 0;
let hasEnded = false;

function ask(message: DecoderMessage): Uint8Array | undefined {
  port.postMessage(message);
  // A wake-up may be left over from the answer before.
  while (Atomics.load(answers, 0) === asked) Atomics.wait(answers, 0, asked);
  asked++;
  return receiveMessageOnPort(port)?.message as Uint8Array | undefined;
}

function* input(): Generator<Uint8Array, void> {
  for (let chunk; (chunk = ask('more'));) yield chunk;
  hasEnded = true;
}

Promise.resolve()
  .then(() => DECODERS[format](input(), (chunk) => void (chunk.length > 0 && ask(chunk))))
  .then(
    () => ask('done'),
    () => ask(hasEnded ? 'cut off' : 'damaged'),
  );
