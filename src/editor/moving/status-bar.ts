import { Disposable, StatusBarAlignment, window } from 'vscode';
import { counted, grouped } from '../../ranges/summary';
import type { Pages } from '../pages/pages';
import { steppedLines } from '../results/focus';
import { caveatOf } from '../results/result';
import type { Store } from '../results/store';
import type { Navigator } from './navigator';

/** "Range 2 of 57", while the log of the current result is the active one. */
export function showPosition(store: Store, navigator: Navigator): Disposable {
  const item = window.createStatusBarItem('position', StatusBarAlignment.Right, 101);
  item.name = 'Line Ranges';
  item.command = 'lineRanges.next';
  item.tooltip = 'Go to Next Range';

  function update(): void {
    const result = store.current;
    if (!result || result.log !== store.activeLog || steppedLines(result).rangeCount === 0) return item.hide();
    const { rangeCount } = steppedLines(result);
    const index = steppedLines(result).indexOf(navigator.lineIn(result.log));
    const position =
      index === undefined ? counted(rangeCount, 'range') : `Range ${grouped(index + 1)} of ${grouped(rangeCount)}`;
    const caveat = caveatOf(result);
    item.text = caveat ? `${position} (${caveat.kind})` : position;
    item.show();
  }

  return Disposable.from(
    item,
    store.onDidChange(update),
    navigator.onDidMove(update),
    window.onDidChangeTextEditorSelection(update),
  );
}

/** "Line 1,000,001 of 2,000,002", in a page. The editor's own "Ln" counts only its rows. */
export function showTrueLine(pages: Pages, store: Store): Disposable {
  const item = window.createStatusBarItem('trueLine', StatusBarAlignment.Right, 102);
  item.name = 'Line Ranges: Line in the Log';
  item.command = 'lineRanges.goTo';
  item.tooltip = 'Go to Line or Time';

  function update(): void {
    const editor = window.activeTextEditor;
    const page = editor && pages.pageOf(editor.document.uri);
    const line = editor && page?.rows.at(editor.selection.active.line)?.line;
    if (!page || !line) return item.hide();
    const { totalLines, incomplete } = (page.result.outcome ?? page.outcome).scan;
    item.text = `Line ${grouped(line)} of ${incomplete ? 'at least ' : ''}${grouped(totalLines)}`;
    item.show();
  }

  return Disposable.from(
    item,
    pages.onDidChange(update),
    store.onDidChange(update),
    window.onDidChangeTextEditorSelection(update),
    window.onDidChangeActiveTextEditor(update),
  );
}
