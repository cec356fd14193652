import type { Stats } from 'node:fs';
import { KIB, readAt, type Bytes } from './bytes';

const SAMPLE_BYTES = 4 * KIB;

/** Enough of a file at one moment to tell later whether it has only been added to. */
export interface Fingerprint {
  readonly ino: number;
  readonly size: number;
  readonly mtimeMs: number;
  /** Its first and last bytes. A file that was emptied and written again may be longer than before. */
  readonly ends: string;
}

export async function fingerprintOf(bytes: Bytes, { ino, size, mtimeMs }: Stats): Promise<Fingerprint> {
  return { ino, size, mtimeMs, ends: await endsOf(bytes, size) };
}

export function looksUnchanged(before: Fingerprint, now: Omit<Fingerprint, 'ends'>): boolean {
  return versionOf(now) === versionOf(before);
}

/** Differs whenever the file does. */
export function versionOf({ ino, size, mtimeMs }: Omit<Fingerprint, 'ends'>): string {
  return `${ino} ${size} ${mtimeMs}`;
}

/** Whether an open file still starts with the bytes that it had. */
export async function stillHolds(bytes: Bytes, before: Fingerprint): Promise<boolean> {
  return (await endsOf(bytes, before.size)) === before.ends;
}

async function endsOf(bytes: Bytes, size: number): Promise<string> {
  const length = Math.min(size, SAMPLE_BYTES);
  const [head, tail] = await Promise.all([readAt(bytes, 0, length), readAt(bytes, size - length, length)]);
  return Buffer.concat([head, tail]).toString('latin1');
}
