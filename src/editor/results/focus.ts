// Which lines of a result are drawn and stepped through. All lines of an overview would say nothing.
import { failedFirst, type Cause } from '../../causes/cause';
import type { Kind } from '../../kinds/kind';
import { levelNamed } from '../../logs/levels';
import { rangeSetOf } from '../../ranges/builder';
import { RangeSet } from '../../ranges/range-set';
import { rangesOf, type Result } from './result';

/** The ruler has the lines of so many kinds. */
const MOST_ON_RULER = 8;

const isOverview = ({ tag }: Result): boolean => tag.recipe.kind === 'all';
const kindsOf = ({ tag, outcome }: Result): readonly Kind[] => (tag.byKind && outcome?.grouping?.kinds) || [];
export const causesOf = ({ tag, outcome }: Result): readonly Cause[] =>
  (tag.byKind && outcome?.diagnosis?.causes) || [];

/** Those that have a cause, with the logs that failed first. */
export const withCauses = (results: readonly Result[]): Result[] =>
  failedFirst(results, ({ outcome }) => outcome?.diagnosis).filter((result) => causesOf(result).length > 0);

export function selectedKind(result: Result): Kind | undefined {
  const { focus } = result;
  return focus?.on === 'kind' ? kindsOf(result).find(({ lines }) => lines.has(focus.line)) : undefined;
}

export function selectedCause(result: Result): Cause | undefined {
  const { focus } = result;
  return focus?.on === 'cause' ? causesOf(result).find(({ line }) => line === focus.line) : undefined;
}

export function selectedLines(result: Result): RangeSet | undefined {
  const cause = selectedCause(result);
  return cause ? rangeSetOf([cause.range]) : selectedKind(result)?.lines;
}

/** Until something is selected in an overview, that is its first cause. */
export function highlightedLines(result: Result): RangeSet {
  const first = causesOf(result)
    .slice(0, 1)
    .map(({ range }) => range);
  return selectedLines(result) ?? (isOverview(result) ? rangeSetOf(first) : rangesOf(result));
}

/** Next and previous go through the selected kind, or else the causes of an overview, or else its worst kind. */
export function steppedLines(result: Result): RangeSet {
  const causes = causesOf(result).map(({ range }) => range);
  const unselected = causes.length > 0 ? rangeSetOf(causes) : (kindsOf(result).at(0)?.lines ?? RangeSet.empty);
  return selectedKind(result)?.lines ?? (isOverview(result) ? unselected : rangesOf(result));
}

/** The ruler of an overview also has its other causes, and its errors. */
export function rulerLines(result: Result): RangeSet[] {
  if (!isOverview(result) || selectedKind(result)) return [highlightedLines(result)];
  const errors = kindsOf(result).filter(({ template }) => (template.level ?? 0) >= levelNamed('error'));
  return [
    rangeSetOf(causesOf(result).map(({ range }) => range)),
    ...errors.slice(0, MOST_ON_RULER).map(({ lines }) => lines),
  ];
}
