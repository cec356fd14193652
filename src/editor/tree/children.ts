import { setTimeout as sleep } from 'node:timers/promises';
import { Uri } from 'vscode';
import { recordsOf, type Kind } from '../../kinds/kind';
import { levelNamed } from '../../logs/levels';
import type { LineRange } from '../../ranges/range-set';
import { extentOf, groupOf, MAX_CHILDREN, subgroups, type Group } from '../../ranges/outline';
import type { ShownLine } from '../../scan/jobs';
import { noteTrouble } from '../journal';
import { causesOf, withCauses } from '../results/focus';
import { sharedKindsOf, type Result } from '../results/result';
import type { Store } from '../results/store';
import type { Log } from '../sources/log';
import { nameOf } from '../sources/uris';
import {
  kindNodesOf,
  resultsUnder,
  setOf,
  type CauseNode,
  type Node,
  type OverviewSet,
  type ResultNode,
} from './nodes';

const PREVIEW_WIDTH = 200;
/** When every worker is stuck in a regex, the ranges are shown without their previews. */
const PREVIEW_WAIT_MS = 1000;

/** The sets, and then the files if there are several, or else their results. */
export function rootsOf(store: Store): Node[] {
  const sets = new Map<string, Result[]>();
  for (const result of store.results) {
    const { set } = result.tag;
    if (set !== undefined) sets.set(set, [...(sets.get(set) ?? []), result]);
  }
  const own = store.results.filter(({ tag }) => tag.set === undefined);
  const logs = [...new Set(own.map(({ log }) => log))];
  return [
    ...[...sets].map(([uri, results]): Node => ({ node: 'set', set: { name: nameOf(Uri.parse(uri)), results } })),
    ...(logs.length > 1 || sets.size > 0 ? logNodes(logs) : own.map((result): Node => ({ node: 'result', result }))),
  ];
}

export async function childrenOf(node: Node, store: Store): Promise<Node[]> {
  if (node.node === 'logs') return logNodes(node.logs);
  if (node.node === 'log') return resultsUnder(node, store).map((result) => ({ node: 'result', result }));
  if (node.node === 'set' || node.node === 'shared') return setChildren(node);
  if (node.node === 'causes') return [...node.causes];
  if (node.node === 'range' || node.node === 'cause') return [];
  const { result } = node;
  if (node.node !== 'kinds' && (node.node !== 'result' || !result.tag.byKind)) return rangeNodes(node);
  const kinds = node.node === 'kinds' ? node.kinds : (result.outcome?.grouping?.kinds ?? []);
  const causes =
    node.node === 'result' ? causesOf(result).map((cause): CauseNode => ({ node: 'cause', result, cause })) : [];
  return [
    ...causeGroup(causes),
    ...shelved(kinds, node.node === 'result' && isBuild(result)).map((each): Node =>
      'title' in each ? { node: 'kinds', result, ...each } : { node: 'kind', result, kind: each },
    ),
  ];
}

const causeGroup = (causes: readonly CauseNode[]): Node[] => (causes.length > 0 ? [{ node: 'causes', causes }] : []);

/** The kinds of a build are hundreds, and say less than its causes, or than that it passed. */
function isBuild({ outcome }: Result): boolean {
  const diagnosis = outcome?.diagnosis;
  return (
    diagnosis !== undefined && !diagnosis.isService && (diagnosis.causes.length > 0 || diagnosis.verdict === 'passed')
  );
}

async function setChildren(node: Extract<Node, { set: OverviewSet }>): Promise<Node[]> {
  const { set } = node;
  if (node.node === 'shared' && node.title === undefined) {
    const [kind] = node.kinds;
    if (kind.members.length <= MAX_CHILDREN) return kindNodesOf(set, kind);
    return stretchesOf(kind.members).map((members) => ({
      ...node,
      kinds: [{ ...kind, members, records: recordsOf(members.map((each) => each.kind)) }],
    }));
  }
  if (set.results.some(({ state }) => state.kind === 'scanning' || state.kind === 'waiting')) return [];
  const kinds = node.node === 'shared' ? node.kinds : await sharedKindsOf(set.results);
  const troubled = node.node === 'set' ? set.results.filter(({ state }) => state.kind !== 'done') : [];
  const failed = node.node === 'set' ? withCauses(set.results).slice(0, MAX_CHILDREN) : [];
  const causes = failed.flatMap((result) =>
    causesOf(result)
      .slice(0, failed.length > 1 ? 1 : undefined)
      .map((cause): CauseNode => ({ node: 'cause', result, cause, isOfSet: true })),
  );
  return [
    ...causeGroup(causes),
    ...shelved(kinds, failed.some(isBuild)).map((each): Node => ({
      node: 'shared',
      set,
      ...('title' in each ? each : { kinds: [each] }),
    })),
    ...troubled.slice(0, MAX_CHILDREN / 2).map((result): Node => ({ node: 'result', result })),
  ];
}

