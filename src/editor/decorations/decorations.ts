import { Disposable, Range, window, workspace, type TextEditor } from 'vscode';
import type { Pool } from '../../scan/pool';
import { noteTrouble } from '../journal';
import type { Pages } from '../pages/pages';
import { highlightedLines, rulerLines } from '../results/focus';
import { isDrawn, type Colour } from '../results/result';
import type { Store } from '../results/store';
import type { Surfaces } from '../surfaces';
import { markedRowsInView, matchedText, rulerMarks } from './marks';
import { createStyle, type Style } from './styles';

/** Changes that come within a frame or so are drawn together. */
const DELAY_MS = 16;

/** Draws results on every editor that shows their log. */
export class Decorations {
  private readonly styles = new Map<Colour, Style>();
  /** The editors to draw, and for each whether more than its scroll position has changed. */
  private readonly due = new Map<TextEditor, boolean>();
  private readonly drawnOn = new WeakSet<TextEditor>();
  private timer: NodeJS.Timeout | undefined;
  private readonly listeners: Disposable;

  constructor(
    private readonly store: Store,
    private readonly surfaces: Surfaces,
    private readonly pool: Pool,
    pages: Pages,
  ) {
    const drawAll = (): void => window.visibleTextEditors.forEach((editor) => this.schedule(editor, true));
    this.listeners = Disposable.from(
      store.onDidChange(drawAll),
      pages.onDidChange(drawAll),
      window.onDidChangeVisibleTextEditors(drawAll),
      workspace.onDidChangeTextDocument(drawAll),
      window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => this.schedule(textEditor, false)),
    );
    drawAll();
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.listeners.dispose();
    for (const { line, match, ruler } of this.styles.values()) Disposable.from(line, match, ruler).dispose();
  }

  private schedule(editor: TextEditor, whole: boolean): void {
    if (this.store.results.length === 0 && !this.drawnOn.has(editor)) return;
    this.due.set(editor, whole || this.due.get(editor) === true);
    this.timer ??= setTimeout(() => void this.drawDue(), DELAY_MS);
  }

  /** One round at a time, so that a slow answer never lands on top of a newer one. */
  private async drawDue(): Promise<void> {
    const due = [...this.due].filter(([editor]) => window.visibleTextEditors.includes(editor));
    this.due.clear();
    await Promise.all(due.map(([editor, whole]) => this.draw(editor, whole).catch(noteTrouble)));
    this.timer = this.due.size > 0 ? setTimeout(() => void this.drawDue(), DELAY_MS) : undefined;
  }

  private async draw(editor: TextEditor, whole: boolean): Promise<void> {
    const { document } = editor;
    const surface = this.surfaces.of(document);
    const results = this.store.of(surface.uri).filter(isDrawn);
    if (results.length === 0 && !this.drawnOn.delete(editor)) return;
    if (results.length > 0) this.drawnOn.add(editor);
    for (const result of results) {
      void result.owner.wake(result);
      if (!this.styles.has(result.tag.colour)) this.styles.set(result.tag.colour, createStyle(result.tag.colour));
    }

    const drawColour = async ([colour, style]: [Colour, Style]): Promise<void> => {
      // The document of an archive holds its packed bytes, not its lines.
      const own = results.filter(
        ({ tag, outcome }) => tag.colour === colour && (surface.page ?? !outcome?.scan.isPacked),
      );
      const marked = own.map((result) => ({
        rows: markedRowsInView(editor, surface, highlightedLines(result)),
        plans: result.outcome?.plans ?? [],
      }));
      editor.setDecorations(
        style.line,
        marked.flatMap(({ rows }) => rows.map((row) => new Range(row, 0, row, 0))),
      );
      if (whole) {
        editor.setDecorations(
          style.ruler,
          own.flatMap(rulerLines).flatMap((lines) => rulerMarks(document, surface, lines)),
        );
      }
      const { version } = document;
      const matches = await Promise.all(
        marked.flatMap(({ rows, plans }) => plans.map((plan) => matchedText(this.pool, document, rows, plan))),
      );
      if (document.version === version) editor.setDecorations(style.match, matches.flat());
    };
    await Promise.all([...this.styles].map(drawColour));
  }
}
