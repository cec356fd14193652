import pLimit from 'p-limit';

import type { Stats } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { Fault } from '../fault';
import { type Fingerprint, looksUnchanged, stillHolds, versionOf } from './fingerprint';
import { asFault } from './io-fault';
import { withSource } from './source';

/** How often a followed file is looked at. Polling works on every file system, and holds nothing open. */
export const FOLLOW_MS = 250;

/** A `touched` file has a new time, but its size and both its ends are as they were. A fault is why it cannot be told. */
export type Change = 'none' | 'touched' | 'grown' | 'rewritten' | 'gone' | Fault;

/** Node has four threads for the files of all extensions, and a look at a share that hangs keeps one of them. */
const looks = pLimit(2);

/** Tells how one file has changed, one look at a time. */
export class FileWatch {
  private readonly turns = pLimit(1);
  private next: Promise<Stats> | undefined;
  /** A writer that denies sharing fails while the file is open, so it is opened only once for each version. */
  private readonly judged = new WeakMap<Fingerprint, { readonly version: string; readonly change: Promise<Change> }>();

  constructor(
    private readonly path: string,
    private readonly statOf: (path: string) => Promise<Stats> = stat,
  ) {}

  /** All who ask before a look has started share it. */
  look(): Promise<Stats> {
    return (this.next ??= this.turns(async () => {
      await Promise.resolve();
      this.next = undefined;
      return looks(() => this.statOf(this.path));
    }));
  }

  async changeSince(before: Fingerprint): Promise<Change> {
    try {
      const now = await this.look();
      if (looksUnchanged(before, now)) return 'none';
      const [known, version] = [this.judged.get(before), versionOf(now)];
      const change = known?.version === version ? known.change : this.turns(() => this.judge(before, now));
      this.judged.set(before, { version, change });
      return await change;
    } catch (error) {
      this.judged.delete(before);
      return asFault(error).kind === 'missing' ? 'gone' : asFault(error);
    }
  }

  private async judge(before: Fingerprint, now: Stats): Promise<Change> {
    const likely = now.size === before.size ? 'touched' : now.size > before.size && now.ino === before.ino && 'grown';
    const holds = likely && (await withSource({ path: this.path }, ({ bytes }) => stillHolds(bytes, before)));
    return holds ? likely : 'rewritten';
  }
}
