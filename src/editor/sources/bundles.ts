import { stat } from 'node:fs/promises';
import { Fault } from '../../fault';
import { Bundle } from '../../files/bundles/bundle';
import { versionOf } from '../../files/fingerprint';
import { asFault } from '../../files/io-fault';
import type { UnpackSpace } from '../../files/unpacked-copy';

const KEEP_MS = 60_000;

interface Opened {
  readonly version: string;
  readonly bundle: Promise<Bundle | undefined>;
  usedAt: number;
}

/** The bundles whose members have results. Listing one may mean unpacking it, so that is done once for each version. */
export class Bundles {
  private readonly opened = new Map<string, Opened>();

  constructor(readonly space: UnpackSpace) {}

  /** Nothing, if the file is one log. */
  async at(path: string): Promise<Bundle | undefined> {
    const version = versionOf(await stat(path));
    if (this.opened.get(path)?.version !== version) this.close(path);
    const entry = this.opened.get(path) ?? { version, bundle: Bundle.open({ path }, this.space), usedAt: 0 };
    this.opened.set(path, Object.assign(entry, { usedAt: Date.now() }));
    const bundle = await entry.bundle.catch(asFault);
    if (!(bundle instanceof Bundle)) this.opened.delete(path);
    if (bundle instanceof Fault) throw bundle;
    return bundle;
  }

  /** Closes those that none of these paths is in, unless a search may be about to start. */
  keepOnly(paths: () => readonly string[]): void {
    for (const [file, { usedAt }] of this.opened) {
      if (Date.now() - usedAt > KEEP_MS && !paths().some((path) => path.startsWith(file))) this.close(file);
    }
  }

  dispose(): void {
    for (const path of this.opened.keys()) this.close(path);
  }

  private close(path: string): void {
    this.opened.get(path)?.bundle.then(
      (bundle) => bundle?.close(),
      () => undefined,
    );
    this.opened.delete(path);
  }
}
