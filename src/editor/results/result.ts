import type { Criterion } from '../../criteria/criterion';
import type { Source } from '../../files/source';
import { RangeSet } from '../../ranges/range-set';
import type { Finding } from '../../reports/report';
import type { Plan } from '../../scan/jobs';
import type { LineReader } from '../../scan/line-reader';
import type { Scan } from '../../scan/scan';
import type { Log } from '../logs/log';
import { type Recipe, titleOf } from './recipe';

export const COLOURS = ['yellow', 'blue', 'green', 'purple', 'orange', 'red'] as const;
export type Colour = (typeof COLOURS)[number];

/** What the user has decided about a result. This is what is stored. */
export interface Tag {
  readonly recipe: Recipe;
  readonly colour: Colour;
  readonly name?: string;
  readonly hidden?: boolean;
  readonly follow?: boolean;
}

export type State =
  /** Restored, and to be scanned when it is shown. */
  | { readonly kind: 'waiting' }
  | { readonly kind: 'scanning'; readonly share: number }
  | { readonly kind: 'done' }
  | { readonly kind: 'incomplete'; readonly reason: string }
  /** A file that `isInUse` by another program is tried again. */
  | { readonly kind: 'failed'; readonly reason: string; readonly isInUse?: boolean }
  /** If the log has only been added to, the numbers `stillHold`, though there may be more. */
  | { readonly kind: 'stale'; readonly reason: string; readonly stillHold?: boolean; readonly isInUse?: boolean };

export const REWRITTEN = 'The file has changed since it was scanned.';

/** What the latest scan of a result found. */
export interface Outcome {
  readonly ranges: RangeSet;
  /** What the ranges depend on, and the log did not say. */
  readonly gaps: readonly string[];
  readonly source: Source;
  readonly scans: ReadonlyMap<Criterion, Scan>;
  /** The scan that got least far. */
  readonly scan: Scan;
  readonly reader: LineReader;
  /** The searches whose matched text is highlighted. */
  readonly plans: readonly Plan[];
}

/** Change one only through the store, which tells the views. */
export interface Result {
  readonly id: number;
  readonly log: Log;
  readonly tag: Tag;
  readonly state: State;
  readonly outcome?: Outcome;
}

export const rangesOf = (result: Result): RangeSet => result.outcome?.ranges ?? RangeSet.empty;
export const labelOf = ({ tag }: Result): string => tag.name ?? titleOf(tag.recipe);

/** Whether its numbers are those of the log as it is now, so that they may be drawn on it. */
export function isDrawn({ tag, state }: Result): boolean {
  return !tag.hidden && (state.kind !== 'stale' || state.stillHold === true);
}

export function caveatOf({ state }: Result): Finding['caveat'] {
  if (state.kind === 'done') return undefined;
  return {
    kind: state.kind === 'stale' ? 'stale' : 'incomplete',
    reason: 'reason' in state ? state.reason : 'The scan has not finished.',
  };
}
