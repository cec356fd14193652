import {
  type DecorationOptions,
  Disposable,
  Range,
  type TextEditor,
  type TextEditorDecorationType,
  ThemeColor,
  window,
  workspace,
} from 'vscode';
import { counted } from '../../ranges/summary';
import type { Page } from './page';
import type { Pages } from './pages';

const FIGURE_SPACE = '\u2007';
const MARGIN = '0 2.5ch 0 0.5ch';
/** Each number costs the editor a style rule. So only rows near the view get theirs, and the rest share a blank. */
const STEP_ROWS = 30;

/** Draws the true line numbers of a page in place of the editor's own, and says where a line was cut. */
export function showPageGutters(pages: Pages): Disposable {
  const dim = new ThemeColor('editorLineNumber.foreground');
  const numbers = window.createTextEditorDecorationType({ before: { color: dim, margin: MARGIN } });
  const blanks = new Map<number, TextEditorDecorationType>();
  const notes = window.createTextEditorDecorationType({
    before: { color: new ThemeColor('editorWarning.foreground'), margin: '0 1ch 0 0' },
  });
  const gaps = window.createTextEditorDecorationType({ color: dim, fontStyle: 'italic' });
  const drawn = new WeakMap<TextEditor, string>();
  /** Of each row. They are kept, since making thousands of them at each scroll holds up the extension host. */
  const starts: Range[] = [];

  function draw(editor: TextEditor, { rows, span }: Page): void {
    const [top, bottom] = [editor.visibleRanges.at(0)?.start.line ?? 0, editor.visibleRanges.at(-1)?.end.line ?? 0];
    const from = Math.max(0, Math.floor(top / STEP_ROWS) - 1) * STEP_ROWS;
    const to = (Math.ceil(bottom / STEP_ROWS) + 1) * STEP_ROWS;
    const state = [editor.document.version, rows.length, span?.first, span?.last, from, to].join();
    if (drawn.get(editor) === state) return;
    drawn.set(editor, state);
    const near = rows.slice(from, to + 1).map((row, i) => ({ ...row, at: from + i }));
    const width = String(span?.last ?? 0).length;
    editor.setDecorations(
      numbers,
      near.flatMap(({ line, at }) => (line ? before(at, String(line).padStart(width, FIGURE_SPACE)) : [])),
    );
    editor.setDecorations(
      notes,
      near.flatMap(({ fullLength, at }) =>
        fullLength ? before(at, `[cut from ${counted(fullLength, 'character')}]`) : [],
      ),
    );
    editor.setDecorations(
      gaps,
      near.flatMap(({ line, text, at }) => (line ? [] : new Range(at, 0, at, text.length))),
    );
    if (!blanks.has(width)) blanks.set(width, createBlank(width));
    while (starts.length < rows.length) starts.push(startOf(starts.length));
    const unnumbered = starts.filter((_, row) => row < rows.length && (row < from || row > to || !rows[row].line));
    blanks.forEach((blank, itsWidth) => editor.setDecorations(blank, itsWidth === width ? unnumbered : []));
  }

  function drawAll(): void {
    for (const editor of window.visibleTextEditors) {
      const page = pages.pageOf(editor.document.uri);
      if (page) draw(editor, page);
    }
  }

  return Disposable.from(
    numbers,
    notes,
    gaps,
    { dispose: () => blanks.forEach((blank) => blank.dispose()) },
    pages.onDidChange(drawAll),
    window.onDidChangeVisibleTextEditors(drawAll),
    window.onDidChangeTextEditorVisibleRanges(drawAll),
    workspace.onDidChangeTextDocument(drawAll),
  );
}

const startOf = (row: number): Range => new Range(row, 0, row, 0);

function before(row: number, contentText: string): DecorationOptions {
  return { range: startOf(row), renderOptions: { before: { contentText } } };
}

function createBlank(width: number): TextEditorDecorationType {
  return window.createTextEditorDecorationType({ before: { contentText: FIGURE_SPACE.repeat(width), margin: MARGIN } });
}
