import { EVERY_LINE, type Criterion } from '../../criteria/criterion';
import { RangeSet } from '../../ranges/range-set';
import { newPlan } from '../../scan/jobs';
import { LineReader } from '../../scan/line-reader';
import type { Pool } from '../../scan/pool';
import { searchFor } from '../settings';
import { criteriaOf, linesOf, type Recipe } from './recipe';
import type { Outcome, Result } from './result';

/** A list of lines needs a scan too, to count the lines of the log and to find them in it. */
export function criteriaToScan(recipe: Recipe): Criterion[] {
  const criteria = [...new Set(criteriaOf(recipe))];
  return criteria.length > 0 ? criteria : [EVERY_LINE];
}

/** `scans` holds at least one. A search that is missing from it has found nothing yet. */
export function outcomeOf(
  pool: Pool,
  { tag: { recipe }, log }: Result,
  { source, scans, compared }: Pick<Outcome, 'source' | 'scans' | 'compared'>,
): Outcome {
  const scan = [...scans.values()].reduce((least, each) => (each.totalLines < least.totalLines ? each : least));
  const hasAll = criteriaToScan(recipe).every((criterion) => scans.has(criterion));
  const ranges = hasAll
    ? linesOf(
        recipe,
        (sought) =>
          (typeof sought === 'string' ? compared?.get(sought)?.lines : scans.get(sought)?.ranges) ?? RangeSet.empty,
        scan.totalLines,
      )
    : RangeSet.empty;
  const plans = criteriaOf(recipe, true).map((criterion) => newPlan(searchFor(criterion, log.uri)));
  const reader = new LineReader(pool, source, scan, plans.at(0) ?? newPlan(searchFor(EVERY_LINE, log.uri)));
  const gaps = [...new Set([...scans.values()].flatMap((each) => each.gaps))];
  return { recipe, compared, ranges, gaps, source, scans, scan, reader, plans };
}

export function saysTheSame(before: Outcome | undefined, now: Outcome): boolean {
  return before?.scan.totalLines === now.scan.totalLines && before.ranges.equals(now.ranges);
}
