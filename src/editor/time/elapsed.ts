import { Disposable, StatusBarAlignment, window } from 'vscode';
import { durationText, millisBetween } from '../../logs/time/instant';
import { timeText, type Timestamp } from '../../logs/time/timestamp';
import { noteTrouble } from '../journal';
import { plain } from '../messages';
import type { Store } from '../results/store';
import { settings } from '../settings';
import type { Surfaces } from '../surfaces';

const PAUSE_MS = 150;

/** With several lines of a log selected, the status bar shows the time from the first to the last. */
export function showElapsed(store: Store, surfaces: Surfaces): Disposable {
  const item = window.createStatusBarItem('elapsed', StatusBarAlignment.Right, 103);
  item.name = 'Line Ranges: Time of the Selection';
  let timer: NodeJS.Timeout | undefined;
  let asked = 0;

  async function measure(): Promise<readonly [Timestamp, Timestamp] | undefined> {
    const editor = window.activeTextEditor;
    if (!editor || (editor.selections.every(({ isEmpty }) => isEmpty) && editor.selections.length === 1)) {
      return undefined;
    }
    const { uri, page } = surfaces.of(editor.document);
    const span = surfaces.linesIn(editor.document, editor.selections).extent;
    const isLog = page !== undefined || editor.document.languageId === 'log' || store.of(uri).length > 0;
    if (!isLog || !span || span.first === span.last) return undefined;
    const { reader } = page?.outcome ?? (await store.opened(uri).reaching(span.last)).outcome;
    const [from, to] = await Promise.all([reader.timeOf(span.first), reader.timeOf(span.last)]);
    return from && to && [from, to];
  }

  async function update(): Promise<void> {
    const own = ++asked;
    const times = await measure().catch(noteTrouble);
    if (own !== asked) return;
    const order = settings.dateOrder();
    const millis = times ? millisBetween(...times, order && [order]) : NaN;
    if (!times || Number.isNaN(millis)) return item.hide();
    item.text = `$(watch) ${durationText(millis)}`;
    item.tooltip = plain(`From ${timeText(times[0])} to ${timeText(times[1])}`);
    item.show();
  }

  function updateSoon(): void {
    clearTimeout(timer);
    timer = setTimeout(() => void update(), PAUSE_MS);
  }

  return Disposable.from(
    item,
    window.onDidChangeTextEditorSelection(updateSoon),
    window.onDidChangeActiveTextEditor(updateSoon),
    {
      dispose: () => clearTimeout(timer),
    },
  );
}
