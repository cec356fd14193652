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
import { showPageColours } from './editor/pages/page-colours';
import { extendAtEdges } from './editor/pages/page-edges';
import { showPageGutters } from './editor/pages/page-gutter';
import { showPageLenses } from './editor/pages/page-lenses';
import { Pages } from './editor/pages/pages';
import { registerByHand } from './editor/results/by-hand-commands';
import { registerManaging } from './editor/results/manage-commands';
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

  // The results, and what is stored.
  own(openJournal(pool.size));
  const store = own(new Store(bundles, pool));
  const history = new History(globalState);
  reportTrouble(history.slot);
  reportTrouble(keepZones(globalState));
  own(keepResults(store, workspaceState));

  // The views that several features share.
  const pages = own(new Pages(store));
  const surfaces = new Surfaces(pages, store);
  const navigator = new Navigator(pages, surfaces, store);
  const tree = own(new Tree(store));
  const chosen = new Chosen(store, () => tree.selection);
  const targets = new Targets(surfaces, bundles);
  const box = new CriterionBox(
    history,
    () => pool.warmUp(),
    (uri) => store.opened(uri).fieldNames(),
  );
  store.keep(() => surfaces.openLogs.flatMap((uri) => store.logAt(uri) ?? []));

  subscriptions.push(
    surfaces.track(),
    keepContextKeys(store),
    showPageColours(pages),
    new Decorations(store, surfaces, pool, pages),
    showHovers(store, surfaces),
    showPosition(store, navigator),
    showTrueLine(pages, store),
    showElapsed(store, surfaces),
    showPageGutters(pages),
    showPageLenses(pages, store),
    showJsonHovers(pages),
    extendAtEdges(pages, navigator),
    linkFrames(),
    new TimelineView(extensionUri, { store, surfaces, navigator }),
    registerSearch({ store, targets, chosen, box, navigator }),
    registerOverview({ store, targets, surfaces, navigator }),
    registerMoving({ store, chosen, navigator }),
    registerGoTo({ store, targets, navigator, surfaces }),
    registerGoToLines({ store, targets, navigator }),
    registerPages({ pages, navigator, surfaces, chosen }),
    registerMerge({
      sources: new MergeSources({ store, chosen, targets, surfaces }),
      store,
      navigator,
    }),
    registerManaging({ store, chosen, box }),
    registerByHand({ store, chosen, surfaces }),
    registerCopying({ store, chosen }),
    registerSaving({ store, chosen }),
    registerSample(storageUri),
    registerTools({ store, targets }),
    { dispose: () => pool.end() },
  );
}
