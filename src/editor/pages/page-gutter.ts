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

  function draw(editor: TextEditor, { rows, span }: Page): void {
    const [top, bottom] = [editor.visibleRanges.at(0)?.start.line ?? 0, editor.visibleRanges.at(-1)?.end.line ?? 0];
    const [from, to] = [(Math.floor(top / STEP_ROWS) - 1) * STEP_ROWS, (Math.ceil(bottom / STEP_ROWS) + 1) * STEP_ROWS];
    const state = [editor.document.version, rows.length, span?.first, span?.last, from, to].join();
    if (drawn.get(editor) === state) return;
    drawn.set(editor, state);
    const before = (row: number, contentText: string): DecorationOptions => ({
      range: new Range(row, 0, row, 0),
      renderOptions: { before: { contentText } },
    });
    const width = String(span?.last ?? 0).length;
    const isNumbered = (row: number): boolean => row >= from && row <= to && rows[row].line !== undefined;
    editor.setDecorations(
      numbers,
      rows.flatMap(({ line }, row) => (isNumbered(row) ? before(row, String(line).padStart(width, FIGURE_SPACE)) : [])),
    );
    if (!blanks.has(width)) blanks.set(width, createBlank(width));
    const unnumbered = rows.flatMap((_, row) => (isNumbered(row) ? [] : new Range(row, 0, row, 0)));
    blanks.forEach((blank, itsWidth) => editor.setDecorations(blank, itsWidth === width ? unnumbered : []));
    editor.setDecorations(
      notes,
      rows.flatMap(({ fullLength }, row) =>
        fullLength ? before(row, `[cut from ${counted(fullLength, 'character')}]`) : [],
      ),
    );
    editor.setDecorations(
      gaps,
      rows.flatMap(({ line, text }, row) => (line === undefined ? new Range(row, 0, row, text.length) : [])),
    );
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

function createBlank(width: number): TextEditorDecorationType {
  return window.createTextEditorDecorationType({ before: { contentText: FIGURE_SPACE.repeat(width), margin: MARGIN } });
}
