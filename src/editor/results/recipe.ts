import type { Criterion } from '../../criteria/criterion';
import { clip, difference, intersection, union } from '../../ranges/algebra';
import { allLines } from '../../ranges/builder';
import type { RangeSet } from '../../ranges/range-set';
import { summarize } from '../../ranges/summary';

export const OPERATIONS = {
  both: { apply: intersection, word: 'and' },
  either: { apply: union, word: 'or' },
  without: { apply: difference, word: 'without' },
};
export type Operation = keyof typeof OPERATIONS;

/** How the lines of a result come about, so that they can be worked out again when the log changes. */
export type Recipe = { readonly removed?: RangeSet } & (
  | { readonly kind: 'search'; readonly criterion: Criterion; readonly within?: Recipe }
  | { readonly kind: 'listed' | 'marked'; readonly lines: RangeSet }
  | { readonly kind: 'all' }
  /** The kinds of message that the log with this URI lacks. */
  | { readonly kind: 'new'; readonly good: string }
  | { readonly kind: Operation; readonly left: Recipe; readonly right: Recipe }
);

/** With `sought`, only those whose matches are a reason for a line to be in the result. */
export function criteriaOf(recipe: Recipe | undefined, sought = false): Criterion[] {
  if (recipe?.kind === 'search') return [recipe.criterion, ...criteriaOf(recipe.within, sought)];
  if (!recipe || !('left' in recipe)) return [];
  return [
    ...criteriaOf(recipe.left, sought),
    ...(sought && recipe.kind === 'without' ? [] : criteriaOf(recipe.right, sought)),
  ];
}

export function goodRunsOf(recipe: Recipe | undefined): string[] {
  if (recipe?.kind === 'new') return [recipe.good];
  if (recipe?.kind === 'search') return goodRunsOf(recipe.within);
  return recipe && 'left' in recipe ? [...goodRunsOf(recipe.left), ...goodRunsOf(recipe.right)] : [];
}

/** `matchesOf` gives the lines of a criterion, or those that are new since a good run. */
export function linesOf(
  recipe: Recipe,
  matchesOf: (sought: Criterion | string) => RangeSet,
  totalLines: number,
): RangeSet {
  const of = (part: Recipe): RangeSet => linesOf(part, matchesOf, totalLines);
  let lines: RangeSet;
  if ('lines' in recipe) lines = recipe.lines;
  else if (recipe.kind === 'all') lines = allLines(totalLines);
  else if (recipe.kind === 'new') lines = matchesOf(recipe.good);
  else if (recipe.kind !== 'search') lines = OPERATIONS[recipe.kind].apply(of(recipe.left), of(recipe.right));
  else {
    lines = recipe.within ? intersection(matchesOf(recipe.criterion), of(recipe.within)) : matchesOf(recipe.criterion);
  }
  return clip(recipe.removed ? difference(lines, recipe.removed) : lines, totalLines);
}

/** Changes every set of line numbers that was given by hand. */
export function withLinesMoved(recipe: Recipe, move: (lines: RangeSet) => RangeSet): Recipe {
  const removed = recipe.removed && move(recipe.removed);
  if ('lines' in recipe) return { ...recipe, removed, lines: move(recipe.lines) };
  if (recipe.kind === 'search') {
    return { ...recipe, removed, within: recipe.within && withLinesMoved(recipe.within, move) };
  }
  if (!('left' in recipe)) return { ...recipe, removed };
  return { ...recipe, removed, left: withLinesMoved(recipe.left, move), right: withLinesMoved(recipe.right, move) };
}

export function titleOf(recipe: Recipe): string {
  const nested = (part: Recipe): string => ('left' in part ? `(${titleOf(part)})` : titleOf(part));
  if ('lines' in recipe) return recipe.kind === 'marked' ? 'Marked lines' : 'Listed lines';
  if (recipe.kind === 'all') return 'Overview';
  if (recipe.kind === 'new') {
    return `New since ${decodeURIComponent(recipe.good.slice(recipe.good.lastIndexOf('/') + 1))}`;
  }
  if (recipe.kind !== 'search') return `${nested(recipe.left)} ${OPERATIONS[recipe.kind].word} ${nested(recipe.right)}`;
  const { criterion, within } = recipe;
  const own = `${criterion.invert ? 'not ' : ''}${criterion.pattern === '' ? '(any line)' : criterion.pattern}`;
  return within ? `${own} within ${nested(within)}` : own;
}

/** What a reader has to know beside the criterion. It goes into reports as it is, so it holds nothing that was typed. */
export function remarksOn(recipe: Recipe): string[] {
  const within = recipe.kind === 'search' ? recipe.within : undefined;
  const remarks = [
    within && ('lines' in within ? 'within listed lines' : 'within another result'),
    recipe.removed?.lineCount && `removed by hand: ${summarize(recipe.removed, { maxLength: 80 }).toLowerCase()}`,
  ];
  return remarks.filter((remark) => typeof remark === 'string');
}
