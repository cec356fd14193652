// A result as plain JSON. Lines given by hand are stored as a summary; searches are run again.
import { fieldsOf, oneOf, optional, readCriterion, required } from '../../criteria/read-criterion';
import { parseRangeList } from '../../ranges/range-list';
import { RangeSet } from '../../ranges/range-set';
import { summarize } from '../../ranges/summary';
import type { Recipe } from '../results/recipe';
import { COLOURS, type Tag } from '../results/result';

export interface StoredResult {
  readonly id: number;
  readonly uri: string;
  readonly encoding?: string;
  readonly tag: Tag;
}

/** Version 2 added the recipes `all` and `new`, and `byKind`, `set` and `isReading`. Version 1 is a part of it. */
export const RESULTS_VERSION = 2;
const summaries = new WeakMap<RangeSet, string>();

export function toJson({ tag, ...rest }: StoredResult): unknown {
  return JSON.parse(
    JSON.stringify({ ...rest, ...tag }, (_, value: unknown) => (value instanceof RangeSet ? summaryOf(value) : value)),
  );
}

function summaryOf(lines: RangeSet): string {
  const summary = summaries.get(lines) ?? summarize(lines);
  summaries.set(lines, summary);
  return summary;
}

export function fromJson(json: unknown): StoredResult {
  const fields = fieldsOf(json, 'A result');
  return {
    id: required(fields, 'id', 'number'),
    uri: required(fields, 'uri', 'string'),
    encoding: optional(fields, 'encoding', 'string'),
    tag: {
      recipe: recipeFrom(fields.recipe),
      colour: oneOf(fields, 'colour', COLOURS),
      name: optional(fields, 'name', 'string'),
      hidden: optional(fields, 'hidden', 'boolean'),
      byKind: optional(fields, 'byKind', 'boolean'),
      set: optional(fields, 'set', 'string'),
      isReading: optional(fields, 'isReading', 'boolean'),
      follow: optional(fields, 'follow', 'boolean'),
    },
  };
}

function recipeFrom(json: unknown): Recipe {
  const fields = fieldsOf(json, 'A recipe');
  const linesIn = (name: string): RangeSet =>
    parseRangeList(required(fields, name, 'string'), { maxLength: Infinity }).lines;
  const removed = fields.removed === undefined ? undefined : linesIn('removed');
  const kind = oneOf(fields, 'kind', ['search', 'listed', 'marked', 'all', 'new', 'both', 'either', 'without']);
  if (kind === 'listed' || kind === 'marked') return { kind, removed, lines: linesIn('lines') };
  if (kind === 'all') return { kind, removed };
  if (kind === 'new') return { kind, removed, good: required(fields, 'good', 'string') };
  if (kind !== 'search') return { kind, removed, left: recipeFrom(fields.left), right: recipeFrom(fields.right) };
  const within = fields.within === undefined ? undefined : recipeFrom(fields.within);
  return { kind, removed, criterion: readCriterion(fieldsOf(fields.criterion, 'A criterion')), within };
}
