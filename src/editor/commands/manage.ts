// The commands that change a result as a whole.
import { window } from 'vscode';
import type { Criterion } from '../../criteria/criterion';
import { Fault } from '../../fault';
import { askEncoding } from '../input/encodings';
import { confirmDone } from '../messages';
import { titleOf } from '../results/recipe';
import { COLOURS, labelOf, type Result, type Tag } from '../results/result';
import { saveCriterion } from '../storage/saved-criteria';
import { type Command, type Context, resultsOf, rowsOf } from './context';
import { giveNotices } from './start';

const retagging =
  (change: Partial<Tag>): Command =>
  (context, ...args) =>
    resultsOf(context, args).forEach((result) => context.store.retag(result, change));

export const manageCommands: Record<string, Command> = {
  clear: ({ store }) => store.remove(store.results),
  remove: (context, ...args) => context.store.remove(resultsOf(context, args)),
  hide: retagging({ hidden: true }),
  show: retagging({ hidden: false }),
  unfollow: retagging({ follow: false }),
  refresh: (context, ...args) => rescan(context, resultsOf(context, args)),

  async follow(context, ...args) {
    for (const result of resultsOf(context, args)) {
      if (result.log.path === undefined) {
        throw new Fault('Only a file on disk can be followed. A document is kept up to date anyway.');
      }
      context.store.retag(result, { follow: true });
      await (result.state.kind === 'incomplete' ? context.runner.run(result) : context.disk.check(result));
    }
  },

  stop(context, ...args) {
    const { store, runner } = context;
    const results = rowsOf(context, args).length > 0 ? resultsOf(context, args) : store.results;
    for (const result of results.filter(({ state }) => state.kind === 'scanning')) {
      store.retag(result, { follow: false });
      runner.stop(result);
    }
  },

  async rename(context, ...args) {
    const [result] = resultsOf(context, args);
    const name = await window.showInputBox({
      title: 'Rename Result',
      prompt: 'Leave it empty to show the criterion.',
      value: labelOf(result),
    });
    if (name !== undefined) context.store.retag(result, { name: name.trim() || undefined });
  },

  async recolour(context, ...args) {
    const results = resultsOf(context, args);
    const items = COLOURS.map((colour) => ({
      colour,
      label: colour[0].toUpperCase() + colour.slice(1),
      description: colour === results[0].tag.colour ? 'current' : '',
    }));
    const picked = await window.showQuickPick(items, { title: 'Change Colour' });
    if (picked) for (const result of results) context.store.retag(result, { colour: picked.colour });
  },

  async editCriterion(context, ...args) {
    const [result] = resultsOf(context, args);
    const choice = await context.box.ask('Edit Criterion', criterionOf(result));
    const { recipe } = result.tag;
    if (!choice || recipe.kind !== 'search') return;
    context.store.retag(result, { recipe: { ...recipe, criterion: choice.criterion } });
    await rescan(context, [result]);
  },

  async saveCriterion(context, ...args) {
    const [result] = resultsOf(context, args);
    const criterion = criterionOf(result);
    const name = await window.showInputBox({
      title: 'Save Criterion',
      prompt: 'Its name.',
      value: result.tag.name ?? titleOf({ kind: 'search', criterion }),
    });
    if (!name) return;
    const place = await saveCriterion({ name, colour: result.tag.colour, criterion });
    context.store.retag(result, { name });
    confirmDone(`Criterion saved in the ${place} settings`);
  },

  async scanWithEncoding(context, ...args) {
    const [{ log }] = resultsOf(context, args);
    const picked = await askEncoding();
    if (!picked) return;
    log.encoding = picked.encoding;
    await rescan(context, context.store.of(log.uri));
  },
};

function criterionOf({ tag: { recipe } }: Result): Criterion {
  if (recipe.kind !== 'search') throw new Fault('This result is not a single search, so it has no criterion.');
  return recipe.criterion;
}

async function rescan(context: Context, results: readonly Result[]): Promise<void> {
  await Promise.all(results.map((result) => context.runner.run(result)));
  if (results.length > 1) return;
  context.store.present(results[0]);
  giveNotices(context, results[0]);
}
