import { setTimeout as sleep } from 'node:timers/promises';
import { extentOf, type Group, groupOf, MAX_CHILDREN, subgroups } from '../../ranges/shape';
import { rangesOf, type Result } from '../results/result';
import type { Node } from './nodes';

const PREVIEW_WIDTH = 200;
/** When every worker is stuck in a regex, the ranges are shown without their previews. */
const PREVIEW_WAIT_MS = 1000;

/** The ranges of a result, or of a group of it. Where they are too many, groups of them. */
export async function childrenOf(result: Result, group?: Group): Promise<Node[]> {
  const set = rangesOf(result);
  const whole = groupOf(set, group?.span ?? { first: 1, last: result.outcome?.scan.totalLines ?? 0 });
  if (whole.rangeCount > MAX_CHILDREN) return subgroups(set, whole.span).map((each) => ({ node: 'group', result, group: each }));

  const extent = extentOf(set, whole);
  if (!extent || !result.outcome) return [];
  const ranges = [...set.within(extent)];
  // A file that has changed has no previews to give. Its result's row says why.
  const reading = result.outcome.reader.read(ranges.map(({ first }) => ({ first, last: first })), PREVIEW_WIDTH).catch(() => undefined);
  const previews = await Promise.race([reading, sleep(PREVIEW_WAIT_MS, undefined, { ref: false })]);
  return ranges.map((range, i) => ({ node: 'range', result, range, preview: previews?.at(i)?.text }));
}
