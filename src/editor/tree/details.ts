// What a row has no room for: its tooltip, and the text above the tree. Neither is Markdown.
import { optionNames } from '../../criteria/criterion';
import type { LineRange } from '../../ranges/range-set';
import { counted, grouped, rangeLabel, summarize } from '../../ranges/summary';
import { shortened, visible } from '../../reports/markdown';
import { plain } from '../messages';
import { remarksOn, titleOf } from '../results/recipe';
import { caveatOf, labelOf, rangesOf, type Result } from '../results/result';
import type { ResultNode } from './nodes';

/** The summary of the current result. Unlike a row, it wraps in a narrow view. */
export function headlineOf(result: Result): string {
  const { outcome, state } = result;
  const summary =
    state.kind === 'scanning'
      ? 'Scanning…'
      : outcome && summarize(outcome.ranges, { maxLength: 48, caveat: caveatOf(result)?.kind });
  return plain(
    `${shortened(labelOf(result), 24)} in ${shortened(result.log.name, 32)}: ${[summary, 'reason' in state && state.reason].filter(Boolean).join('. ')}`,
  );
}

export function tooltipOf(node: ResultNode, span: LineRange | undefined, timeSpan: string | undefined): string {
  const { result } = node;
  const own = node.node === 'result' ? aboutResult(result) : [span && aboutSpan(result, span, node.node === 'range')];
  const rows = [...own, timeSpan, caveatOf(result)?.reason, node.node === 'range' ? node.preview : undefined];
  return rows.flatMap((row) => (row ? visible(row) : [])).join('\n');
}

function aboutResult({ tag: { recipe }, outcome }: Result): string[] {
  const options = [...(recipe.kind === 'search' ? optionNames(recipe.criterion) : []), ...remarksOn(recipe)].join(', ');
  const title = `${shortened(titleOf(recipe), 500)}${options && ` (${options})`}`;
  if (!outcome) return [title];
  const { ranges, scan } = outcome;
  const counts = `${grouped(ranges.lineCount)} of ${counted(scan.totalLines, 'line')}, in ${counted(ranges.rangeCount, 'range')}`;
  return [title, summarize(ranges, { maxLength: 300 }), counts, ...scan.notices];
}

function aboutSpan(result: Result, span: LineRange, isRange: boolean): string {
  return `${isRange ? rangeLabel(span) : `From line ${span.first} to ${span.last}`}: ${counted(rangesOf(result).linesIn(span), 'line')}`;
}
