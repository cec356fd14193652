// The commands that make or change the lines of a result by hand.
import { window, type Disposable, type Uri } from 'vscode';
import { Fault } from '../../fault';
import { difference, intersection, union } from '../../ranges/algebra';
import { RangeSet } from '../../ranges/range-set';
import { registerCommands } from '../commands';
import { plain } from '../messages';
import { OPERATIONS, type Operation } from '../results/recipe';
import { labelOf, rangesOf, type Result } from '../results/result';
import type { Surfaces } from '../surfaces';
import type { Chosen } from '../tree/chosen';
import { startOne } from './start';
import type { Store } from './store';

interface Uses {
  readonly store: Store;
  readonly chosen: Chosen;
  readonly surfaces: Surfaces;
}

export function registerByHand({ store, chosen, surfaces }: Uses): Disposable {
  async function selectedLines(): Promise<{ uri: Uri; lines: RangeSet }> {
    const editor = window.activeTextEditor;
    if (!editor) throw new Fault('Select some lines first. In a very large file, select them in an excerpt.');
    const { uri } = surfaces.of(editor.document);
    await store.ownerAt(uri)?.edits.flush();
    return { uri, lines: surfaces.linesIn(editor.document, editor.selections) };
  }

  function removeFrom(result: Result, spans: RangeSet): void {
    const { recipe } = result.tag;
    if ('lines' in recipe) return result.owner.rework(result, { ...recipe, lines: difference(recipe.lines, spans) });
    result.owner.rework(result, {
      ...recipe,
      removed: union(recipe.removed ?? RangeSet.empty, intersection(rangesOf(result), spans)),
    });
  }

  return registerCommands({
    async markLines() {
      const { uri, lines } = await selectedLines();
      const marked = store.of(uri).find(({ tag }) => tag.recipe.kind === 'marked');
      const recipe = marked?.tag.recipe;
      if (!marked || recipe?.kind !== 'marked') {
        return void (await startOne(store, uri, { recipe: { kind: 'marked', lines } }));
      }
      marked.owner.rework(marked, { ...recipe, lines: union(recipe.lines, lines) });
      store.present(marked);
    },

    async removeLines() {
      const { uri, lines } = await selectedLines();
      const holders = store.of(uri).filter((result) => [...lines].some((range) => rangesOf(result).linesIn(range) > 0));
      const result = holders.find((each) => each === store.current) ?? holders.at(-1);
      if (!result) throw new Fault('The selected lines are in no result.');
      removeFrom(result, lines);
    },

    /** On the rows of groups and ranges. On that of a result or a file, as the Delete key may be, it removes those. */
    async removeRanges(...args) {
      const rows = chosen.rows(args);
      if (rows.length === 0) throw new Fault('Select the rows to remove.');
      for (const result of chosen.results(args)) {
        const spans = await chosen.lines(args, result);
        if (spans) removeFrom(result, spans);
        else store.remove([result]);
      }
    },

    async combine(...args) {
      const [left, second] = chosen.results(args) as [Result, Result?];
      const others = store.of(left.log.uri).filter((each) => each !== left);
      if (others.length === 0 || (second && !others.includes(second))) {
        throw new Fault('Combining takes two results in the same file.');
      }
      const choices = (second ? [second] : others).flatMap((right) => combinationsOf(left, right));
      const picked = await window.showQuickPick(choices, {
        title: 'Combine Results',
        placeHolder: 'The lines that are…',
      });
      if (!picked) return;
      const { operation: kind, a, b } = picked;
      const name = (a.tag.name ?? b.tag.name) && `${labelOf(a)} ${OPERATIONS[kind].word} ${labelOf(b)}`;
      await startOne(store, left.log.uri, { recipe: { kind, left: a.tag.recipe, right: b.tag.recipe }, name });
    },
  });
}

interface Combination {
  readonly label: string;
  readonly operation: Operation;
  readonly a: Result;
  readonly b: Result;
}

function combinationsOf(a: Result, b: Result): Combination[] {
  const [first, second] = [a, b].map((result) => `“${plain(labelOf(result), 40)}”`);
  return [
    { label: `In both ${first} and ${second}`, operation: 'both', a, b },
    { label: `In either ${first} or ${second}`, operation: 'either', a, b },
    { label: `In ${first} but not in ${second}`, operation: 'without', a, b },
    { label: `In ${second} but not in ${first}`, operation: 'without', a: b, b: a },
  ];
}
