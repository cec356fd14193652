import { isAbsolute } from 'node:path';
import { createContext, runInContext, type Context } from 'node:vm';
import { lateLibrary } from '../bundled';
import { Fault } from '../fault';
import { filesUnder, type Listed } from './folders';
import { compareNaturally } from './natural-order';

const MOST_MS = 500;
const slowGlobs = new Set<string>();
let context: Context | undefined;

/** A glob without a slash is for the file's name. One with a slash may match any ending of its path. */
export function matchesGlob(path: string, glob: string): boolean {
  const pattern = glob.startsWith('/') ? glob : `**/${glob.replace(/^\.\//, '')}`;
  const slashed = process.platform === 'win32' ? path.replaceAll('\\', '/') : path;
  const options = { dot: true, nocase: process.platform !== 'linux' };
  const picomatch = lateLibrary('picomatch');
  return withinTime(glob, () => picomatch(pattern, options)(slashed.replace(/^(?:\.\.?\/)+/, '')));
}

/** A glob is a regex, which may backtrack for ever. Only `vm` can stop one on the caller's own thread. */
function withinTime(glob: string, match: () => boolean): boolean {
  try {
    if (!slowGlobs.has(glob)) {
      return runInContext('match()', Object.assign((context ??= createContext()), { match }), {
        timeout: MOST_MS,
      }) as boolean;
    }
  } catch (error) {
    if ((error as { code?: unknown }).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    slowGlobs.add(glob);
  }
  throw new Fault(`The glob ${glob.slice(0, 80)} takes too long to match. Give it fewer wildcards.`);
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
