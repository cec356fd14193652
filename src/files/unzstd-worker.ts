// The other end of unzstd.ts.
import { type MessagePort, parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { ZSTDDecoder } from 'zstddec/stream';
import type { DecoderMessage } from './unzstd';

const port = parentPort as MessagePort;
const answers = workerData as Int32Array;
let asked = 0;
/** The decoder does not report damage: it gives nothing for ever, and takes no more input. */
let stepsWithoutProgress = 0;

function ask(message: DecoderMessage): Uint8Array | undefined {
  port.postMessage(message);
  // A wake-up may be left over from the answer before.
  while (Atomics.load(answers, 0) === asked) Atomics.wait(answers, 0, asked);
  asked++;
  return receiveMessageOnPort(port)?.message as Uint8Array | undefined;
}

function* input(): Generator<Uint8Array> {
  for (let chunk; (chunk = ask('more')); stepsWithoutProgress = 0) yield chunk;
}

function decode(decoder: ZSTDDecoder): DecoderMessage {
  try {
    for (const chunk of decoder.decodeStreaming(input())) {
      stepsWithoutProgress = chunk.length === 0 ? stepsWithoutProgress + 1 : 0;
      if (stepsWithoutProgress > 100_000) return 'damaged';
      if (chunk.length > 0) ask(chunk);
    }
    return 'done';
  } catch {
    return 'cut off';
  }
}

const decoder = new ZSTDDecoder();
void decoder.init().then(() => ask(decode(decoder)));
