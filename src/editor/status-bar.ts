import { Disposable, StatusBarAlignment, window } from 'vscode';
import { counted, grouped } from '../ranges/summary';
import type { Navigator } from './navigator';
import { caveatOf, rangesOf } from './results/result';
import type { Store } from './results/store';

/** "Range 2 of 57", while the log of the current result is the active one. */
export function showPosition(store: Store, navigator: Navigator): Disposable {
  const item = window.createStatusBarItem('position', StatusBarAlignment.Right, 101);
  item.name = 'Line Ranges';
  item.command = 'lineRanges.next';
  item.tooltip = 'Go to Next Range';

  function update(): void {
    const result = store.current;
    if (!result || result.log !== store.activeLog || rangesOf(result).rangeCount === 0) return item.hide();
    const { rangeCount } = rangesOf(result);
    const index = rangesOf(result).indexOf(navigator.lineIn(result.log));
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
