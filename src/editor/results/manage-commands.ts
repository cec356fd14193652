// The commands that change a result as a whole.
import { window, type Disposable } from 'vscode';
import type { Criterion } from '../../criteria/criterion';
import { Fault } from '../../fault';
import { registerCommands, type Command } from '../commands';
import { confirmDone } from '../messages';
import { titleOf } from '../results/recipe';
import { COLOURS, labelOf, type Result, type Tag } from '../results/result';
import type { CriterionBox } from '../search/criterion-box';
import { askEncoding } from '../sources/pick-encoding';
import { saveCriterion } from '../storage/saved-criteria';
import type { Chosen } from '../tree/chosen';
import { giveNotices } from './notices';
import type { Store } from './store';

interface Uses {
  readonly store: Store;
  readonly chosen: Chosen;
  readonly box: CriterionBox;
}

export function registerManaging({ store, chosen, box }: Uses): Disposable {
  const retagging =
    (change: Partial<Tag>): Command =>
    (...args) =>
      chosen.results(args).forEach((result) => store.retag(result, change));

  async function rescan(results: readonly Result[]): Promise<void> {
    await Promise.all(results.map((result) => result.owner.scan(result)));
    if (results.length > 1 || !store.has(results[0])) return;
    store.present(results[0]);
    giveNotices(results[0]);
  }

  return registerCommands({
    clear: () => store.remove(store.results),
    remove: (...args) => store.remove(chosen.results(args)),
    hide: retagging({ hidden: true }),
    show: retagging({ hidden: false }),
    groupByLine: retagging({ byKind: false }),
    async groupByKind(...args) {
      const results = chosen.results(args);
      for (const result of results) store.retag(result, { byKind: true });
      await Promise.all(
        results.filter(({ outcome }) => !outcome?.grouping).map((result) => result.owner.scan(result, 'onward')),
      );
    },
    unfollow: retagging({ follow: false }),
    refresh: (...args) => rescan(chosen.results(args)),

    async follow(...args) {
      for (const result of chosen.results(args)) {
        if (result.log.path === undefined) {
          throw new Fault('Only a file on disk can be followed. A document is kept up to date anyway.');
        }
        store.retag(result, { follow: true });
        await (result.state.kind === 'incomplete' ? result.owner.scan(result) : result.owner.check(result));
      }
    },

    stop(...args) {
      const results = chosen.rows(args).length > 0 ? chosen.results(args) : store.results;
      for (const result of results.filter(({ state }) => state.kind === 'scanning')) {
        store.retag(result, { follow: false });
        result.owner.stop(result);
      }
    },

    async rename(...args) {
      const [result] = chosen.results(args);
      const name = await window.showInputBox({
        title: 'Rename Result',
        prompt: 'Leave it empty to show the criterion.',
        value: labelOf(result),
      });
      if (name !== undefined) store.retag(result, { name: name.trim() || undefined });
    },

    async recolour(...args) {
      const results = chosen.results(args);
      const items = COLOURS.map((colour) => ({
        colour,
        label: colour[0].toUpperCase() + colour.slice(1),
        description: colour === results[0].tag.colour ? 'current' : '',
      }));
      const picked = await window.showQuickPick(items, { title: 'Change Colour' });
      if (picked) for (const result of results) store.retag(result, { colour: picked.colour });
    },

    async editCriterion(...args) {
      const [result] = chosen.results(args);
      const choice = await box.ask('Edit Criterion', criterionOf(result), result.log.uri);
      const { recipe } = result.tag;
      if (!choice || recipe.kind !== 'search') return;
      store.retag(result, { recipe: { ...recipe, criterion: choice.criterion } });
      await rescan([result]);
    },

    async saveCriterion(...args) {
      const [result] = chosen.results(args);
      const criterion = criterionOf(result);
      const name = await window.showInputBox({
        title: 'Save Criterion',
        prompt: 'Its name.',
        value: result.tag.name ?? titleOf({ kind: 'search', criterion }),
      });
      if (!name) return;
      const place = await saveCriterion({ name, colour: result.tag.colour, criterion });
      store.retag(result, { name });
      confirmDone(`Criterion saved in the ${place} settings`);
    },

    async scanWithEncoding(...args) {
      const [{ log }] = chosen.results(args);
      const picked = await askEncoding();
      if (!picked) return;
      log.encoding = picked.encoding;
      await rescan(store.of(log.uri));
    },
  });
}

function criterionOf({ tag: { recipe } }: Result): Criterion {
  if (recipe.kind !== 'search') throw new Fault('This result is not a single search, so it has no criterion.');
  return recipe.criterion;
}
