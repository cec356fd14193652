import { mkdir, open, statfs, unlink, type FileHandle } from 'node:fs/promises';
import { join } from 'node:path';
import { Fault } from '../fault';
import { GIB, MIB, type Bytes, type Chunks } from './bytes';
import { asFault } from './io-fault';

const CHECK_FREE_SPACE_EVERY = 64 * MIB;

/** Where unpacked copies go, and how much all of them may take. */
export interface UnpackSpace {
  readonly folder: string;
  readonly limit: () => number;
  /** The free bytes of the folder's disk. */
  readonly free?: () => Promise<number>;
  used: number;
}

/**
 * The content of one archive, kept so that its lines can be read back. The file loses its name as soon as it
 * is open: nobody else can read it, and the system frees it when it is closed, even by a crash.
 */
export class UnpackedCopy {
  private file: Promise<FileHandle> | undefined;
  size = 0;
  private checkedUpTo = 0;
  private closed = false;
  private readonly loans = new Set<Promise<unknown>>();

  constructor(private readonly space: UnpackSpace) {}

  /** Passes the content on, and writes what an earlier scan has not. */
  async *keep(chunks: Chunks): Chunks {
    let position = 0;
    for await (const chunk of chunks) {
      if (position + chunk.length > this.size) await this.write(chunk, position);
      position += chunk.length;
      yield chunk;
    }
  }

  async fill(chunks: Chunks): Promise<void> {
    const kept = this.keep(chunks)[Symbol.asyncIterator]();
    while (!(await kept.next()).done);
  }

  /** Its file stays open until they are given back, or a worker might read another file under the same number. */
  async borrow(): Promise<{ readonly bytes: Bytes; readonly close: () => void }> {
    const file = this.open();
    let close = (): void => undefined;
    const loan: Promise<unknown> = new Promise<void>((resolve) => (close = resolve)).then(() =>
      this.loans.delete(loan),
    );
    this.loans.add(loan);
    const { fd } = await file.catch((error: unknown) => (close(), Promise.reject(asFault(error))));
    return { bytes: { fd }, close };
  }

  async close(): Promise<void> {
    this.closed = true;
    this.space.used -= this.size;
    this.size = 0;
    await Promise.all(this.loans);
    await (await this.file?.catch(() => undefined))?.close();
  }

  private open(): Promise<FileHandle> {
    if (this.closed) throw new Fault('The unpacked copy of the archive is gone. Refresh the result.');
    return (this.file ??= openNameless(this.space.folder));
  }

  private async write(chunk: Uint8Array, position: number): Promise<void> {
    const file = await this.open();
    const end = position + chunk.length;
    await this.checkRoom(end);
    for (let written = 0; written < chunk.length;) {
      written += (await file.write(chunk, written, chunk.length - written, position + written)).bytesWritten;
    }
    if (this.closed || end <= this.size) return;
    this.space.used += end - this.size;
    this.size = end;
  }

  private async checkRoom(end: number): Promise<void> {
    const { folder, used } = this.space;
    const limit = this.space.limit();
    if (used + end - this.size > limit) {
      throw new Fault(
        `Unpacked archives have reached the limit of ${limit / GIB} GiB, which is the setting lineRanges.maxUnpackedGiB.`,
      );
    }
    if (end <= this.checkedUpTo) return;
    const left = (await (this.space.free?.() ?? freeBytes(folder))) - (end - this.size);
    // To keep a whole GiB free would refuse three lines on a small disk.
    const spare = left - Math.min(GIB, end);
    if (spare < 0) throw new Fault('The disk is nearly full, so no more of the log is copied to it.');
    this.checkedUpTo = end + Math.min(CHECK_FREE_SPACE_EVERY, spare / 2);
  }
}

async function freeBytes(folder: string): Promise<number> {
  const { bavail, bsize } = await statfs(folder);
  return bavail * bsize;
}

async function openNameless(folder: string): Promise<FileHandle> {
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const path = join(folder, crypto.randomUUID());
  const file = await open(path, 'wx+', 0o600);
  await unlink(path);
  return file;
}
