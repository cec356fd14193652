// Where a path leads. It is resolved once, and what is then read is what was checked.
import { realpath } from 'node:fs/promises';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { pathInBundle } from './bundles/locate';
import { filesUnder } from './folders';

export interface Destination {
  /** The file or the folder, with no link and no `..` below the root that it is in. */
  readonly path: string;
  /** The rest of a path that goes on inside a file. It is only ever looked up in that file, as a name. */
  readonly member?: string;
  /** The files that would be read, and are in none of the roots. */
  readonly outside: readonly string[];
}

/** `path` is absolute. */
export async function destinationOf(path: string, roots: readonly string[]): Promise<Destination> {
  const real = (each: string): Promise<string> => realpath(each).catch(() => resolve(each));
  const realRoots = await Promise.all(roots.map(real));
  const rootOf = (each: string): number =>
    realRoots.findIndex((root) => !isAbsolute(relative(root, each)) && relative(root, each).split(sep)[0] !== '..');

  const { file = path, member } = (await pathInBundle(path)) ?? {};
  const own = await real(file);
  const root = rootOf(own);
  if (root < 0) return { path: own, member, outside: [own] };
  const files = await Promise.all((await filesUnder(own)).map((each) => real(each.path)));
  return {
    path: join(roots[root], relative(realRoots[root], own)),
    member,
    outside: files.filter((each) => rootOf(each) < 0),
  };
}
