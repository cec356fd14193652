import { open, stat, type FileHandle } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { Fault } from '../fault';
import { chunksOf, type Bytes, type Chunks } from './bytes';
import { fingerprintOf, type Fingerprint } from './fingerprint';
import { asFault, IS_FOLDER } from './io-fault';
import type { UnpackedCopy } from './unpacked-copy';

const RETRY_MS = [10, 30, 60, 150];

/** A log that can be read at any place. */
export type StoredSource =
  { readonly path: string } | { readonly memory: Uint8Array } | { readonly unpacked: UnpackedCopy };

/** A file in a bundle. It can be read from its start any number of times. */
export interface MemberSource {
  readonly name: string;
  readonly size: number;
  readonly read: () => Chunks;
  /** Of the bundle's file. */
  readonly fingerprint?: Fingerprint;
}

/** With a `copy`, the lines of an archive or a pipe can be read back after the scan. */
export type Source = (StoredSource | MemberSource | { readonly chunks: Chunks }) & { readonly copy?: UnpackedCopy };

export interface OpenSource {
  readonly bytes: Bytes;
  readonly size: number;
  /** Of a file, as it was when opened. */
  readonly fingerprint?: Fingerprint;
}

/** A file is open only for reading, and only while it is in use, so that it can be rotated. */
export async function withSource<T>(source: StoredSource, use: (opened: OpenSource) => Promise<T>): Promise<T> {
  const { close, ...opened } = await openSource(source);
  try {
    return await use(opened);
  } finally {
    await close?.();
  }
}

/** Some of the bytes of a source, or all. It is open only while they are being read. */
export async function* sliceOf(source: StoredSource, start = 0, length?: number, chunkBytes?: number): Chunks {
  const { bytes, size, close } = await openSource(source);
  try {
    yield* chunksOf(bytes, Math.min(size, start + (length ?? size)), start, chunkBytes);
    if (start + (length ?? 0) > size) throw new Fault('The member is cut off.');
  } finally {
    await close?.();
  }
}

async function openSource(source: StoredSource): Promise<OpenSource & { readonly close?: () => unknown }> {
  if ('memory' in source) return { bytes: { memory: source.memory, offset: 0 }, size: source.memory.length };
  if ('unpacked' in source) return { ...(await source.unpacked.borrow()), size: source.unpacked.size };

  // To open a named pipe is to wait for its writer, so the kind of file is checked first.
  const kind = await stat(source.path);
  if (!kind.isFile()) throw new Fault(kind.isDirectory() ? IS_FOLDER : 'This is a pipe or a device, not a file.');
  const file = await openWhenFree(source.path);
  try {
    const bytes = { fd: file.fd };
    const fingerprint = await fingerprintOf(bytes, await file.stat());
    return { bytes, size: fingerprint.size, fingerprint, close: () => file.close() };
  } catch (error) {
    await file.close();
    throw error;
  }
}

/** On Windows a writer may keep readers out, mostly for no longer than it takes to add a line. */
async function openWhenFree(path: string): Promise<FileHandle> {
  for (const pause of RETRY_MS) {
    try {
      return await open(path, 'r');
    } catch (error) {
      if (asFault(error).kind !== 'inUse') throw error;
      await sleep(pause);
    }
  }
  return open(path, 'r');
}
