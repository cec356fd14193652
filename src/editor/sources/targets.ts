import { FileType, Uri, window, workspace } from 'vscode';
import { fieldsOf, optional, type Fields } from '../../criteria/read-criterion';
import { Fault } from '../../fault';
import { Bundle, BundleFault } from '../../files/bundles/bundle';
import { membersAt, pathInBundle } from '../../files/bundles/locate';
import { filesUnder } from '../../files/folders';
import { compareNaturally } from '../../files/natural-order';
import { isApiCall } from '../commands';
import type { Surfaces } from '../surfaces';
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
}

export const isSingle = ({ logs, found }: Target): boolean => logs.length === 1 && found.size === 0;

/** Tells which logs a command is meant for. */
export class Targets {
  constructor(
    private readonly surfaces: Surfaces,
    private readonly bundles: Bundles,
  ) {}

  /** The `uri` argument of the API, what was clicked in the Explorer, or else the active tab. */
  named([first, selected]: readonly unknown[]): Uri[] {
    const given = isApiCall(first) ? uriIn(fieldsOf(first, 'The argument')) : first;
    if (given instanceof Uri) {
      const others = given === first && Array.isArray(selected) ? selected.filter((each) => each instanceof Uri) : [];
      return (others.length > 0 ? others : [given]).map((uri) => this.surfaces.logOf(uri));
    }
    const active = this.surfaces.activeLog;
    if (!active) throw new Fault('No log is open. Open one, or right-click it in the Explorer.');
    return [active];
  }

  /** As `named`, but a user who has no log open is asked for one. */
  async namedOrChosen(args: readonly unknown[]): Promise<Uri[] | undefined> {
    if (args[0] instanceof Uri || isApiCall(args[0]) || this.surfaces.activeLog) return this.named(args);
    return window.showOpenDialog({ title: 'Choose a Log', canSelectMany: true });
  }

  /** Each folder and bundle stands for the logs in it. */
  async expand(uris: readonly Uri[]): Promise<Target> {
    const logs = new Map<string, Uri>();
    const [found, faults] = [new Set<string>(), new Array<string>()];
    for (const uri of uris.toSorted((a, b) => compareNaturally(a.path, b.path))) {
      for (const file of await filesOf(uri, faults)) {
        for (const log of await this.membersOf(file, faults)) {
          logs.set(keyOf(log), log);
          if (log !== uri) found.add(keyOf(log));
        }
      }
    }
    if (logs.size === 0) throw new Fault(faults.at(0) ?? `There are no files in ${nameOf(uris[0])}.`);
    return { uri: uris[0], logs: [...logs.values()], found, faults };
  }

  /** A file that cannot be looked into stands for itself. Its scan will say what is wrong with it. */
  private async membersOf(uri: Uri, faults: string[]): Promise<Uri[]> {
    if (uri.scheme !== 'file') return [uri];
    const { file, member } = (await pathInBundle(uri.fsPath)) ?? { file: uri.fsPath, member: '' };
    const bundle = await this.bundles.at(file).catch((error: unknown) => {
      if (error instanceof BundleFault) faults.push(`${nameOf(uri)}: ${error.message}`);
      return error instanceof BundleFault ? 'refused' : undefined;
    });
    if (!(bundle instanceof Bundle)) return bundle ? [] : [uri];
    const base = Uri.file(file);
    return (member === '' ? bundle.members : membersAt(bundle, member)).flatMap((each) => {
      if (each.name === '' && 'fault' in each) return (faults.push(`${nameOf(base)}: ${each.fault.message}`), []);
      return each.name === member ? uri : base.with({ path: `${base.path}/${each.name}` });
    });
  }
}

/** A URI, the text of one, or an absolute path. */
function uriIn(fields: Fields): Uri | undefined {
  if (fields.uri instanceof Uri) return fields.uri;
  const text = optional(fields, 'uri', 'string');
  if (text === undefined) return undefined;
  if (/^(?:[/\\]|[a-z]:[/\\])/i.test(text)) return Uri.file(text);
  if (!/^[a-z][\w+.-]+:/i.test(text)) throw new Fault('"uri" must be a URI or an absolute path.');
  return Uri.parse(text, true);
}

async function filesOf(uri: Uri, faults: string[]): Promise<Uri[]> {
  const isFolder = (type: FileType): boolean => (type & FileType.Directory) !== 0;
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
