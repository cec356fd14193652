// The commands that make or change the lines of a result by hand.
import { type Uri, window } from 'vscode';
import { Fault } from '../../fault';
import { difference, intersection, union } from '../../ranges/algebra';
import { RangeSet } from '../../ranges/range-set';
import { plain } from '../messages';
import { type Operation, OPERATIONS } from '../results/recipe';
import { labelOf, rangesOf, type Result } from '../results/result';
import { spansAmong } from '../tree/nodes';
import { type Command, type Context, resultsOf, rowsOf } from './context';
import { startOne } from './start';

export const byHandCommands: Record<string, Command> = {
  async markLines(context) {
    const { uri, lines } = await selectedLines(context);
    const marked = context.store.of(uri).find(({ tag }) => tag.recipe.kind === 'marked');
    const recipe = marked?.tag.recipe;
    if (!marked || recipe?.kind !== 'marked') {
      return void (await startOne(context, uri, { recipe: { kind: 'marked', lines } }));
    }
    context.runner.rework(marked, { ...recipe, lines: union(recipe.lines, lines) });
    context.store.present(marked);
  },

  async removeLines(context) {
    const { uri, lines } = await selectedLines(context);
    const holders = context.store
      .of(uri)
      .filter((result) => [...lines].some((range) => rangesOf(result).linesIn(range) > 0));
    const result = holders.find((each) => each === context.store.current) ?? holders.at(-1);
    if (!result) throw new Fault('The selected lines are in no result.');
    removeFrom(context, result, lines);
  },

  /** On the rows of groups and ranges. On that of a result or a file, as the Delete key may be, it removes those. */
  removeRanges(context, ...args) {
    const rows = rowsOf(context, args);
    if (rows.length === 0) throw new Fault('Select the rows to remove.');
    for (const result of resultsOf(context, args)) {
      const spans = spansAmong(rows, result);
      if (spans) removeFrom(context, result, spans);
      else context.store.remove([result]);
    }
  },

  async combine(context, ...args) {
    const [left, chosen] = resultsOf(context, args) as [Result, Result?];
    const others = context.store.of(left.log.uri).filter((each) => each !== left);
    if (others.length === 0 || (chosen && !others.includes(chosen))) {
      throw new Fault('Combining takes two results in the same file.');
    }
    const choices = (chosen ? [chosen] : others).flatMap((right) => combinationsOf(left, right));
    const picked = await window.showQuickPick(choices, {
      title: 'Combine Results',
      placeHolder: 'The lines that are…',
    });
    if (!picked) return;
    const { operation: kind, a, b } = picked;
    const name = (a.tag.name ?? b.tag.name) && `${labelOf(a)} ${OPERATIONS[kind].word} ${labelOf(b)}`;
    await startOne(context, left.log.uri, { recipe: { kind, left: a.tag.recipe, right: b.tag.recipe }, name });
  },
};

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

async function selectedLines({ surfaces, store, edits }: Context): Promise<{ uri: Uri; lines: RangeSet }> {
  const editor = window.activeTextEditor;
  if (!editor) throw new Fault('Select some lines first. In a very large file, select them in an excerpt.');
  const { uri } = surfaces.of(editor.document);
  await edits.flush(store.of(uri).at(0)?.log);
  return { uri, lines: surfaces.linesIn(editor.document, editor.selections) };
}

function removeFrom({ runner }: Context, result: Result, spans: RangeSet): void {
  const { recipe } = result.tag;
  if ('lines' in recipe) return runner.rework(result, { ...recipe, lines: difference(recipe.lines, spans) });
  runner.rework(result, {
    ...recipe,
    removed: union(recipe.removed ?? RangeSet.empty, intersection(rangesOf(result), spans)),
  });
}
