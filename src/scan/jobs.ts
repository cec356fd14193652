// What is sent to a worker, and what comes back.
import type { Search } from '../criteria/criterion';
import type { Span } from '../criteria/line-regex';
import type { Counts } from '../criteria/needs';
import type { Encoding } from '../files/encoding';
import type { Extent } from '../files/segments';
import type { Layout } from '../logs/layout';
import type { Level } from '../logs/levels';
import type { Survey } from '../logs/time/survey';
import type { Timestamp } from '../logs/time/timestamp';
import type { LineRange } from '../ranges/range-set';

/** Shared by the jobs of one search, so that a worker prepares it once. */
export interface Plan {
  readonly id: number;
  readonly search: Search;
  /** Set once a regex has proved slow. From then on the linear-time engine is used where it can be. */
  linear: boolean;
}

export interface Text {
  readonly extent: Extent;
  readonly encoding: Encoding;
  /** What comes after the extent, for a line that has to look ahead. */
  readonly following?: readonly Extent[];
  readonly blockBytes?: number;
}

/** With whole records: the one that the lines so far end in. */
export interface OpenRecord {
  /** For each term of the query, whether it holds for the record. */
  readonly found: readonly boolean[];
  /** How many lines wait for the record's end, and whether it matches if it ends here. */
  readonly lines: number;
  readonly matches: boolean;
}

/** What a line takes from those above it, if it has no header. */
export interface Above {
  readonly level?: Level;
  readonly time?: Timestamp;
  readonly fields?: string;
  readonly record?: OpenRecord;
}

export interface LearnJob extends Text {
  readonly kind: 'learn';
  readonly plan: Plan;
  readonly reach?: number;
}

export interface ScanJob extends Text {
  readonly kind: 'scan';
  readonly plan: Plan;
  readonly layout: Layout;
  readonly survey: Survey;
  /** Right only if the query has a `lines` term; other segments are scanned before it is known. */
  readonly firstLine: number;
  /** When it is unknown, the lines before the segment's first record are left for a second job. */
  readonly above?: Above;
  readonly mostLines: number;
}

/** Lines count from 0, at the start of the segment. */
export interface ScanReport {
  readonly lineCount: number;
  /** The first line of each run of matches, and the line after its last. */
  readonly edges: Uint32Array<ArrayBuffer>;
  /** The first line of each block, and its offset in the log. */
  readonly blocks: readonly (readonly [number, number])[];
  /** How many lines were left for a second job. */
  readonly skippedLines: number;
  readonly below: Above;
  readonly survey: Survey;
  /** Of all lines, the skipped ones too. */
  readonly counts: Counts;
  readonly hasDamagedBytes: boolean;
  /** Why the line after the last one could not be scanned, with `LINE` in place of its number. */
  readonly fault?: string;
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
}

interface SelectionJob<Kind> {
  readonly kind: Kind;
  readonly plan: Plan;
  readonly selections: readonly Selection[];
}

export type ReadJob = SelectionJob<'read'> & { readonly width: number };
export type TimesJob = SelectionJob<'times'> & { readonly layout: Layout };
export type SaveJob = SelectionJob<'save'> & { readonly fd: number };

export interface HighlightJob {
  readonly kind: 'highlight';
  readonly plan: Plan;
  readonly lines: readonly string[];
}

export type Job = LearnJob | ScanJob | ReadJob | TimesJob | SaveJob | HighlightJob;

export interface Answers {
  learn: Layout;
  scan: ScanReport;
  read: ShownLine[];
  /** The timestamps of the lines that have one, as written. */
  times: string[];
  save: undefined;
  highlight: Span[][];
}

export type Reply = ({ readonly answer: Answers[Job['kind']] } | { readonly error: string }) & {
  /** The worker holds memory that only its end would free. */
  readonly isSpent?: boolean;
};

let lastPlanId = 0;

export function newPlan(search: Search, linear = false): Plan {
  return { id: ++lastPlanId, search, linear };
}
