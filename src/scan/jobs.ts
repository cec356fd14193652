// What is sent to a worker, and what comes back.
import type { Diagnosis } from '../causes/cause';
import type { Search } from '../criteria/criterion';
import type { Span } from '../criteria/line-regex';
import type { Counts } from '../criteria/needs';
import { KIB } from '../files/bytes';
import type { Encoding } from '../files/encoding';
import type { Doubts } from '../files/encoding-doubts';
import type { Extent } from '../files/segments';
import type { PackedShapes } from '../kinds/shape';
import type { Layout } from '../logs/layout';
import type { RecordState } from '../logs/records';
import type { Survey } from '../logs/time/survey';
import type { Timestamp } from '../logs/time/timestamp';
import type { LineRange } from '../ranges/range-set';
import type { SentFault } from './line-fault';
import type { BlockHeads } from './summaries';

/** Small enough to stay in the processor's cache between the passes over it. */
export const BLOCK_BYTES = 256 * KIB;

/** Shared by the jobs of one search, so that a worker prepares it once. */
export interface Plan {
  readonly id: number;
  readonly search: Search;
  /** Set once a regex has proved slow. From then on the linear-time engine is used where it can be. */
  linear: boolean;
  /** Each block's levels and times are summed up, whatever the search needs. */
  readonly summarises?: boolean;
  /** What the shapes are found of, if they are. */
  readonly groups?: 'records' | 'inner lines';
}

export interface Text {
  readonly extent: Extent;
  readonly encoding: Encoding;
  /** What comes after the extent, for a line that has to look ahead. */
  readonly following?: readonly Extent[];
  readonly blockBytes?: number;
}

/** With whole records: the one that the lines so far end in. */
export interface OpenMatch {
  /** For each term of the query, whether it holds for the record. */
  readonly found: readonly boolean[];
  /** How many lines wait for the record's end, and whether it matches if it ends here. */
  readonly lines: number;
  readonly matches: boolean;
}

/** What a line takes from those above it, if it has no header. */
export interface Above {
  readonly records?: RecordState;
  readonly time?: Timestamp;
  readonly gap?: number;
  readonly fields?: string;
  readonly match?: OpenMatch;
}

export interface LearnJob extends Text {
  readonly kind: 'learn';
  readonly plan: Plan;
  readonly reach?: number;
  /** The paths of the fields that a search names. */
  readonly sought?: readonly string[];
}

export interface ScanJob extends Text {
  readonly kind: 'scan';
  readonly plan: Plan;
  readonly layout: Layout;
  readonly survey: Survey;
  /** Right only if the query has a `lines` term; other segments are scanned before it is known. */
  readonly firstLine: number;
  /** When it is unknown, the blocks that may depend on it are left for a second job. */
  readonly above?: Above;
  readonly mostLines: number;
  /** The first and the last line of each range whose shapes are wanted, unless all are. */
  readonly selected?: Uint32Array;
}

/** Lines count from 0, at `start`. */
export interface ScanReport {
  /** The offset from which on it holds. What is before that in the segment is left for a second job. */
  readonly start: number;
  readonly lineCount: number;
  /** The first line of each run of matches, and the line after its last. */
  readonly edges: Uint32Array<ArrayBuffer>;
  /** The first line of each block, and its offset in the log. */
  readonly blocks: readonly (readonly [number, number])[];
  /** One for each block, if the plan asks for them. */
  readonly summaries: readonly BlockHeads[];
  readonly shapes?: ShapesReport;
  /** If not, its first line starts a record, and so ends any that is open. */
  readonly knewAbove: boolean;
  readonly below: Above;
  readonly survey: Survey;
  readonly counts: Counts;
  readonly doubts: Doubts;
  /** Why the line after the last one could not be scanned. */
  readonly fault?: SentFault;
}

/** Some lines of a log, to be found by reading on from a known line. */
export interface Selection extends Text {
  readonly firstLine: number;
  readonly ranges: readonly LineRange[];
}

export interface ShownLine {
  readonly line: number;
  readonly text: string;
  /** The length of the whole line, if `text` is only a part of it. */
  readonly fullLength?: number;
  /** In any style: whether it starts a record, and its timestamp or else the nearest one above. */
  readonly starts?: boolean;
  readonly stamp?: string;
  /** In the style `message`: where in `text` the message starts. */
  readonly messageAt?: number;
}

/**
 * How a line is shown, by its layout: as it is (`timed`), cut around its `message` and not its match, as a `preview`
 * without its header, or in the `compact` form of JSON.
 */
export type ReadStyle = 'timed' | 'message' | 'preview' | 'compact';

/** In place of the index of a shape: the lines go on with the record above the job. */
export const EARLIER_SHAPE = -1;

export interface ShapesReport {
  readonly shapes: PackedShapes;
  /** For each run of lines: the index of its shape, its first line and its last. */
  readonly runs: Int32Array<ArrayBuffer>;
}

interface SelectionJob<Kind> {
  readonly kind: Kind;
  readonly plan: Plan;
  readonly selections: readonly Selection[];
}

export type ReadJob = SelectionJob<'read'> & {
  readonly width: number;
  readonly style?: ReadStyle;
  readonly layout?: Layout;
};
/** `records` are the failures of a service, if the log reads like that of one. */
export type DiagnoseJob = SelectionJob<'diagnose'> & {
  readonly layout: Layout;
  readonly records?: readonly LineRange[];
};
export type SaveJob = SelectionJob<'save'> & { readonly fd: number };

export interface HighlightJob {
  readonly kind: 'highlight';
  readonly plan: Plan;
  readonly lines: readonly string[];
}

export type Job = LearnJob | ScanJob | ReadJob | DiagnoseJob | SaveJob | HighlightJob;

export interface Answers {
  learn: Layout;
  scan: ScanReport;
  read: ShownLine[];
  diagnose: Diagnosis;
  save: undefined;
  highlight: Span[][];
}

export type Reply = ({ readonly answer: Answers[Job['kind']] } | { readonly error: string }) & {
  /** The worker holds memory that only its end would free. */
  readonly isSpent?: boolean;
};

let lastPlanId = 0;

export function newPlan(search: Search, more: Partial<Pick<Plan, 'linear' | 'summarises' | 'groups'>> = {}): Plan {
  return { id: ++lastPlanId, search, linear: false, ...more };
}
