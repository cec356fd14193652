import { rangeSetOf } from '../../ranges/builder';
import type { LineRange, RangeSet } from '../../ranges/range-set';
import { extentOf, type Group } from '../../ranges/shape';
import type { Log } from '../logs/log';
import { rangesOf, type Result } from '../results/result';

/** The rows of the tree. Commands get them as arguments from its menus. */
export type Node =
  | { readonly node: 'logs'; readonly logs: readonly Log[] }
  | { readonly node: 'log'; readonly log: Log }
  | { readonly node: 'result'; readonly result: Result }
  | { readonly node: 'group'; readonly result: Result; readonly group: Group }
  | { readonly node: 'range'; readonly result: Result; readonly range: LineRange; readonly preview?: string };

export type ResultNode = Extract<Node, { result: Result }>;

export function isNode(value: unknown): value is Node {
  return typeof value === 'object' && value !== null && 'node' in value;
}

/** The files that a row stands for as a whole. */
export function logsOf(node: Exclude<Node, ResultNode>): readonly Log[] {
  return node.node === 'log' ? [node.log] : node.logs;
}

/** From the first line to the last that a row stands for. */
export function spanOf(node: ResultNode): LineRange | undefined {
  if (node.node === 'range') return node.range;
  return node.node === 'group' ? extentOf(rangesOf(node.result), node.group) : rangesOf(node.result).extent;
}

/** The stretches of a result that some rows stand for, or `undefined` if they stand for all of it. */
export function spansAmong(nodes: readonly Node[], result: Result): RangeSet | undefined {
  const own = nodes.filter((node) => 'result' in node).filter((node) => node.result === result);
  return own.length === 0 || own.some(({ node }) => node === 'result')
    ? undefined
    : rangeSetOf(own.flatMap((node) => spanOf(node) ?? []));
}
