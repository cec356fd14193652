import { isAbsolute } from 'node:path';
import { lateLibrary } from '../bundled';
import { Fault } from '../fault';
import { filesUnder, type Listed } from './folders';
import { compareNaturally } from './natural-order';

/** A glob without a slash is for the file's name. One with a slash may match any ending of its path. */
export function matchesGlob(path: string, glob: string): boolean {
  const pattern = glob.startsWith('/') ? glob : `**/${glob.replace(/^\.\//, '')}`;
  const slashed = process.platform === 'win32' ? path.replaceAll('\\', '/') : path;
  const options = { dot: true, nocase: process.platform !== 'linux' };
  return lateLibrary('picomatch')(pattern, options)(slashed.replace(/^(?:\.\.?\/)+/, ''));
}

/** For a glob that the shell has left alone. A folder that fits stands for its files. */
export async function filesFitting(glob: string): Promise<Listed[]> {
  const pattern = process.platform === 'win32' ? glob.replaceAll('\\', '/') : glob;
  const options = {
    onlyFiles: false,
    expandDirectories: false,
    absolute: isAbsolute(glob),
    caseSensitiveMatch: process.platform !== 'win32',
  };
  const seen = new Set<string>();
  const found = new Map<string, Listed>();
  for (const path of (await lateLibrary('tinyglobby').glob(pattern, options)).sort(compareNaturally)) {
    for (const each of path.endsWith('/') ? await filesUnder(path, seen) : [{ path }]) found.set(each.path, each);
  }
  if (found.size === 0) throw new Fault('No file has this name, or fits it as a glob.');
  return [...found.values()];
}
