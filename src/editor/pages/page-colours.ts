import {
  Disposable,
  Range,
  ThemeColor,
  window,
  workspace,
  type TextEditor,
  type TextEditorDecorationType,
} from 'vscode';
import type { Pages } from './pages';

/** So many rows above and below the view are drawn too. */
const MARGIN_ROWS = 60;

/** Draws a log's own colours on its pages, in the theme's palette for terminals. */
export function showPageColours(pages: Pages): Disposable {
  const styles = new Map<string, TextEditorDecorationType>();

  function draw(editor: TextEditor): void {
    const page = pages.pageOf(editor.document.uri);
    if (!page?.outcome.scan.hasEscapes) return;
    const from = Math.max(0, (editor.visibleRanges.at(0)?.start.line ?? 0) - MARGIN_ROWS);
    const to = (editor.visibleRanges.at(-1)?.end.line ?? 0) + MARGIN_ROWS;
    const ranges = new Map([...styles.keys()].map((key) => [key, new Array<Range>()]));
    page.rows.slice(from, to).forEach(({ colours = [] }, i) => {
      for (const { start, end, colour, isBold } of colours) {
        const key = `${colour} ${isBold}`;
        if (!styles.has(key)) {
          const color = colour && new ThemeColor(`terminal.ansi${colour}`);
          styles.set(key, window.createTextEditorDecorationType({ color, fontWeight: isBold ? 'bold' : undefined }));
          ranges.set(key, []);
        }
        ranges.get(key)?.push(new Range(from + i, start, from + i, end));
      }
    });
    for (const [key, style] of styles) editor.setDecorations(style, ranges.get(key) ?? []);
  }

  const drawAll = (): void => window.visibleTextEditors.forEach(draw);
  return Disposable.from(
    { dispose: () => styles.forEach((style) => style.dispose()) },
    pages.onDidChange(drawAll),
    window.onDidChangeVisibleTextEditors(drawAll),
    window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => draw(textEditor)),
    workspace.onDidChangeTextDocument(drawAll),
  );
}
