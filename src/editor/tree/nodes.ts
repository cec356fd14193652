import { Uri } from 'vscode';
import type { Cause } from '../../causes/cause';
import type { Kind } from '../../kinds/kind';
import type { SharedKind } from '../../kinds/shared-kinds';
import type { LineRange, RangeSet } from '../../ranges/range-set';
import { extentOf, type Group } from '../../ranges/outline';
import { rangesOf, type Focus, type Result } from '../results/result';
import type { Store } from '../results/store';
import type { Log } from '../sources/log';
import { pathFrom } from '../sources/uris';

/** The overviews of the logs of a folder or a bundle. */
export interface OverviewSet {
  readonly name: string;
  readonly results: readonly Result[];
}

/** The rows of the tree. Commands get them as arguments from its menus. */
export type Node =
  | { readonly node: 'logs'; readonly logs: readonly Log[] }
  | { readonly node: 'log'; readonly log: Log }
  | { readonly node: 'set'; readonly set: OverviewSet }
  /** One kind of a set, or with a `title` several. */
  | {
      readonly node: 'shared';
      readonly set: OverviewSet;
      readonly kinds: readonly SharedKind[];
      readonly title?: string;
    }
  | { readonly node: 'causes'; readonly causes: readonly CauseNode[] }
  | ResultNode;

export type CauseNode = Extract<ResultNode, { node: 'cause' }>;

/** Below a kind, a row has only that kind's lines. */
export type ResultNode = { readonly result: Result; readonly kind?: Kind } & (
  | { readonly node: 'result' }
  | { readonly node: 'kinds'; readonly kinds: readonly Kind[]; readonly title: string }
  /** In a set, it is shown by the name of its log. */
  | { readonly node: 'kind'; readonly kind: Kind; readonly isOfSet?: true }
  | { readonly node: 'cause'; readonly cause: Cause; readonly isOfSet?: true }
  | { readonly node: 'group'; readonly group: Group }
  | { readonly node: 'range'; readonly range: LineRange; readonly preview?: string }
);

export function isNode(value: unknown): value is Node {
  return typeof value === 'object' && value !== null && 'node' in value;
}

export function resultsUnder(node: Node, store: Store): readonly Result[] {
  if ('result' in node) return [node.result];
  if (node.node === 'causes') return node.causes.map(({ result }) => result);
  if (node.node === 'set') return node.set.results;
  if (node.node === 'shared') {
    return node.kinds.flatMap(({ members }) => members.map(({ log }) => node.set.results[log]));
  }
  return (node.node === 'log' ? [node.log] : node.logs)
    .flatMap(({ uri }) => store.of(uri))
    .filter(({ tag }) => !tag.set);
}

export function kindNodesOf({ results }: OverviewSet, { members }: SharedKind): Node[] {
  return members.map(({ log, kind }) => ({ node: 'kind', result: results[log], kind, isOfSet: true }));
}

export const nameInSet = ({ tag, log }: Result): string => (tag.set ? pathFrom(Uri.parse(tag.set), log.uri) : log.name);

/** The lines of which a row shows some or all. */
export const setOf = ({ result, kind }: ResultNode): RangeSet => kind?.lines ?? rangesOf(result);

/** From the first line to the last that a row stands for. */
export function spanOf(node: ResultNode): LineRange | undefined {
  if (node.node === 'range') return node.range;
  if (node.node === 'cause') return node.cause.range;
  if (node.node === 'kinds') return undefined;
  return node.node === 'group' ? extentOf(setOf(node), node.group) : setOf(node).extent;
}

/** What is selected along with a row. */
export function focusOf(node: ResultNode): Focus | undefined {
  if (node.node === 'cause') return { on: 'cause', line: node.cause.line };
  return node.kind && { on: 'kind', line: node.kind.lines.extent?.first ?? 0 };
}
