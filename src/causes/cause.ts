import type { LineRange } from '../ranges/range-set';

export const MOST_CAUSES = 5;

/** Lines that are likely to explain why a run failed. Plain data, so that a worker can send it. */
export interface Cause {
  /** The line to go to. */
  readonly line: number;
  /** What a developer would paste. */
  readonly range: LineRange;
  /** The complaint in short, after the name of its test and before its place in the code. */
  readonly text: string;
  readonly step?: string;
}

export interface Diagnosis {
  /** Best first. */
  readonly causes: readonly Cause[];
  /** What a runner or a tool said of the run, if any did. */
  readonly verdict: 'failed' | 'passed' | 'unknown';
  /** Its causes go by level. Otherwise it is a build or a test run, whose kinds say little. */
  readonly isService?: boolean;
}

/** Why some logs have no cause. */
export function noCauseText(diagnoses: readonly Diagnosis[]): string {
  const verdicts = diagnoses.map(({ verdict }) => verdict);
  if (verdicts.includes('failed')) return 'No likely cause was found, though the run failed.';
  return `No likely cause: ${verdicts.includes('passed') ? 'the run seems to have passed' : 'nothing seems to have failed'}.`;
}

/** A runner's or a tool's word that a run failed counts for more than a cause alone. */
export function failureRank(diagnosis: Diagnosis | undefined): number {
  return !diagnosis?.causes.length ? 0 : diagnosis.verdict === 'failed' ? 2 : 1;
}

export function failedFirst<T>(logs: readonly T[], diagnosisOf: (log: T) => Diagnosis | undefined): T[] {
  return logs.toSorted((a, b) => failureRank(diagnosisOf(b)) - failureRank(diagnosisOf(a)));
}
