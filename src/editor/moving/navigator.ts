import {
  commands,
  EventEmitter,
  Range,
  Selection,
  TextEditorRevealType,
  window,
  workspace,
  type TextDocument,
  type TextEditor,
} from 'vscode';
import type { Cause } from '../../causes/cause';
import { Fault } from '../../fault';
import { MIB } from '../../files/bytes';
import type { RangeSet } from '../../ranges/range-set';
import { noteTrouble } from '../journal';
import { PAGE_LINES, type Address } from '../pages/page';
import type { Pages } from '../pages/pages';
import { causesOf, selectedKind, steppedLines } from '../results/focus';
import type { Result } from '../results/result';
import type { Store } from '../results/store';
import { settings } from '../settings';
import type { Log } from '../sources/log';
import { keyOf } from '../sources/uris';
import type { Surfaces } from '../surfaces';
import { land } from './landing';

/** A file of up to this size loads in well under a second. */
const QUICK_BYTES = 5 * MIB;
/** A page is turned before a line is shown this close to an end. */
const PAGE_MARGIN = 100;
/** An editor that has just opened does not know its height yet, but has at least this many rows. */
const MOST_ROWS_ABOVE = 12;
const ROWS_SPARE = 6;

/** To the next or the previous range, or to the next or the previous matching line. */
export type Direction = `${'next' | 'previous'}${'' | 'Line'}`;

/** Takes the user to a line, in the log's own document where that is possible and quick, and else in an excerpt. */
export class Navigator {
  /** VS Code tells nothing of the cursor in a file that it hides, so there the last line shown stands for it. */
  private readonly lastShown = new WeakMap<Log, number>();
  private queue: Promise<unknown> = Promise.resolve();
  private readonly moved = new EventEmitter<void>();
  readonly onDidMove = this.moved.event;

  constructor(
    private readonly pages: Pages,
    private readonly surfaces: Surfaces,
    private readonly store: Store,
  ) {}

  /** The line of a log that the user is on, or 0. */
  lineIn(log: Log): number {
    const editor = this.editorsOf(log).at(0);
    if (!editor) return this.lastShown.get(log) ?? 0;
    const { lineAt } = this.surfaces.of(editor.document);
    const row = editor.selection.active.line;
    return lineAt(row) ?? lineAt(row - 1) ?? 0;
  }

  step(result: Result, direction: Direction): Promise<number | undefined> {
    return this.inOrder(async () => {
      const line = this.lineIn(result.log);
      const to = lineFrom(line, steppedLines(result), direction);
      const cause = selectedKind(result) ? undefined : causesOf(result).find(({ range }) => range.first === to);
      if (cause) this.store.select(result, { on: 'cause', line: cause.line });
      const editor = window.activeTextEditor;
      const page = editor && this.pages.pageOf(editor.document.uri);
      // Stepping through a page of only matches stays in such pages.
      const context = page?.result === result ? page.context : undefined;
      if (to && page && context !== undefined) await this.showInPage(result, to, false, page);
      else if (to) await this.show(result, to, false);
      if (to) await this.land(result, to);
      return to;
    });
  }

  reveal(result: Result, line: number, preserveFocus: boolean): Promise<void> {
    return this.inOrder(async () => {
      await this.show(result, line, preserveFocus);
      if (!result.tag.isReading) await this.land(result, line);
    });
  }

  /** With as much of its lines in view as fits. */
  revealCause(result: Result, { line, range }: Cause, preserveFocus: boolean): Promise<void> {
    return this.inOrder(async () => {
      await this.show(result, line, preserveFocus);
      const editor = this.editorsOf(result.log).at(0);
      const view = editor?.visibleRanges.at(0);
      if (!editor || !view) return this.land(result, line);
      const row = editor.selection.active.line;
      const reach = Math.max(MOST_ROWS_ABOVE, view.end.line - view.start.line - ROWS_SPARE);
      const top = Math.max(0, row - Math.min(reach, line - range.first));
      const bottom = Math.min(top + reach, row + range.last - line);
      editor.revealRange(new Range(top, 0, Math.max(row, bottom), 0), TextEditorRevealType.InCenter);
      // The last to be revealed decides how far the editor scrolls sideways.
      await this.land(result, line);
    });
  }

  revealInExcerpt(result: Result, line: number): Promise<void> {
    return this.inOrder(() => this.showInPage(result, line, false));
  }

  async openFullFile(result: Result, line: number, preserveFocus = false): Promise<void> {
    if (result.outcome?.scan.isPacked) throw new Fault('An archive can only be shown in excerpts.');
    this.lastShown.set(result.log, line);
    await commands.executeCommand('vscode.open', result.log.uri, {
      selection: new Range(line - 1, 0, line - 1, 0),
      preserveFocus,
    });
  }

