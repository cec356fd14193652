import { Uri, type Disposable, type ExtensionContext } from 'vscode';
import { registerTools } from './editor/agents/tools';
import { keepContextKeys } from './editor/context-keys';
import { Decorations } from './editor/decorations/decorations';
import { showHovers } from './editor/decorations/hover';
import { openJournal } from './editor/journal';
import { registerMoving } from './editor/moving/commands';
import { linkFrames } from './editor/moving/frame-links';
import { registerGoTo } from './editor/moving/go-to';
import { Navigator } from './editor/moving/navigator';
import { showPosition, showTrueLine } from './editor/moving/status-bar';
import { registerOverview } from './editor/overview/commands';
import { registerPages } from './editor/pages/commands';
import { showJsonHovers } from './editor/pages/json-hover';
import { extendAtEdges } from './editor/pages/page-edges';
import { showPageGutters } from './editor/pages/page-gutter';
import { showPageLenses } from './editor/pages/page-lenses';
import { Pages } from './editor/pages/pages';
import { registerByHand } from './editor/results/by-hand-commands';
import { DiskWatcher } from './editor/results/disk-watcher';
import { EditWatcher } from './editor/results/edit-watcher';
import { Freshness } from './editor/results/freshness';
import { registerManaging } from './editor/results/manage-commands';
import { watchReading } from './editor/results/reading-watcher';
import { Readings } from './editor/results/readings';
import { Runner } from './editor/results/runner';
import { Starter } from './editor/results/starter';
import { Store } from './editor/results/store';
import { registerSample } from './editor/sample/commands';
import { registerSearch } from './editor/search/commands';
import { CriterionBox } from './editor/search/criterion-box';
import { settings } from './editor/settings';
import { registerCopying } from './editor/sharing/copy-commands';
import { registerGoToLines } from './editor/sharing/go-to-lines';
import { registerSaving } from './editor/sharing/save-commands';
import { Bundles } from './editor/sources/bundles';
import { Targets } from './editor/sources/targets';
import { onDisk } from './editor/sources/uris';
import { History } from './editor/storage/history';
import { keepResults, reportTrouble } from './editor/storage/keep';
import { Surfaces } from './editor/surfaces';
import { showElapsed } from './editor/time/elapsed';
import { MergeSources } from './editor/time/merge-sources';
import { registerMerge } from './editor/time/merge-view';
import { keepZones } from './editor/time/zones';
import { TimelineView } from './editor/timeline/view';
import { Chosen } from './editor/tree/chosen';
import { Tree } from './editor/tree/tree';
import { Pool } from './scan/pool';

export function activate({
  subscriptions,
  globalState,
  workspaceState,
  globalStorageUri,
  extensionUri,
}: ExtensionContext): void {
  const own = <T extends Disposable>(disposable: T): T => (subscriptions.push(disposable), disposable);
  const storageUri = onDisk(globalStorageUri);
  const pool = new Pool();
  const bundles = own(
    new Bundles({ folder: Uri.joinPath(storageUri, 'unpacked').fsPath, limit: settings.maxUnpackedBytes, used: 0 }),
  );

  // The results, and what keeps them true.
  const store = own(new Store(bundles));
  const runner = own(new Runner(store, pool, own(openJournal(pool.size))));
  const edits = own(new EditWatcher(store, runner));
  const disk = own(new DiskWatcher(store, runner));
  const freshness = new Freshness(edits, runner, disk);
  const starter = new Starter(store, runner, edits);
  const readings = own(new Readings(store, runner, freshness, pool));
  const history = new History(globalState);
  reportTrouble(history.slot);
  reportTrouble(keepZones(globalState));
  own(keepResults(store, workspaceState));
  own(watchReading(store, runner));

  // The views that several features share.
  const pages = own(new Pages(store, runner));
  const surfaces = new Surfaces(pages, store);
  const navigator = new Navigator(pages, surfaces, store);
  const tree = own(new Tree(store, runner));
  const chosen = new Chosen(store, () => tree.selection);
  const targets = new Targets(surfaces, bundles);
  const box = new CriterionBox(
    history,
    () => pool.warmUp(),
    (uri) => readings.fieldNames(uri),
  );
  readings.keep(() => surfaces.openLogs.flatMap((uri) => store.logAt(uri) ?? []));

  subscriptions.push(
    surfaces.track(),
    keepContextKeys(store),
    new Decorations(store, runner, surfaces, pool, pages),
    showHovers(store, surfaces),
    showPosition(store, navigator),
    showTrueLine(pages, store),
    showElapsed(store, surfaces, readings),
    showPageGutters(pages),
    showPageLenses(pages, store),
    showJsonHovers(pages),
    extendAtEdges(pages, navigator),
    linkFrames(),
    new TimelineView(extensionUri, { store, surfaces, readings, navigator, starter }),
    registerSearch({ targets, starter, chosen, box, navigator }),
    registerOverview({ targets, starter, readings, surfaces, navigator }),
    registerMoving({ store, chosen, freshness, navigator }),
    registerGoTo({ targets, readings, navigator, surfaces }),
    registerGoToLines({ targets, starter, navigator }),
    registerPages({ pages, navigator, surfaces, chosen, freshness }),
    registerMerge({
      sources: new MergeSources({ store, chosen, targets, surfaces, readings, freshness }),
      readings,
      navigator,
    }),
    registerManaging({ store, runner, chosen, disk, box }),
    registerByHand({ store, runner, chosen, starter, surfaces, edits }),
    registerCopying({ store, chosen, freshness }),
    registerSaving({ store, chosen, freshness }),
    registerSample(storageUri),
    registerTools({ store, targets, starter, readings }),
    { dispose: () => pool.end() },
  );
}
