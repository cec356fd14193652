import { stat } from 'node:fs/promises';
import { posix } from 'node:path';
import { setImmediate as yieldTurn } from 'node:timers/promises';
import { Range, type Tab, TabInputText, type TextDocument, type Uri, window, workspace } from 'vscode';
import { Fault } from '../../fault';
import { sharedBuffer } from '../../files/bytes';
import { FileWatch } from '../../files/change';
import type { EncodingChoice } from '../../files/encoding';
import { versionOf } from '../../files/fingerprint';
import type { Source, StoredSource } from '../../files/source';
import { UnpackedCopy, type UnpackSpace } from '../../files/unpacked-copy';
import { EncodingGuess } from './encoding-guess';

export const HIDDEN_EDITS = 'The file has unsaved changes, and is too large for VS Code to share them. Save it first.';
const LINES_AT_A_TIME = 10_000;

export interface OpenLog extends EncodingChoice {
  readonly source: Source;
}

/** Equal for URIs of the same file. */
export function keyOf(uri: Uri): string {
  const ignoresCase = uri.scheme === 'file' && process.platform !== 'linux';
  const key = uri.with({ fragment: '' }).toString();
  return ignoresCase ? key.toLowerCase() : key;
}

/** The file behind a `vscode-userdata:` URI. Its own `fsPath` leaves out the server of a UNC path. */
export function onDisk(uri: Uri): Uri {
  return uri.with({ scheme: 'file' });
}

export function nameOf(uri: Uri): string {
  return posix.basename(uri.path) || uri.scheme;
}

export function tabsOf(matches: (uri: Uri) => boolean): Tab[] {
  return window.tabGroups.all
    .flatMap(({ tabs }) => tabs)
    .filter(({ input }) => input instanceof TabInputText && matches(input.uri));
}

/** Something that has results: a file, whether open or not, or a document that exists only in the editor. */
export class Log {
  readonly key: string;
  readonly name: string;
  /** Chosen with "Scan with Encoding…". */
  encoding: string | undefined;
  /** Of a file on disk. */
  readonly watch: FileWatch | undefined;
  private readonly guess: EncodingGuess;
  private unpacked: { readonly version: string; readonly copy: UnpackedCopy } | undefined;

  constructor(
    readonly uri: Uri,
    private readonly space: UnpackSpace,
  ) {
    this.key = keyOf(uri);
    this.name = nameOf(uri);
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
    if (path !== undefined) {
      return this.opened({ path }, versionOf(await stat(path)));
    }
    if (this.uri.scheme === 'untitled') throw new Fault('The document has been closed.');
    if (workspace.fs.isWritableFileSystem(this.uri.scheme) === undefined) {
      return snapshotOf(await workspace.openTextDocument(this.uri));
    }
    const { mtime, size } = await workspace.fs.stat(this.uri);
    const memory = joined([await workspace.fs.readFile(this.uri)]);
    return this.opened({ memory }, `${mtime} ${size}`);
  }

  dispose(): void {
    void this.unpacked?.copy.close();
  }

  private async opened(stored: StoredSource, version: string): Promise<OpenLog> {
    const shown = this.document?.encoding;
    const encoding = this.encoding ?? (shown?.startsWith('utf8') ? undefined : shown);
    const defaultEncoding = encoding ?? shown ?? (await this.guess.whenClosed(stored));
    return { source: { ...stored, copy: this.copyFor(version) }, encoding, defaultEncoding };
  }

  /** It takes no room unless the file turns out to be an archive. */
  private copyFor(version: string): UnpackedCopy {
    if (this.unpacked?.version !== version) {
      this.dispose();
      this.unpacked = { version, copy: new UnpackedCopy(this.space) };
    }
    return this.unpacked.copy;
  }
}

/** In pieces, so that a large document does not hold up the extension host. */
async function snapshotOf(document: TextDocument): Promise<OpenLog> {
  const { version } = document;
  const pieces: Buffer[] = [];
  for (let row = 0; row < document.lineCount; row += LINES_AT_A_TIME) {
    if (row > 0) await yieldTurn();
    pieces.push(Buffer.from(document.getText(new Range(row, 0, row + LINES_AT_A_TIME, 0))));
  }
  // A document that keeps changing, as an output channel does, has to be taken in one go.
  const memory = joined(document.version === version ? pieces : [Buffer.from(document.getText())]);
  return { source: { memory }, encoding: 'utf8' };
}

function joined(pieces: readonly Uint8Array[]): Uint8Array {
  const memory = sharedBuffer(pieces.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;
  for (const piece of pieces) {
    memory.set(piece, offset);
    offset += piece.length;
  }
  return memory;
}
