import { type Disposable, type ExtensionContext, Uri } from 'vscode';
import { ALL_COMMANDS } from './editor/commands/all';
import { registerCommands } from './editor/commands/context';
import { keepContextKeys } from './editor/context-keys';
import { Decorations } from './editor/decorations/decorations';
import { showHovers } from './editor/decorations/hover';
import { CriterionBox } from './editor/input/criterion-box';
import { openJournal } from './editor/journal';
import { onDisk } from './editor/logs/log';
import { Navigator } from './editor/navigator';
import { showPageGutters } from './editor/pages/page-gutter';
import { showPageLenses } from './editor/pages/page-lenses';
import { Pages } from './editor/pages/pages';
import { DiskWatcher } from './editor/results/disk-watcher';
import { EditWatcher } from './editor/results/edit-watcher';
import { watchReading } from './editor/results/reading-watcher';
import { Runner } from './editor/results/runner';
import { Store } from './editor/results/store';
import { settings } from './editor/settings';
import { showPosition } from './editor/status-bar';
import { History } from './editor/storage/history';
import { keepResults, reportTrouble } from './editor/storage/keep';
import { Surfaces } from './editor/surfaces';
import { Tree } from './editor/tree/tree';
import { Pool } from './scan/pool';

export function activate({ subscriptions, globalState, workspaceState, globalStorageUri }: ExtensionContext): void {
  const storageUri = onDisk(globalStorageUri);
  const own = <T extends Disposable>(disposable: T): T => (subscriptions.push(disposable), disposable);
  const pool = new Pool();
  const store = own(
    new Store({ folder: Uri.joinPath(storageUri, 'unpacked').fsPath, limit: settings.maxUnpackedBytes, used: 0 }),
  );
  const runner = own(new Runner(store, pool, own(openJournal(pool.size))));
  const disk = own(new DiskWatcher(store, runner));
  const edits = own(new EditWatcher(store, runner));
  const history = new History(globalState);
  reportTrouble(history.slot);
  own(keepResults(store, workspaceState));

  const pages = own(new Pages(store, runner));
  const surfaces = new Surfaces(pages);
  const navigator = new Navigator(pages, surfaces);
  const tree = own(new Tree(store, runner));
  const box = new CriterionBox(history);
  const selectedRows = (): Tree['selection'] => tree.selection;
  subscriptions.push(
    surfaces.track(store),
    watchReading(store, runner),
    new Decorations(store, runner, surfaces, pool, pages),
    showHovers(store, surfaces),
    showPageGutters(pages),
    showPageLenses(pages, store),
    showPosition(store, navigator),
    keepContextKeys(store),
    registerCommands(
      { store, runner, pool, disk, edits, pages, surfaces, navigator, box, storageUri, selectedRows },
      ALL_COMMANDS,
    ),
    { dispose: () => pool.end() },
  );
}
