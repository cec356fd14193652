import { isUtf8 } from 'node:buffer';
import { workspace, type Uri } from 'vscode';
import { KIB, readAt } from '../../files/bytes';
import { isArchive } from '../../files/packed/formats';
import { withSource, type StoredSource } from '../../files/source';
import { ENCODINGS } from './encoding-names';

/** As much as VS Code guesses from. */
const HEAD_BYTES = 64 * KIB;

/** The encoding in which VS Code would open a file that has no byte-order mark. */
export class EncodingGuess {
  private known: { readonly head: Uint8Array; readonly text: string; readonly name: string | undefined } | undefined;

  constructor(private readonly uri: Uri) {}

  async whenClosed(source: StoredSource): Promise<string | undefined> {
    const files = workspace.getConfiguration('files', { uri: this.uri, languageId: 'log' });
    const guessed = files.get('autoGuessEncoding') === true ? await this.guess(source) : undefined;
    return guessed ?? files.get<string>('encoding');
  }

  /** VS Code hands out the text that it has guessed, but not the encoding. That is the one that gives the same text. */
  private async guess(source: StoredSource): Promise<string | undefined> {
    const head = Uint8Array.from(await withSource(source, ({ bytes }) => readAt(bytes, 0, HEAD_BYTES)));
    if (isArchive(head) || head.every((byte) => byte < 0x80)) return undefined;
    // It refuses what it takes for binary.
    const text = await workspace.decode(head, { uri: this.uri }).then(undefined, () => undefined);
    if (text === undefined) return undefined;
    if (this.known?.text !== text || Buffer.compare(this.known.head, head) !== 0) {
      this.known = { head, text, name: await encodingThatGives(text, head) };
    }
    return this.known.name;
  }
}

async function encodingThatGives(text: string, bytes: Uint8Array): Promise<string | undefined> {
  if (isUtf8(bytes) && Buffer.from(text).equals(bytes)) return 'utf8';
  for (const encoding of Object.values(ENCODINGS).flatMap((names) => names.split(' '))) {
    if ((await workspace.decode(bytes, { encoding })) === text) return encoding;
  }
  return undefined;
}
