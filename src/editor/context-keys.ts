import type { Disposable } from 'vscode';
import { setContext } from './commands';
import type { Store } from './results/store';

/** The context keys that menus and keybindings ask, in package.json. */
export function keepContextKeys(store: Store): Disposable {
  const known = new Map<string, boolean>();
  function update(): void {
    const keys = {
      hasResults: store.results.length > 0,
      hasSeveralResults: store.results.length > 1,
      activeHasResults: store.activeLog !== undefined,
      isScanning: store.results.some(({ state }) => state.kind === 'scanning'),
      isFollowing: store.current?.tag.follow === true,
      isHidden: store.current?.tag.hidden === true,
      isByKind: store.current?.tag.byKind === true,
      isSearch: store.current?.tag.recipe.kind === 'search',
    };
    for (const [key, value] of Object.entries(keys)) {
      if (known.get(key) !== value) setContext(key, value);
      known.set(key, value);
    }
  }
  update();
  return store.onDidChange(update);
}
