// Node's own gunzip drops its last lines when the checksum is wrong, and says nothing of bytes after the end.
// So only the inflating is left to it.
import { buf } from 'crc-32';
import * as zlib from 'node:zlib';
import { codeOf, Fault, messageOf } from '../../fault';
import { MIB, type Chunks } from '../bytes';
import { ByteQueue } from './byte-queue';

const [HAS_HEADER_SUM, HAS_EXTRA, HAS_NAME, HAS_COMMENT] = [2, 4, 8, 16];

/** Node has its own, which is faster, from 20.15 on. */
export const crc32: (bytes: Uint8Array, before: number) => number =
  (zlib as Partial<typeof zlib>).crc32 ?? ((bytes, before) => buf(bytes, before) >>> 0);

export async function* gunzip(packed: Chunks): Chunks {
  const input = new ByteQueue(packed);
  const take = async (length: number): Promise<Buffer> => {
    const bytes = await input.take(length);
    if (bytes.length < length) throw new Fault('The gzip archive is cut off.');
    return bytes;
  };
  let wrong: string | undefined;
  try {
    do {
      if ((await input.take(2)).toString('hex') !== '1f8b') {
        throw new Fault('The gzip archive has other bytes after its end, which were not read.');
      }
      const [, flags] = await take(8);
      if (flags & HAS_EXTRA) await take((await take(2)).readUInt16LE());
      for (const flag of [HAS_NAME, HAS_COMMENT]) {
        if (flags & flag) await input.skipUntil((byte) => byte === 0).then(() => take(1));
      }
      if (flags & HAS_HEADER_SUM) await take(2);
      let [sum, size] = [0, 0];
      for await (const chunk of inflate(input, 'gzip archive')) {
        [sum, size] = [crc32(chunk, sum), size + chunk.length];
        yield chunk;
      }
      const trailer = await take(8);
      wrong ??=
        trailer.readUInt32LE() !== sum ? 'checksum' : trailer.readUInt32LE(4) !== size % 2 ** 32 ? 'length' : undefined;
    } while (await input.skipUntil(Boolean));
  } finally {
    await input.close();
  }
  if (wrong) throw new Fault(`The gzip archive is damaged: its ${wrong} is wrong.`);
}

/** One deflate stream. What follows it stays in the queue. */
export async function* inflate(input: ByteQueue, what: string): Chunks {
  const stream = zlib.createInflateRaw({ chunkSize: MIB });
  const feed = async (): Promise<void> => {
    for (let fed = 0, chunk; (chunk = await input.next()); fed += chunk.length) {
      const bytes = chunk;
      await new Promise((resolve) => stream.write(bytes, resolve));
      if (stream.bytesWritten < fed + chunk.length) return input.putBack(chunk.subarray(stream.bytesWritten - fed));
    }
    stream.end();
  };
  const fed = feed().catch((error: Error) => void stream.destroy(error));
  try {
    yield* stream;
    await fed;
  } catch (error) {
    // A stream that fails stops handing out what it has already unpacked.
    for (let rest; (rest = stream.read() as Buffer | null);) yield rest;
    if (codeOf(error) === 'Z_BUF_ERROR') throw new Fault(`The ${what} is cut off.`);
    throw codeOf(error)?.startsWith('Z_') ? new Fault(`The ${what} is damaged: ${messageOf(error)}.`) : error;
  }
}
