import type { Level } from '../logs/levels';
import type { RangeList } from '../ranges/range-list';
import type { Operator } from './comparison';
import type { TimeWindow } from './time-window';

/** The checked tree that a criterion of any mode becomes. */
export type Query =
  | Term
  | { readonly kind: 'not'; readonly operand: Query }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Query[] };

export type Term =
  TextTerm | LevelTerm | TimeTerm | GapTerm | FieldTerm | { readonly kind: 'lines'; readonly list: RangeList };

export type TextTerm =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'typo'; readonly text: string }
  | { readonly kind: 'regex'; readonly typed: string };

/** Holds for every line of a record, or for none. */
export interface LevelTerm {
  readonly kind: 'level';
  readonly operator: Operator;
  readonly level: Level;
}

/** A line with no timestamp has that of the nearest line above. */
export interface TimeTerm {
  readonly kind: 'time';
  readonly window: TimeWindow;
  readonly inWords: string;
}

/** Holds for a record by how long after the time above it it was logged. */
export interface GapTerm {
  readonly kind: 'gap';
  readonly operator: Operator;
  readonly millis: number;
}

export interface FieldTerm {
  readonly kind: 'field';
  readonly path: string;
  readonly operator: Operator;
  readonly value: string;
}

export function termsOf(query: Query): Term[] {
  if (query.kind === 'not') return termsOf(query.operand);
  return 'operands' in query ? query.operands.flatMap(termsOf) : [query];
}

export function isTextTerm(term: Term): term is TextTerm {
  return term.kind === 'text' || term.kind === 'typo' || term.kind === 'regex';
}

/** The terms whose presence in a line can be the reason that it matches. */
export function soughtTerms(query: Query, negated = false): Term[] {
  if (query.kind === 'not') return soughtTerms(query.operand, !negated);
  if ('operands' in query) return query.operands.flatMap((operand) => soughtTerms(operand, negated));
  return negated ? [] : [query];
}