/** Info and below go under one row when there is worse, and too many go under rows for stretches of them. */
function shelved<T extends Pick<Kind, 'template'>>(
  kinds: readonly T[],
  isFolded = false,
): (T | { kinds: T[]; title: string })[] {
  if (isFolded && kinds.length > 0) return [{ kinds: [...kinds], title: 'Kinds of message' }];
  const isQuiet = ({ template }: T): boolean => (template.level ?? Infinity) <= levelNamed('info');
  const [quiet, loud] = [kinds.filter(isQuiet), kinds.filter((kind) => !isQuiet(kind))];
  if (quiet.length > 0 && loud.some(({ template }) => template.level !== undefined)) {
    return [...shelved(loud), { kinds: quiet, title: 'Info and below' }];
  }
  if (kinds.length < MAX_CHILDREN) return [...kinds];
  const rest = stretchesOf(kinds.slice(MAX_CHILDREN / 2), MAX_CHILDREN / 2 - 1);
  let first = MAX_CHILDREN / 2 + 1;
  return [
    ...kinds.slice(0, MAX_CHILDREN / 2),
    ...rest.map((some) => ({ kinds: some, title: `Kinds ${first} to ${(first += some.length) - 1}` })),
  ];
}

function stretchesOf<T>(items: readonly T[], most = MAX_CHILDREN): T[][] {
  let size = 100;
  while (items.length > size * most) size *= 10;
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));
}

/** A row for each file, or where they are too many, for each stretch of them. */
export function logNodes(logs: readonly Log[]): Node[] {
  if (logs.length <= MAX_CHILDREN) return logs.map((log) => ({ node: 'log', log }));
  return stretchesOf(logs).map((some) => ({ node: 'logs', logs: some }));
}

/** The ranges under a row. Where they are too many, groups of them. */
async function rangeNodes(node: ResultNode): Promise<Node[]> {
  const [{ result, kind }, set] = [node, setOf(node)];
  const span = node.node === 'group' ? node.group.span : { first: 1, last: result.outcome?.scan.totalLines ?? 0 };
  const whole = groupOf(set, span);
  const groups = whole.rangeCount > MAX_CHILDREN ? subgroups(set, span) : [];
  const extents = (groups.length > 0 ? groups.filter(isLone) : [whole]).flatMap((each) => extentOf(set, each) ?? []);
  const ranges = extents.flatMap((extent) => [...set.within(extent)]);
  const previews = await previewsOf(result, ranges);
  const nodes = ranges.map((range, i): Node => ({
    node: 'range',
    result,
    kind,
    range,
    preview: previews?.at(i)?.text,
  }));
  let taken = 0;
  return groups.length === 0
    ? nodes
    : groups.map((group) => (isLone(group) ? nodes[taken++] : { node: 'group', result, kind, group }));
}

/** A group of one range is shown as that range. */
const isLone = ({ rangeCount }: Group): boolean => rangeCount === 1;

async function previewsOf({ outcome }: Result, ranges: readonly LineRange[]): Promise<ShownLine[] | undefined> {
  if (ranges.length === 0 || !outcome) return undefined;
  const starts = ranges.map(({ first }) => ({ first, last: first }));
  // A file that has changed has no previews to give. Its result's row says why.
  const reading = outcome.reader.read(starts, PREVIEW_WIDTH, 'preview').catch(noteTrouble);
  return Promise.race([reading, sleep(PREVIEW_WAIT_MS, undefined, { ref: false })]);
}
