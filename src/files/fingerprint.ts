import { createHash } from 'node:crypto';
import type { Stats } from 'node:fs';
import { type Bytes, KIB, readAt } from './bytes';

const SAMPLE_BYTES = 4 * KIB;

/** Enough of a file at one moment to tell later whether it has only been added to. */
export interface Fingerprint {
  readonly ino: number;
  readonly size: number;
  readonly mtimeMs: number;
  /** Of its first and last bytes. A file that was emptied and written again may be longer than before. */
  readonly hash: string;
}

export async function fingerprintOf(bytes: Bytes, { ino, size, mtimeMs }: Stats): Promise<Fingerprint> {
  return { ino, size, mtimeMs, hash: await hashOfEnds(bytes, size) };
}

export function looksUnchanged(before: Fingerprint, now: Omit<Fingerprint, 'hash'>): boolean {
  return versionOf(now) === versionOf(before);
}

/** Differs whenever the file does. */
export function versionOf({ ino, size, mtimeMs }: Omit<Fingerprint, 'hash'>): string {
  return `${ino} ${size} ${mtimeMs}`;
}

/** Whether an open file still starts with the bytes that it had. */
export async function stillHolds(bytes: Bytes, before: Fingerprint): Promise<boolean> {
  return (await hashOfEnds(bytes, before.size)) === before.hash;
}

async function hashOfEnds(bytes: Bytes, size: number): Promise<string> {
  const length = Math.min(size, SAMPLE_BYTES);
  const [head, tail] = await Promise.all([readAt(bytes, 0, length), readAt(bytes, size - length, length)]);
  return createHash('sha256').update(head).update(tail).digest('base64');
}
