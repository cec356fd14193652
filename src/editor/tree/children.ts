import { setTimeout as sleep } from 'node:timers/promises';
import type { LineRange } from '../../ranges/range-set';
import { extentOf, type Group, groupOf, MAX_CHILDREN, subgroups } from '../../ranges/shape';
import type { Log } from '../logs/log';
import { rangesOf, type Result } from '../results/result';
import type { Node } from './nodes';

const PREVIEW_WIDTH = 200;
/** When every worker is stuck in a regex, the ranges are shown without their previews. */
const PREVIEW_WAIT_MS = 1000;

/** A row for each file, or where they are too many, for each stretch of them. */
export function logNodes(logs: readonly Log[]): Node[] {
  if (logs.length <= MAX_CHILDREN) return logs.map((log) => ({ node: 'log', log }));
  let size = 100;
  while (logs.length > size * MAX_CHILDREN) size *= 100;
  return Array.from({ length: Math.ceil(logs.length / size) }, (_, i) => ({
    node: 'logs',
    logs: logs.slice(i * size, (i + 1) * size),
  }));
}

/** The ranges of a result, or of a group of it. Where they are too many, groups of them. */
export async function childrenOf(result: Result, group?: Group): Promise<Node[]> {
  const set = rangesOf(result);
  const whole = groupOf(set, group?.span ?? { first: 1, last: result.outcome?.scan.totalLines ?? 0 });
  const groups = whole.rangeCount > MAX_CHILDREN ? subgroups(set, whole.span) : [];
  const extents = (groups.length > 0 ? groups.filter(isLone) : [whole]).flatMap((each) => extentOf(set, each) ?? []);
  const rangeNodes = await withPreviews(
    result,
    extents.flatMap((extent) => [...set.within(extent)]),
  );
  let taken = 0;
  return groups.length === 0
    ? rangeNodes
    : groups.map((each) => (isLone(each) ? rangeNodes[taken++] : { node: 'group', result, group: each }));
}

/** A group of one range is shown as that range. */
const isLone = ({ rangeCount }: Group): boolean => rangeCount === 1;

async function withPreviews(result: Result, ranges: readonly LineRange[]): Promise<Node[]> {
  if (ranges.length === 0 || !result.outcome) return [];
  // A file that has changed has no previews to give. Its result's row says why.
  const reading = result.outcome.reader
    .read(
      ranges.map(({ first }) => ({ first, last: first })),
      PREVIEW_WIDTH,
    )
    .catch(() => undefined);
  const previews = await Promise.race([reading, sleep(PREVIEW_WAIT_MS, undefined, { ref: false })]);
  return ranges.map((range, i) => ({ node: 'range', result, range, preview: previews?.at(i)?.text }));
}
