import { readdir, realpath, stat } from 'node:fs/promises';
import { sep } from 'node:path';
import type { Fault } from '../fault';
import { asFault } from './io-fault';
import { compareNaturally } from './natural-order';

/** A folder that cannot be listed stands for itself, with the reason. */
export interface Listed {
  readonly path: string;
  readonly fault?: Fault;
}

/** The files in a folder and below, in natural order. Links are followed, to each folder once. `.git` is left out. */
export async function filesUnder(folder: string, seen = new Set<string>()): Promise<Listed[]> {
  try {
    const real = await realpath(folder);
    if (seen.has(real)) return [];
    seen.add(real);
    const separator = /[\\/]$/.test(folder) ? '' : folder.includes('\\') ? sep : '/';
    const found: Listed[][] = [];
    for (const entry of (await readdir(folder, { withFileTypes: true })).sort((a, b) =>
      compareNaturally(a.name, b.name),
    )) {
      const path = folder + separator + entry.name;
      const kind = entry.isSymbolicLink() ? await stat(path).catch(() => undefined) : entry;
      if (kind?.isFile()) found.push([{ path }]);
      else if (kind?.isDirectory() && entry.name !== '.git') found.push(await filesUnder(path, seen));
    }
    return found.flat();
  } catch (error) {
    return [{ path: folder, fault: asFault(error) }];
  }
}
