import { stat } from 'node:fs/promises';
import { workspace, type TextDocument, type Uri } from 'vscode';
import type { Search } from '../../criteria/criterion';
import { Fault } from '../../fault';
import { membersAt, pathInBundle } from '../../files/bundles/locate';
import { FileWatch } from '../../files/change';
import type { EncodingChoice } from '../../files/encoding';
import { versionOf } from '../../files/fingerprint';
import { IS_FOLDER, IS_MISSING } from '../../files/io-fault';
import type { Source, StoredSource } from '../../files/source';
import { UnpackedCopy } from '../../files/unpacked-copy';
import type { Scan } from '../../scan/scan';
import type { Bundles } from './bundles';
import { EncodingGuess } from './encoding-guess';
import { bytesOf, inSharedMemory } from './snapshot';
import { keyOf, nameOf, tabsOf } from './uris';

export const HIDDEN_EDITS = 'The file has unsaved changes, and is too large for VS Code to share them. Save it first.';

export interface OpenLog extends EncodingChoice {
  readonly source: Source;
  /** Differs whenever the text does. */
  readonly version: string;
}

/** Something that has results: a file, whether open or not, or a document that exists only in the editor. */
export class Log {
  readonly key: string;
  readonly name: string;
  /** Chosen with "Scan with Encoding…". */
  encoding: string | undefined;
  /** The file on disk that it is, or that it is a member of. */
  file: string | undefined;
  watch: FileWatch | undefined;
  private known: { readonly key: string; readonly version: string; readonly scan: Scan } | undefined;
  private readonly guess: EncodingGuess;
  private unpacked: { readonly version: string; readonly copy: UnpackedCopy } | undefined;

  constructor(
    readonly uri: Uri,
    private readonly bundles: Bundles,
  ) {
    this.key = keyOf(uri);
    this.name = nameOf(uri);
    this.file = this.path;
    this.watch = this.path === undefined ? undefined : new FileWatch(this.path);
    this.guess = new EncodingGuess(uri);
  }

  get path(): string | undefined {
    return this.uri.scheme === 'file' ? this.uri.fsPath : undefined;
  }

  /** There is none for a file that is closed, or that VS Code hides from extensions. */
  get document(): TextDocument | undefined {
    return workspace.textDocuments.find(({ uri }) => keyOf(uri) === this.key);
  }

  get hasHiddenEdits(): boolean {
    return !this.document && tabsOf((uri) => keyOf(uri) === this.key).some(({ isDirty }) => isDirty);
  }

  /** A saved file is read from disk even when it is open, so that it gives the same result either way. */
  async open(): Promise<OpenLog> {
    const { document, path } = this;
    if (document && (document.isDirty || path === undefined)) return snapshotOf(document);
    if (this.hasHiddenEdits) throw new Fault(HIDDEN_EDITS);
    if (path !== undefined) return (await this.openMember(path)) ?? this.opened({ path }, versionOf(await stat(path)));
    if (this.uri.scheme === 'untitled') throw new Fault('The document has been closed.');
    if (workspace.fs.isWritableFileSystem(this.uri.scheme) === undefined) {
      return snapshotOf(await workspace.openTextDocument(this.uri));
    }
    const { mtime, size } = await workspace.fs.stat(this.uri);
    const memory = inSharedMemory([await workspace.fs.readFile(this.uri)]);
    return this.opened({ memory }, `${mtime} ${size}`);
  }

  /** The latest scan that has summaries of its blocks, if it read the log as this search will. */
  summarised(search: Search): { readonly version: string; readonly scan: Scan } | undefined {
    return this.known?.key === settingsKeyOf(search) ? this.known : undefined;
  }

  remember(search: Search, scan: Scan, { version }: OpenLog): void {
    if (scan.summaries && !scan.incomplete) this.known = { key: settingsKeyOf(search), version, scan };
  }

  dispose(): void {
    void this.unpacked?.copy.close();
  }

  private async openMember(path: string): Promise<OpenLog | undefined> {
    const inside = await pathInBundle(path);
    if (!inside) return undefined;
    // Windows would open `app.log\..\other`, though the path was taken to stay inside that file.
    const bundle = await this.bundles.at(inside.file);
    if (!bundle) throw new Fault(IS_MISSING, 'missing');
    if (this.file !== inside.file) [this.file, this.watch] = [inside.file, new FileWatch(inside.file)];
    const member = membersAt(bundle, inside.member).find(({ name }) => name === inside.member);
    if (!member || 'fault' in member) throw member?.fault ?? new Fault(IS_FOLDER);
    const version = member.source.fingerprint ? versionOf(member.source.fingerprint) : '';
    const defaultEncoding =
      this.encoding ?? workspace.getConfiguration('files', { languageId: 'log' }).get<string>('encoding');
    const source = { ...member.source, copy: this.copyFor(version) };
    return { source, encoding: this.encoding, defaultEncoding, version: `${version} ${defaultEncoding}` };
  }

  private async opened(stored: StoredSource, version: string): Promise<OpenLog> {
    const shown = this.document?.encoding;
    const encoding = this.encoding ?? (shown?.startsWith('utf8') ? undefined : shown);
    const defaultEncoding = encoding ?? shown ?? (await this.guess.whenClosed(stored));
    return {
      source: { ...stored, copy: this.copyFor(version) },
      encoding,
      defaultEncoding,
      version: `${version} ${defaultEncoding}`,
    };
  }

  /** It takes no room unless the file turns out to be an archive. */
  private copyFor(version: string): UnpackedCopy {
    if (this.unpacked?.version !== version) {
      this.dispose();
      this.unpacked = { version, copy: new UnpackedCopy(this.bundles.space) };
    }
    return this.unpacked.copy;
  }
}

async function snapshotOf(document: TextDocument): Promise<OpenLog> {
  const version = `document ${document.version}`;
  return { source: { memory: await bytesOf(document) }, encoding: 'utf8', version };
}

const settingsKeyOf = ({ keepEscapes, dateOrder, zone, layout }: Search): string =>
  JSON.stringify([keepEscapes, dateOrder, zone, layout]);
