import type { Criterion } from '../../criteria/criterion';
import { hintFor } from '../../criteria/hints';
import type { Source } from '../../files/source';
import { asShared, sharedKinds, type Kind, type SharedKind } from '../../kinds/kind';
import { RangeSet } from '../../ranges/range-set';
import type { Finding } from '../../reports/report';
import type { Grouping } from '../../scan/grouping';
import type { Plan } from '../../scan/jobs';
import type { LineReader } from '../../scan/line-reader';
import type { Scan } from '../../scan/scan';
import type { Log } from '../sources/log';
import { titleOf, type Recipe } from './recipe';

export const COLOURS = ['yellow', 'blue', 'green', 'purple', 'orange', 'red'] as const;
export type Colour = (typeof COLOURS)[number];

/** What the user has decided about a result. This is what is stored. */
export interface Tag {
  readonly recipe: Recipe;
  readonly colour: Colour;
  readonly name?: string;
  readonly hidden?: boolean;
  readonly follow?: boolean;
  readonly byKind?: boolean;
  /** The URI of the folder or the bundle of whose overview this is a part. */
  readonly set?: string;
  /** It only serves to read the log, and has no row. */
  readonly isReading?: boolean;
}

export type State =
  /** Restored, and to be scanned when it is shown. */
  | { readonly kind: 'waiting' }
  | { readonly kind: 'scanning'; readonly share: number }
  | { readonly kind: 'done' }
  | { readonly kind: 'incomplete'; readonly reason: string }
  /** A file that `isInUse` by another program is tried again. */
  | { readonly kind: 'failed'; readonly reason: string; readonly isInUse?: boolean; readonly isUnanswerable?: boolean }
  /** If the log has only been added to, the numbers `stillHold`, though there may be more. */
  | { readonly kind: 'stale'; readonly reason: string; readonly stillHold?: boolean; readonly isInUse?: boolean };

export const REWRITTEN = 'The file has changed since it was scanned.';

export interface Compared {
  /** The kinds of a good run, and those that it lacks. */
  readonly good: readonly Kind[];
  readonly kinds: readonly Kind[];
  readonly lines: RangeSet;
}

/** What the latest scan of a result found. */
export interface Outcome {
  readonly recipe: Recipe;
  readonly grouping?: Grouping;
  /** By the URI of each good run in the recipe. */
  readonly compared?: ReadonlyMap<string, Compared>;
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
  /** A line of the kind that is selected. */
  readonly focus?: number;
}

export const rangesOf = (result: Result): RangeSet => result.outcome?.ranges ?? RangeSet.empty;
export const labelOf = ({ tag }: Result): string => tag.name ?? titleOf(tag.recipe);

/** The selected kind. All lines of an overview would say nothing, so there it is the worst unless another is chosen. */
export function kindInFocus({ tag, outcome, focus }: Result): Kind | undefined {
  const kinds = (tag.byKind && outcome?.grouping?.kinds) || [];
  const chosen = focus === undefined ? undefined : kinds.find(({ lines }) => lines.has(focus));
  return chosen ?? (tag.recipe.kind === 'all' ? kinds.at(0) : undefined);
}

/** The lines that are highlighted, and stepped through. */
export function linesInFocus(result: Result): RangeSet {
  return kindInFocus(result)?.lines ?? (result.tag.recipe.kind === 'all' ? RangeSet.empty : rangesOf(result));
}

export function sharedKindsOf(results: readonly Result[]): Promise<SharedKind[]> {
  const logs = results.map(({ outcome }) => outcome?.grouping?.kinds ?? []);
  return logs.length === 1 ? Promise.resolve(logs[0].map(asShared)) : sharedKinds(logs);
}

/** Why a search may have found nothing. */
export function hintOn({ tag: { recipe }, state, outcome }: Result): string | undefined {
  if (recipe.kind !== 'search' || state.kind !== 'done' || outcome?.ranges.lineCount !== 0) return undefined;
  return hintFor(recipe.criterion, (mode) => `turn on ${mode === 'regex' ? '.*' : 'Q'} above the search box`);
}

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
