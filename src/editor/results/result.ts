import { hintFor } from '../../criteria/hints';
import { Fault, type FaultKind } from '../../fault';
import type { Source } from '../../files/source';
import { asShared, sharedKinds, type SharedKind } from '../../kinds/shared-kinds';
import { RangeSet } from '../../ranges/range-set';
import type { Finding } from '../../reports/report';
import type { Examination, Question } from '../../scan/examine';
import type { Plan } from '../../scan/jobs';
import type { LineReader } from '../../scan/line-reader';
import type { Log } from '../sources/log';
import type { Owner } from './owner/owner';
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
  | { readonly kind: 'incomplete'; readonly reason: string; readonly isStopped: boolean }
  /** A file that is in use by another program is tried again. */
  | { readonly kind: 'failed'; readonly reason: string; readonly fault: FaultKind }
  /** If the log has only been added to, the numbers `stillHold`, though there may be more. */
  | {
      readonly kind: 'stale';
      readonly reason: string;
      readonly stillHold?: boolean;
      readonly cause?: keyof typeof CHANGES | 'inUse';
    };

export const CHANGES = {
  grown: 'The file has grown since it was scanned.',
  rewritten: 'The file has changed since it was scanned.',
  gone: 'The file has been deleted or renamed.',
};

/** What the latest scan of a result found. */
export interface Outcome extends Examination {
  readonly recipe: Recipe;
  readonly question: Question;
  /** What the ranges depend on, and the log did not say. */
  readonly gaps: readonly string[];
  readonly source: Source;
  readonly reader: LineReader;
  /** The searches whose matched text is highlighted. */
  readonly plans: readonly Plan[];
}

/** The kind or the cause that is selected, by one of its lines. */
export interface Focus {
  readonly on: 'kind' | 'cause';
  readonly line: number;
}

/** Change one only through the store, which tells the views. */
export interface Result {
  readonly id: number;
  readonly owner: Owner;
  readonly log: Log;
  readonly tag: Tag;
  readonly state: State;
  readonly outcome?: Outcome;
  readonly focus?: Focus;
}

export const rangesOf = (result: Result): RangeSet => result.outcome?.ranges ?? RangeSet.empty;
export const labelOf = ({ tag }: Result): string => tag.name ?? titleOf(tag.recipe);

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

/** Why a result has no lines. */
export function faultOf(result: Result): Fault {
  const { log, state } = result;
  return new Fault(`${log.name}: ${caveatOf(result)?.reason}`, state.kind === 'failed' ? state.fault : undefined);
}
