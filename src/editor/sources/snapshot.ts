import { setImmediate as yieldTurn } from 'node:timers/promises';
import { Range, type TextDocument } from 'vscode';
import { sharedBuffer } from '../../files/bytes';

const LINES_AT_A_TIME = 10_000;

/** In pieces, so that a large document does not hold up the extension host. */
export async function bytesOf(document: TextDocument): Promise<Uint8Array> {
  const { version } = document;
  const pieces: Buffer[] = [];
  for (let row = 0; row < document.lineCount; row += LINES_AT_A_TIME) {
    if (row > 0) await yieldTurn();
    pieces.push(Buffer.from(document.getText(new Range(row, 0, row + LINES_AT_A_TIME, 0))));
  }
  // A document that keeps changing, as an output channel does, has to be taken in one go.
  return inSharedMemory(document.version === version ? pieces : [Buffer.from(document.getText())]);
}

export function inSharedMemory(pieces: readonly Uint8Array[]): Uint8Array {
  const memory = sharedBuffer(pieces.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;
  for (const piece of pieces) {
    memory.set(piece, offset);
    offset += piece.length;
  }
  return memory;
}
