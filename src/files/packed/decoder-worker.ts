// The other end of decoder-thread.ts. It is sent the format of one archive after another.
import { parentPort, receiveMessageOnPort, workerData, type MessagePort } from 'node:worker_threads';
import { ENOUGH, type DecoderFormat, type DecoderMessage } from './decoder-thread';
import { DECODERS } from './decoders';

const port = parentPort as MessagePort;
const answers = workerData as Int32Array;
let asked = 0;

async function decode(format: DecoderFormat): Promise<DecoderMessage> {
  let outcome: DecoderMessage = 'damaged';
  let isOver = false;
  function ask(message: DecoderMessage): Uint8Array | undefined {
    // A decoder that reads ahead may ask again after the end.
    if (isOver) throw new Error('No more is wanted.');
    port.postMessage(message);
    // A wake-up may be left over from the answer before.
    while (Atomics.load(answers, 0) === asked) Atomics.wait(answers, 0, asked);
    asked++;
    const answer = receiveMessageOnPort(port)?.message as Uint8Array | typeof ENOUGH | undefined;
    if (answer !== ENOUGH) return answer;
    [outcome, isOver] = ['done', true];
    return ask(message);
  }
  function* input(): Generator<Uint8Array, void> {
    for (let chunk; (chunk = ask('more'));) yield chunk;
    outcome = 'cut off';
  }
  try {
    await DECODERS[format](input(), (chunk) => void (chunk.length > 0 && ask(chunk)));
    return 'done';
  } catch {
    return outcome;
  } finally {
    isOver = true;
  }
}

port.on('message', (format: DecoderFormat) => void decode(format).then((outcome) => port.postMessage(outcome)));
