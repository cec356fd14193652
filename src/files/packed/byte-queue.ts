import type { Chunks } from '../bytes';

/** A stream of bytes of which some can be taken, or put back. */
export class ByteQueue {
  private readonly iterator: AsyncIterator<Uint8Array>;
  private readonly returned: Uint8Array[] = [];

  constructor(chunks: Chunks) {
    this.iterator = chunks[Symbol.asyncIterator]();
  }

  /** Some bytes, or none at the end. */
  async next(): Promise<Uint8Array | undefined> {
    for (let chunk = this.returned.pop(); ;) {
      if (chunk?.length) return chunk;
      const step = await this.iterator.next();
      if (step.done) return undefined;
      chunk = step.value;
    }
  }

  putBack(bytes: Uint8Array): void {
    if (bytes.length > 0) this.returned.push(bytes);
  }

  /** Fewer only at the end. */
  async take(length: number): Promise<Buffer> {
    const parts: Uint8Array[] = [];
    for (let chunk; length > 0 && (chunk = await this.next()); length -= chunk.length) {
      parts.push(chunk.subarray(0, length));
      this.putBack(chunk.subarray(length));
    }
    return Buffer.concat(parts);
  }

  /** Passes over bytes up to the first that `stops`. Returns whether there is one. */
  async skipUntil(stops: (byte: number) => boolean): Promise<boolean> {
    for (let chunk; (chunk = await this.next());) {
      const at = chunk.findIndex(stops);
      if (at < 0) continue;
      this.putBack(chunk.subarray(at));
      return true;
    }
    return false;
  }

  async close(): Promise<void> {
    await this.iterator.return?.();
  }
}
