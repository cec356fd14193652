// A zip or a tar, packed or not, as a list of logs. Nothing is ever written under a member's name.
import { Fault } from '../../fault';
import { grouped } from '../../ranges/summary';
import { GIB, KIB, readAt, type Chunks } from '../bytes';
import type { Fingerprint } from '../fingerprint';
import { asFault } from '../io-fault';
import { compareNaturally } from '../natural-order';
import { bundleFormatOf, isArchive, unpacked, type BundleFormat } from '../packed/formats';
import { sliceOf, withSource, type MemberSource, type StoredSource } from '../source';
import { discard } from '../streams';
import { UnpackedCopy, type UnpackSpace } from '../unpacked-copy';
import type { Entry } from './entry';
import { tarEntries } from './tar';
import { zipEndIn, zipEntries } from './zip';

const MOST_DEPTH = 5;
const MOST_MEMBERS = 100_000;
const MOST_GIB = 64;

/** A log in a bundle, by its path there. The fault of a bundle as a whole is under that bundle's own path. */
export type Member = { readonly name: string } & ({ readonly source: MemberSource } | { readonly fault: Fault });

/** Ends the listing of the outermost bundle. */
class PastLimit extends Fault {}

export class Bundle {
  readonly members: Member[] = [];
  private readonly copies: UnpackedCopy[] = [];
  private fingerprint: Fingerprint | undefined;
  private isBundle = false;
  private count = 0;
  private bytes = 0;

  private constructor(private readonly space: UnpackSpace) {}

  /** Nothing, if the source is one log. */
  static async open(source: StoredSource | MemberSource, space: UnpackSpace): Promise<Bundle | undefined> {
    const bundle = new Bundle(space);
    try {
      return (await bundle.list(source, '', 1)) ? bundle : undefined;
    } catch (error) {
      await bundle.close();
      throw bundle.isBundle ? new Fault(asFault(error).message, 'bundle') : asFault(error);
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.copies.map((copy) => copy.close()));
  }

  /** Returns whether the source is a bundle. */
  private async list(source: StoredSource | MemberSource, path: string, depth: number): Promise<boolean> {
    const outer = 'read' in source ? 'packed' : await this.outerFormatOf(source);
    if (!outer) return false;
    const content = await unpacked('read' in source ? source.read() : sliceOf(source));
    const [{ chunks }, isStored] = [content, outer !== 'packed'];
    const format = isStored ? outer : content.bundle;
    if (!format || depth > MOST_DEPTH || (isStored && format === 'zip')) await discard(chunks);
    if (!format) return false;
    this.isBundle = true;
    if (depth > MOST_DEPTH) throw new PastLimit(`The bundle is nested deeper than the limit of ${MOST_DEPTH}.`);

    // Members are read in any order, and more than once. So what cannot be read at any place is copied.
    const copy = isStored ? undefined : new UnpackedCopy(this.space);
    if (copy) this.copies.push(copy);
    const holder = copy ? { unpacked: copy } : (source as StoredSource);
    const entries: Entry[] = [];
    const take = async (listed: AsyncIterable<Entry>): Promise<void> => {
      for await (const entry of listed) entries.push(this.counted(entry));
    };
    let fault: Fault | undefined;
    try {
      if (format === 'tar') await take(tarEntries(copy?.keep(chunks) ?? chunks));
      else {
        if (copy) await copy.fill(chunks);
        await withSource(holder, ({ bytes, size }) => take(zipEntries(bytes, size)));
      }
    } catch (error) {
      if (error instanceof PastLimit || entries.length === 0) throw error;
      fault = asFault(error);
    }

    for (const [name, entry] of named(entries)) {
      const read = (): Chunks => entry.read((start, length) => sliceOf(holder, start, length));
      await this.add(
        path ? `${path}/${name}` : name,
        { read, name, size: entry.size, fingerprint: this.fingerprint },
        depth,
      );
    }
    if (fault) this.members.push({ name: path, fault });
    return true;
  }

  /** A zip is known by its end too. It may come after a program that unpacks it, or be the last of several parts. */
  private outerFormatOf(source: StoredSource): Promise<BundleFormat | 'packed' | undefined> {
    return withSource(source, async ({ bytes, size, fingerprint }) => {
      this.fingerprint = fingerprint;
      const head = await readAt(bytes, 0, 512);
      if (isArchive(head)) return bundleFormatOf(head) ?? 'packed';
      return zipEndIn(Buffer.from(await readAt(bytes, Math.max(0, size - 16 * KIB), Math.min(size, 16 * KIB)))) >= 0
        ? 'zip'
        : undefined;
    });
  }

  private async add(name: string, source: MemberSource, depth: number): Promise<void> {
    try {
      if (!(await this.list(source, name, depth + 1))) this.members.push({ name, source });
    } catch (error) {
      if (error instanceof PastLimit) throw error;
      this.members.push({ name, fault: asFault(error) });
    }
  }

  private counted(entry: Entry): Entry {
    if (++this.count > MOST_MEMBERS) {
      throw new PastLimit(`The bundle has more members than the limit of ${grouped(MOST_MEMBERS)}.`);
    }
    if ((this.bytes += entry.size) > MOST_GIB * GIB) {
      throw new PastLimit(`The bundle unpacks to more than the limit of ${MOST_GIB} GiB.`);
    }
    return entry;
  }
}

/** In natural order. A name that is there already gets a number, as in `app.log (2)`. */
function named(entries: readonly Entry[]): [string, Entry][] {
  const counts = new Map<string, number>();
  const all = entries.map((entry): [string, Entry] => {
    const name =
      entry.name
        .split('/')
        .filter((part) => part !== '' && part !== '.')
        .join('/') || '_';
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return [count > 1 ? `${name} (${count})` : name, entry];
  });
  return all.sort(([a], [b]) => compareNaturally(a, b));
}
