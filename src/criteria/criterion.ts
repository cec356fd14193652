import type { DateOrder } from '../logs/time/calendar';

export const MODES = ['text', 'regex', 'query'] as const;
export type Mode = (typeof MODES)[number];

/** What the user typed and switched on. Plain data, so that it can be stored and sent to a worker. */
export interface Criterion {
  readonly pattern: string;
  readonly mode: Mode;
  readonly caseSensitive?: boolean;
  readonly wholeWord?: boolean;
  readonly invert?: boolean;
  readonly records?: boolean;
}

const SWITCH_NAMES = {
  caseSensitive: 'match case',
  wholeWord: 'whole word',
  invert: 'inverted',
  records: 'whole records',
} as const;
export type Switch = keyof typeof SWITCH_NAMES;
export const SWITCHES = Object.keys(SWITCH_NAMES) as Switch[];

/** A criterion, with the settings that change what it matches. */
export interface Search extends Criterion {
  /** Treat ANSI escape sequences as text. */
  readonly keepEscapes?: boolean;
  readonly dateOrder?: DateOrder;
  /** Of the times that tell none: an offset, or a name. */
  readonly zone?: string;
  /** A regex that the user has taught for this log. */
  readonly layout?: string;
}

export const EVERY_LINE: Criterion = { pattern: '', mode: 'text' };

/** The mode, unless it is text, and the switches that are on: ["regex", "match case"]. */
export function optionNames(criterion: Criterion): string[] {
  const switches = SWITCHES.filter((name) => criterion[name]).map((name) => SWITCH_NAMES[name]);
  return criterion.mode === 'text' ? switches : [criterion.mode, ...switches];
}

/** Only what makes up a criterion, in one order, so that equal criteria are equal as JSON. */
export function normalized(criterion: Criterion): Criterion {
  const switches = SWITCHES.filter((name) => criterion[name]).map((name) => [name, true] as const);
  return { pattern: criterion.pattern, mode: criterion.mode, ...Object.fromEntries(switches) };
}
