// What a FILE argument stands for: one log, or the logs of a folder, a glob or a bundle.
import { readFileSync, statSync } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import type { Fault } from '../fault';
import { Bundle } from '../files/bundles/bundle';
import { membersAt, pathInBundle } from '../files/bundles/locate';
import { chunksOfPipe, GIB, KIB, type Chunks } from '../files/bytes';
import { filesUnder, type Listed } from '../files/folders';
import { filesFitting } from '../files/glob';
import { asFault } from '../files/io-fault';
import { refuseByName, unpacked } from '../files/packed/formats';
import type { Source, StoredSource } from '../files/source';
import { withLulls } from '../files/streams';
import type { UnpackSpace } from '../files/unpacked-copy';

const SMALL_BYTES = 32 * KIB;

export const space: UnpackSpace = { folder: tmpdir(), limit: () => 32 * GIB, used: 0 };

/** A log, or why there is none under this name. It can be read until the next one is asked for. */
export type Argued = {
  readonly name: string;
  /** It was not named itself. */
  readonly isOfSet: boolean;
} & ({ readonly source: Source } | { readonly fault: Fault });

/** With `isLive`, a pipe that rests has its lines so far scanned. An empty argument is the current folder. */
export async function* logsOf(argument: string, isLive = false): AsyncGenerator<Argued, void> {
  try {
    if (argument === '-') return yield* logsInPipe('-', isLive ? withLulls(process.stdin) : chunksOfPipe(0));
    const inside = await pathInBundle(argument);
    const bundle = inside && (await Bundle.open({ path: inside.file }, space));
    if (bundle) return yield* logsInBundle(inside.file, bundle, inside.member);

    const stats = await stat(argument || '.').catch((error: unknown) => {
      if (!/[*?[{]/.test(argument)) throw error;
    });
    if (!stats || stats.isDirectory()) {
      return yield* logsInSet(argument, stats ? await filesUnder(argument || '.') : await filesFitting(argument));
    }
    // The files under /proc have no size, and can only be read through.
    if (stats.isFile() && stats.size > 0) return yield* logsInFile(argument, false);
    const pipe = await open(argument, 'r');
    try {
      yield* logsInPipe(argument, chunksOfPipe(pipe.fd));
    } finally {
      await pipe.close();
    }
  } catch (error) {
    yield { name: argument, isOfSet: false, fault: asFault(error) };
  }
}

async function* logsInSet(argument: string, files: readonly Listed[]): AsyncGenerator<Argued, void> {
  for (const { path, fault } of files) {
    const name = argument === '' ? path.replace(/^\.\//, '') : path;
    if (fault) yield { name, isOfSet: true, fault };
    else yield* logsInFile(name, true);
  }
}

async function* logsInFile(name: string, isOfSet: boolean): AsyncGenerator<Argued, void> {
  const source = (isOfSet && smallFile(name)) || { path: name };
  const bundle = await Bundle.open(source, space).catch(asFault);
  if (bundle instanceof Bundle) yield* logsInBundle(name, bundle, '');
  else yield bundle ? { name, isOfSet, fault: bundle } : { name, isOfSet, source };
}

/** To read it once, and at once, takes a fraction of the time of opening it for each step. Any trouble is left for those to name. */
function smallFile(path: string): StoredSource | undefined {
  try {
    const stats = statSync(path);
    refuseByName(path);
    return stats.isFile() && stats.size <= SMALL_BYTES ? { memory: readFileSync(path) } : undefined;
  } catch {
    return undefined;
  }
}

async function* logsInPipe(name: string, piped: Chunks): AsyncGenerator<Argued, void> {
  refuseByName(name);
  const { chunks, bundle: format } = await unpacked(piped);
  const bundle = format && (await Bundle.open({ read: () => chunks, name, size: 0 }, space));
  if (bundle) yield* logsInBundle(name, bundle, '');
  else yield { name, isOfSet: false, source: { chunks } };
}

async function* logsInBundle(file: string, bundle: Bundle, wanted: string): AsyncGenerator<Argued, void> {
  const nameOf = (member: string): string => (member === '' ? file : `${file}/${member}`);
  try {
    const members = wanted === '' && bundle.members.length > 0 ? bundle.members : membersAt(bundle, wanted);
    const isOfSet = wanted === '' || members[0].name !== wanted;
    for (const member of members) yield { ...member, name: nameOf(member.name), isOfSet };
  } finally {
    await bundle.close();
  }
}
