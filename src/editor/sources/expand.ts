import { FileType, Uri, workspace } from 'vscode';
import { Fault } from '../../fault';
import { isBinary } from '../../files/binary';
import { Bundle } from '../../files/bundles/bundle';
import { membersAt, pathInBundle } from '../../files/bundles/locate';
import { filesUnder } from '../../files/folders';
import { asFault } from '../../files/io-fault';
import { compareNaturally } from '../../files/natural-order';
import type { Source } from '../../files/source';
import type { Bundles } from './bundles';
import { keyOf, nameOf } from './uris';

/** The logs that some URIs stand for. */
export interface Target {
  /** The first that was named. */
  readonly uri: Uri;
  readonly logs: readonly Uri[];
  /** The keys of those that were not named themselves, but found in a folder or a bundle. */
  readonly found: ReadonlySet<string>;
  /** Why there may be more logs than these. */
  readonly faults: readonly string[];
  /** How many files were left out as no logs. */
  readonly binaries: number;
}

export const isSingle = ({ logs, found }: Target): boolean => logs.length === 1 && found.size === 0;

/** Each folder and bundle stands for the logs in it. */
export async function expand(bundles: Bundles, uris: readonly Uri[], { skipsBinaries = false } = {}): Promise<Target> {
  let binaries = 0;
  const logs = new Map<string, Uri>();
  const [found, faults] = [new Set<string>(), new Array<string>()];
  for (const uri of uris.toSorted((a, b) => compareNaturally(a.path, b.path))) {
    for (const file of await filesOf(uri, faults)) {
      for (const { log, source } of await membersOf(bundles, file, faults)) {
        if (skipsBinaries && log !== uri && source && (await isBinary(log.path, source))) {
          binaries++;
          continue;
        }
        logs.set(keyOf(log), log);
        if (log !== uri) found.add(keyOf(log));
      }
    }
  }
  if (logs.size === 0) {
    throw new Fault(faults.at(0) ?? `There are no ${binaries > 0 ? 'logs' : 'files'} in ${nameOf(uris[0])}.`);
  }
  return { uri: uris[0], logs: [...logs.values()], found, faults, binaries };
}

/** A file that cannot be looked into stands for itself. Its scan will say what is wrong with it. */
async function membersOf(bundles: Bundles, uri: Uri, faults: string[]): Promise<{ log: Uri; source?: Source }[]> {
  if (uri.scheme !== 'file') return [{ log: uri }];
  const { file, member } = (await pathInBundle(uri.fsPath)) ?? { file: uri.fsPath, member: '' };
  const bundle = await bundles.at(file).catch((error: unknown) => {
    const { kind, message } = asFault(error);
    if (kind === 'bundle') faults.push(`${nameOf(uri)}: ${message}`);
    return kind === 'bundle' ? 'refused' : undefined;
  });
  if (!(bundle instanceof Bundle)) return bundle ? [] : [{ log: uri, source: { path: file } }];
  const base = Uri.file(file);
  return (member === '' ? bundle.members : membersAt(bundle, member)).flatMap((each) => {
    if (each.name === '' && 'fault' in each) return (faults.push(`${nameOf(base)}: ${each.fault.message}`), []);
    const log = each.name === member ? uri : base.with({ path: `${base.path}/${each.name}` });
    return { log, source: 'source' in each ? each.source : undefined };
  });
}

async function filesOf(uri: Uri, faults: string[]): Promise<Uri[]> {
  const isFolder = (type: FileType): boolean => (type & FileType.Directory) !== 0;
  if (uri.scheme === 'file' && (await pathInBundle(uri.fsPath))) return [uri];
  const stats = await Promise.resolve(workspace.fs.stat(uri)).catch(() => undefined);
  if (!stats || !isFolder(stats.type)) return [uri];
  if (uri.scheme === 'file') {
    const listed = await filesUnder(uri.fsPath);
    for (const { path, fault } of listed) if (fault) faults.push(`${path}: ${fault.message}`);
    return listed.filter(({ fault }) => !fault).map(({ path }) => Uri.file(path));
  }
  const files = (await workspace.fs.readDirectory(uri)).filter(([, type]) => !isFolder(type)).map(([name]) => name);
  return files.sort(compareNaturally).map((name) => Uri.joinPath(uri, name));
}
