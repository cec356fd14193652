import { Uri, type Disposable, type Memento } from 'vscode';
import { showWarning } from '../messages';
import type { Store } from '../results/store';
import { Slot } from './slot';
import { fromJson, RESULTS_VERSION, toJson } from './stored-result';

export function reportTrouble(slot: Slot<unknown>): void {
  if (slot.trouble) showWarning(slot.trouble, { title: 'Discard It', run: () => slot.discard() });
}

/** Brings back the results of the last time, and stores them whenever a tag changes. */
export function keepResults(store: Store, memento: Memento): Disposable {
  const slot = new Slot(memento, 'results', fromJson, RESULTS_VERSION);
  for (const { uri, tag, id, encoding } of slot.read()) store.add(Uri.parse(uri), tag, id).log.encoding = encoding;
  reportTrouble(slot);

  let stored: unknown[] = [];
  return store.onDidChange(() => {
    const parts = store.all.flatMap(({ tag, log }) => [tag, log.encoding]);
    if (parts.length === stored.length && parts.length > 0 && parts.every((part, i) => part === stored[i])) return;
    stored = parts;
    slot.write(
      store.all.map(({ id, log, tag }) => toJson({ id, uri: log.uri.toString(), encoding: log.encoding, tag })),
    );
  });
}
