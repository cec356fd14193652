// Where in a line a jump lands.
import { Range, Selection, type TextEditor } from 'vscode';
import { highlight } from '../../scan/line-reader';
import type { Outcome } from '../results/result';

const READ_WIDTH = 5000;
/** A message is found in its row by so many characters, and so many are scrolled into view. */
const [SOUGHT_LENGTH, SHOWN_LENGTH] = [24, 200];
/** Up to this column, the starts of the lines around it stay in view. */
const MOST_INDENT = 16;

/** Moves the cursor from the start of its row, which shows `line`, to the first match there, or else to the message. */
export async function land(editor: TextEditor, { reader, plans }: Outcome, line: number): Promise<void> {
  const { selection } = editor;
  const { text, lineNumber: row } = editor.document.lineAt(selection.active.line);
  const spans = (await Promise.all(plans.map((plan) => highlight(reader.pool, plan, [text])))).flatMap(([own]) => own);
  let [column, end] = spans.sort((a, b) => a[0] - b[0]).at(0) ?? [-1, -1];
  if (column < 0) {
    const { text: read = '', messageAt = 0 } =
      (await reader.read([{ first: line, last: line }], READ_WIDTH, 'message')).at(0) ?? {};
    const opening = read.slice(messageAt).trimStart().slice(0, SOUGHT_LENGTH).split(/["\\]/)[0];
    column = Math.max(0, text.startsWith(opening, messageAt) ? messageAt : text.indexOf(opening));
    end = column + SHOWN_LENGTH;
  }
  // The user may have moved on in the meantime.
  if (!editor.selection.isEqual(selection)) return;
  editor.selection = new Selection(row, column, row, column);
  editor.revealRange(
    new Range(
      row,
      column > MOST_INDENT ? column : 0,
      row,
      Math.min(text.length, Math.max(end, column + SOUGHT_LENGTH)),
    ),
  );
}
