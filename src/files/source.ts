import { type FileHandle, open, stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { Fault } from '../fault';
import type { Bytes, Chunks } from './bytes';
import { type Fingerprint, fingerprintOf } from './fingerprint';
import { asFault, InUse, IS_FOLDER } from './io-fault';
import type { UnpackedCopy } from './unpacked-copy';

const RETRY_MS = [10, 30, 60, 150];

/** A log that can be read at any place. */
export type StoredSource = { readonly path: string } | { readonly memory: Uint8Array };

/** With a `copy`, the lines of an archive or a pipe can be read back after the scan. */
export type Source = (StoredSource | { readonly chunks: Chunks }) & { readonly copy?: UnpackedCopy };

export interface OpenSource {
  readonly bytes: Bytes;
  readonly size: number;
  /** Of a file, as it was when opened. */
  readonly fingerprint?: Fingerprint;
}

/** A file is open only for reading, and only while it is in use, so that it can be rotated. */
export async function withSource<T>(source: StoredSource, use: (opened: OpenSource) => Promise<T>): Promise<T> {
  if ('memory' in source) return use({ bytes: { memory: source.memory, offset: 0 }, size: source.memory.length });

  // To open a named pipe is to wait for its writer, so the kind of file is checked first.
  const kind = await stat(source.path);
  if (!kind.isFile()) throw new Fault(kind.isDirectory() ? IS_FOLDER : 'This is a pipe or a device, not a file.');
  const file = await openWhenFree(source.path);
  try {
    const bytes = { fd: file.fd };
    const fingerprint = await fingerprintOf(bytes, await file.stat());
    return await use({ bytes, size: fingerprint.size, fingerprint });
  } finally {
    await file.close();
  }
}

/** On Windows a writer may keep readers out, mostly for no longer than it takes to add a line. */
async function openWhenFree(path: string): Promise<FileHandle> {
  for (const pause of RETRY_MS) {
    try {
      return await open(path, 'r');
    } catch (error) {
      if (!(asFault(error) instanceof InUse)) throw error;
      await sleep(pause);
    }
  }
  return open(path, 'r');
}
