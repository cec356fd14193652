// The read-only view of Merge by Time.
import { randomUUID } from 'node:crypto';
import {
  Disposable,
  EventEmitter,
  languages,
  Selection,
  TabInputText,
  Uri,
  window,
  workspace,
  type CodeLens,
  type TextEditor,
} from 'vscode';
import { Fault, messageOf } from '../../fault';
import { counted } from '../../ranges/summary';
import { inAssumedZone, timesTogether } from '../../scan/times';
import { registerCommands } from '../commands';
import { plain, showError } from '../messages';
import type { Navigator } from '../moving/navigator';
import { MERGE_SCHEME, PAGE_LINES } from '../pages/page';
import { lensAt } from '../pages/page-lenses';
import { inOwnLanguage } from '../pages/pages';
import type { Store } from '../results/store';
import { keyOf, tabsOf } from '../sources/uris';
import { Merge } from './merge';
import type { MergeSources } from './merge-sources';
import { askForZone, onDidChangeZone, sayZoneIsAssumed } from './zones';

interface Uses {
  readonly store: Store;
  readonly sources: MergeSources;
  readonly navigator: Navigator;
}

export function registerMerge({ store, sources, navigator }: Uses): Disposable {
  const merges = new Map<string, Merge>();
  const [textChanged, lensesChanged] = [new EventEmitter<Uri>(), new EventEmitter<void>()];
  store.keep(() => [...merges.values()].flatMap(({ logs }) => logs.map(({ log }) => log)));

  function active(): { merge: Merge; editor: TextEditor } {
    const editor = window.activeTextEditor;
    const merge = editor && merges.get(editor.document.uri.query);
    if (!merge) throw new Fault('This works in a view of logs merged by time.');
    return { merge, editor };
  }

  async function turn(way: 'earlier' | 'later'): Promise<void> {
    const { merge, editor } = active();
    await merge.turn(way);
    const row = way === 'later' ? 0 : merge.rows.length - 1;
    const listener = workspace.onDidChangeTextDocument(({ document }) => {
      if (document !== editor.document) return;
      listener.dispose();
      editor.selection = new Selection(row, 0, row, 0);
      editor.revealRange(editor.selection);
    });
    textChanged.fire(editor.document.uri);
    lensesChanged.fire();
  }

  async function mergeAgain(changed: Uri): Promise<void> {
    for (const { uri } of workspace.textDocuments) {
      const logs = uri.scheme === MERGE_SCHEME ? merges.get(uri.query)?.logs : undefined;
      if (!logs?.some(({ log }) => log.key === keyOf(changed))) continue;
      const times = timesTogether(await Promise.all(logs.map(({ log }) => store.opened(log.uri).summarised())));
      const merge = new Merge(logs.map((each, i) => ({ ...each, times: times[i] ?? each.times })));
      await merge.turn('same');
      merges.set(uri.query, merge);
      textChanged.fire(uri);
      lensesChanged.fire();
    }
  }

  return Disposable.from(
    workspace.registerTextDocumentContentProvider(MERGE_SCHEME, {
      onDidChange: textChanged.event,
      provideTextDocumentContent: ({ query }) =>
        merges.get(query)?.text ?? 'This view has ended. Run "Merge by Time" again.',
    }),
    onDidChangeZone((uri) => mergeAgain(uri).catch((error: unknown) => showError(messageOf(error)))),
    window.tabGroups.onDidChangeTabs(({ closed }) => {
      const open = tabsOf(({ scheme }) => scheme === MERGE_SCHEME).map(
        ({ input }) => (input as TabInputText).uri.query,
      );
      for (const { input } of closed) {
        if (input instanceof TabInputText && !open.includes(input.uri.query)) merges.delete(input.uri.query);
      }
    }),
    languages.registerCodeLensProvider(
      { scheme: MERGE_SCHEME },
      { onDidChangeCodeLenses: lensesChanged.event, provideCodeLenses: ({ uri }) => lensesOf(merges.get(uri.query)) },
    ),
    registerCommands({
      async mergeByTime(...args) {
        const logs = await sources.from(args);
        if (!logs) return;
        const [merge, query] = [new Merge(logs), randomUUID()];
        await merge.turn('same');
        merges.set(query, merge);
        const uri = Uri.from({ scheme: MERGE_SCHEME, path: `/${counted(logs.length, 'log')}, merged by time`, query });
        await window.showTextDocument(await inOwnLanguage(await workspace.openTextDocument(uri)), { preview: false });
        for (const { log } of inAssumedZone(logs).slice(0, 3)) sayZoneIsAssumed(log.uri);
      },
      _setZone: (uri) => uri instanceof Uri && askForZone(uri),
      _mergeEarlier: () => turn('earlier'),
      _mergeLater: () => turn('later'),
      async _showMergedLine() {
        const { merge, editor } = active();
        const row = merge.rows.at(editor.selection.active.line);
        if (row) {
          await navigator.reveal(
            await store.opened(merge.logs[row.part].log.uri).reaching(row.line + PAGE_LINES),
            row.line,
            false,
          );
        }
      },
    }),
  );
}

function lensesOf(merge: Merge | undefined): CodeLens[] {
  if (!merge) return [];
  const assumed = inAssumedZone(merge.logs);
  const zoned = merge.logs.filter((each) => assumed.includes(each) || each.times.frame.zone !== undefined).slice(0, 5);
  return [
    lensAt(0, merge.title),
    merge.hasEarlier && lensAt(0, '$(arrow-up) Earlier', '_mergeEarlier'),
    merge.hasLater && lensAt(0, '$(arrow-down) Later', '_mergeLater'),
    lensAt(0, 'Show Line in Log (Enter)', '_showMergedLine'),
    ...zoned.map(({ name, log, times }) =>
      lensAt(0, `$(globe) ${plain(name, 40)}: ${times.frame.zone ?? 'UTC assumed'}`, '_setZone', log.uri),
    ),
    merge.hasLater && lensAt(merge.rows.length - 1, '$(arrow-down) Later', '_mergeLater'),
  ].filter((each) => each !== false);
}
