import { stat } from 'node:fs/promises';
import { type Fingerprint, looksUnchanged, stillHolds } from './fingerprint';
import { withSource } from './source';

/** How often a followed file is looked at. Polling works on every file system, and holds nothing open. */
export const FOLLOW_MS = 250;

export type Change = 'none' | 'grown' | 'rewritten' | 'gone';

export async function changeSince(before: Fingerprint, path: string): Promise<Change> {
  try {
    const now = await stat(path);
    if (looksUnchanged(before, now)) return 'none';
    const mayHaveGrown = now.ino === before.ino && now.size > before.size;
    return mayHaveGrown && (await withSource({ path }, ({ bytes }) => stillHolds(bytes, before)))
      ? 'grown'
      : 'rewritten';
  } catch {
    return 'gone';
  }
}

/** Differs whenever the file does. */
export async function versionOf(path: string): Promise<string> {
  const stats = await stat(path).catch(() => undefined);
  return `${stats?.ino} ${stats?.size} ${stats?.mtimeMs}`;
}
