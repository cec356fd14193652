// What is sent to a worker, and what comes back.
import type { Search } from '../criteria/criterion';
import type { Span } from '../criteria/line-regex';
import type { Encoding } from '../files/encoding';
import type { Extent } from '../files/segments';
import type { Layout } from '../logs/layout';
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
  readonly blockBytes?: number;
}

/** The record that the lines so far end in. */
export interface OpenRecord {
  /** For each term of the query, whether it holds for the record. */
  readonly found: readonly boolean[];
  /** With whole records: how many lines wait for the record's end, and whether it matches if it ends here. */
  readonly lines: number;
  readonly matches: boolean;
}

export interface ScanJob extends Text {
  readonly kind: 'scan';
  readonly plan: Plan;
  readonly layout: Layout;
  /** Right only if the query has a `lines` term; other segments are scanned before it is known. */
  readonly firstLine: number;
  /** When it is unknown, the lines before the segment's first record are left for a second job. */
  readonly record: OpenRecord | 'none' | 'unknown';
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
  readonly record: OpenRecord | 'none';
  readonly layout: Layout;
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
export type TimesJob = SelectionJob<'times'>;
export type SaveJob = SelectionJob<'save'> & { readonly fd: number };

export interface HighlightJob {
  readonly kind: 'highlight';
  readonly plan: Plan;
  readonly lines: readonly string[];
}

export type Job = ScanJob | ReadJob | TimesJob | SaveJob | HighlightJob;

export interface Answers {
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
