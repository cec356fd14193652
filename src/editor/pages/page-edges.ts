import { Disposable, Position, Range, Selection, TextEditorRevealType, window, type TextEditor } from 'vscode';
import { noteTrouble } from '../journal';
import type { Navigator } from '../moving/navigator';
import { PAGE_LINES } from './page';
import type { Pages } from './pages';

/** A new editor is at its top for a moment, before it scrolls to its line. */
const PAUSE_MS = 120;
const EDGE_ROWS = 3;

/** Brings in more lines when the view or the cursor comes to an edge of an excerpt, and keeps the place. */
export function extendAtEdges(pages: Pages, navigator: Navigator): Disposable {
  let timer: NodeJS.Timeout | undefined;

  async function look(editor: TextEditor): Promise<void> {
    const page = pages.pageOf(editor.document.uri);
    const [top, bottom] = [editor.visibleRanges.at(0)?.start.line, editor.visibleRanges.at(-1)?.end.line];
    if (!page?.span || page.context !== undefined || top === undefined || bottom === undefined) return;
    const isAtEdge =
      (page.earlier !== undefined && top < EDGE_ROWS) ||
      (page.later !== undefined && bottom >= page.rows.length - EDGE_ROWS);
    if (!isAtEdge || !window.visibleTextEditors.includes(editor)) return;

    const topLine = page.span.first + top;
    const from = Math.max(1, topLine - PAGE_LINES / 2);
    if (from === page.from) return;
    const shift = page.span.first - from;
    const moved = ({ line, character }: Position): Position =>
      new Position(Math.max(0, Math.min(PAGE_LINES - 1, line + shift)), character);
    const selections = editor.selections.map(({ anchor, active }) => new Selection(moved(anchor), moved(active)));
    const cursor = editor.selection.active.line;
    const line = cursor >= top && cursor <= bottom ? page.span.first + cursor : topLine;
    const shown = await pages.show(page.result, { from }, line, editor !== window.activeTextEditor);
    // Keys that were pressed in the meantime have moved the cursor on from where it was.
    if (line === topLine || !editor.selection.isEmpty) shown.selections = selections;
    // The editor would leave some lines above a row that it is told to show at the top, so a screenful is centred.
    shown.revealRange(new Range(top + shift, 0, bottom + shift, 0), TextEditorRevealType.InCenter);
  }

  function lookSoon({ textEditor }: { textEditor: TextEditor }): void {
    if (!pages.pageOf(textEditor.document.uri)) return;
    clearTimeout(timer);
    timer = setTimeout(() => void navigator.inOrder(() => look(textEditor)).catch(noteTrouble), PAUSE_MS);
  }

  return Disposable.from(window.onDidChangeTextEditorVisibleRanges(lookSoon), { dispose: () => clearTimeout(timer) });
}
