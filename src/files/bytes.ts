import { read, readSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { codeOf } from '../fault';

export const KIB = 1024;
export const MIB = 1024 * KIB;
export const GIB = 1024 * MIB;
const CHUNK_BYTES = 256 * KIB;

/** Bytes that any thread can read at any place: an open file, or shared memory that holds those from `offset` on. */
export type Bytes = { readonly fd: number } | { readonly memory: Uint8Array; readonly offset: number };
export type Chunks = AsyncIterable<Uint8Array>;

const readAsync = promisify(read);

export function sharedBuffer(length: number): Buffer {
  return Buffer.from(new SharedArrayBuffer(length));
}

/** Shorter than asked for only at the end of the bytes. */
export async function readAt(bytes: Bytes, position: number, length: number): Promise<Uint8Array> {
  if ('memory' in bytes) return bytes.memory.subarray(position - bytes.offset, position - bytes.offset + length);
  const buffer = Buffer.allocUnsafe(length);
  let filled = 0;
  for (let count = -1; count !== 0 && filled < length; filled += count) {
    count = (await readAsync(bytes.fd, buffer, filled, length - filled, position + filled)).bytesRead;
  }
  return buffer.subarray(0, filled);
}

/** For workers. Returns whether there were enough bytes to fill `target`. */
export function fillSync(target: Uint8Array, bytes: Bytes, position: number): boolean {
  if ('memory' in bytes) {
    const part = bytes.memory.subarray(position - bytes.offset, position - bytes.offset + target.length);
    target.set(part);
    return part.length === target.length;
  }
  for (let filled = 0, count; filled < target.length; filled += count) {
    count = readSync(bytes.fd, target, filled, target.length - filled, position + filled);
    if (count === 0) return false;
  }
  return true;
}

export async function* chunksOf(bytes: Bytes, size: number, start = 0, chunkBytes = CHUNK_BYTES): Chunks {
  for (let position = start; position < size; position += chunkBytes) {
    yield await readAt(bytes, position, Math.min(chunkBytes, size - position));
  }
}

export async function* chunksOfPipe(fd: number): Chunks {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  for (;;) {
    try {
      const { bytesRead } = await readAsync(fd, buffer, 0, buffer.length, null);
      if (bytesRead === 0) return;
      yield Buffer.from(buffer.subarray(0, bytesRead));
    } catch (error) {
      // Windows reports the end of a pipe as an error. Elsewhere, a pipe may have been set not to wait for its writer.
      if (codeOf(error) === 'EOF') return;
      if (codeOf(error) !== 'EAGAIN') throw error;
      await sleep(2);
    }
  }
}