  /** Each move starts from where the one before it ended, however fast the keys come. */
  inOrder<T>(move: () => Promise<T>): Promise<T> {
    const done = this.queue.then(move).finally(() => this.moved.fire());
    this.queue = done.catch(() => undefined);
    return done;
  }

  private async land({ log, outcome }: Result, line: number): Promise<void> {
    const editor = this.editorsOf(log).find(
      ({ document, selection }) => this.surfaces.of(document).lineAt(selection.active.line) === line,
    );
    if (editor && outcome) await land(editor, outcome, line).catch(noteTrouble);
  }

  private async show(result: Result, line: number, preserveFocus: boolean): Promise<void> {
    const { log, outcome } = result;
    this.lastShown.set(log, line);
    const active = window.activeTextEditor && this.pages.pageOf(window.activeTextEditor.document.uri);
    // Whoever has chosen to read a log in an excerpt stays there.
    if (active?.result.tag.isReading && active.result.log === log) return this.showInPage(result, line, preserveFocus);
    const document = await documentFor(result);
    if (document && line <= document.lineCount) {
      const shown = this.editorsOf(log).find((editor) => editor.document === document);
      // The output panel is in no column, and would be opened again as a tab.
      const isInPanel = shown && shown.viewColumn === undefined;
      moveTo(
        isInPanel ? shown : await window.showTextDocument(document, { viewColumn: shown?.viewColumn, preserveFocus }),
        line - 1,
      );
    } else if (
      settings.opensFullFile() &&
      log.path !== undefined &&
      !outcome?.scan.isPacked &&
      !outcome?.scan.hasEscapes
    ) {
      await this.openFullFile(result, line, preserveFocus);
    } else {
      await this.showInPage(result, line, preserveFocus);
    }
  }

  private async showInPage(result: Result, line: number, preserveFocus: boolean, like?: Address): Promise<void> {
    const { context, kindAt } = like ?? {};
    const open = this.editorsOf(result.log)
      .map(({ document }) => this.pages.pageOf(document.uri))
      .find((page) => page && page.context === context);
    const marginAt = (more: number | undefined): number =>
      more === undefined || context !== undefined ? 0 : PAGE_MARGIN;
    const isOnIt =
      open?.span &&
      line >= open.span.first + marginAt(open.earlier) &&
      line <= open.span.last - marginAt(open.later) &&
      (open.result === result || !open.rows.some((row) => row.fullLength));
    const from = Math.max(1, line - (context ?? PAGE_LINES / 4));
    // An excerpt of a reading outlives the results that were looked up in it. Only a result knows where to cut a long line.
    const reading = like || open?.rows.some((row) => row.fullLength) ? undefined : result.owner.wholeLog;
    const owner = reading?.outcome && reading.outcome.scan.totalLines >= line ? reading : result;
    await this.pages.show(isOnIt ? open.result : owner, isOnIt ? open : { from, context, kindAt }, line, preserveFocus);
  }

  /** The active one comes first. */
  private editorsOf(log: Log): TextEditor[] {
    const editors = window.activeTextEditor
      ? [window.activeTextEditor, ...window.visibleTextEditors]
      : window.visibleTextEditors;
    return editors.filter(({ document }) => keyOf(this.surfaces.logOf(document.uri)) === log.key);
  }
}

/** The log's own document, if it is at hand and shows the text that was scanned. One with unsaved edits always does. */
async function documentFor({ log, outcome }: Result): Promise<TextDocument | undefined> {
  if (!outcome || outcome.scan.isPacked) return undefined;
  const { scan, source } = outcome;
  if ('memory' in source && log.document) return log.document;
  if (scan.hasEscapes) return undefined;
  const isQuick = (scan.fingerprint?.size ?? Infinity) <= QUICK_BYTES;
  // VS Code refuses a file that it takes for binary, as it does one that starts with NULs.
  const document =
    log.document ?? (isQuick ? await workspace.openTextDocument(log.uri).then(undefined, () => undefined) : undefined);
  return document?.encoding.replace(/bom$/, '') === scan.encoding.name ? document : undefined;
}

function moveTo(editor: TextEditor, row: number): void {
  editor.selection = new Selection(row, 0, row, 0);
  editor.revealRange(editor.selection, TextEditorRevealType.InCenterIfOutsideViewport);
}

function lineFrom(line: number, lines: RangeSet, direction: Direction): number | undefined {
  if (direction === 'next') return lines.nextAfter(line)?.first;
  if (direction === 'previous') return lines.previousBefore(line)?.first;
  if (direction === 'nextLine') return lines.has(line + 1) ? line + 1 : lines.nextAfter(line)?.first;
  return lines.has(line - 1) ? line - 1 : lines.previousBefore(line)?.last;
}
