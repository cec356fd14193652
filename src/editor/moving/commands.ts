// The commands that move through a log.
import { window, type Disposable } from 'vscode';
import { registerCommands } from '../commands';
import { selectedCause } from '../results/focus';
import type { Store } from '../results/store';
import type { Chosen } from '../tree/chosen';
import type { Direction, Navigator } from './navigator';

interface Uses {
  readonly store: Store;
  readonly chosen: Chosen;
  readonly navigator: Navigator;
}

export function registerMoving({ store, chosen, navigator }: Uses): Disposable {
  async function step(direction: Direction): Promise<void> {
    const [result] = chosen.results([]);
    await result.owner.edits.flush();
    if (result.state.kind === 'waiting') await result.owner.wake(result);
    if (!(await navigator.step(result, direction))) window.setStatusBarMessage('No ranges to go to', 3000);
  }

  return registerCommands({
    next: () => step('next'),
    previous: () => step('previous'),
    _nextLine: () => step('nextLine'),
    _previousLine: () => step('previousLine'),

    async _reveal(id, line, on) {
      const result = store.results.find((each) => each.id === id);
      if (!result || typeof line !== 'number') return;
      store.select(result, on === 'kind' || on === 'cause' ? { on, line } : undefined);
      const cause = selectedCause(result);
      await (cause ? navigator.revealCause(result, cause, true) : navigator.reveal(result, line, true));
    },
  });
}
