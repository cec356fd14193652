// What a row has no room for: its tooltip, and the text above the tree. Neither is Markdown.
import { optionNames } from '../../criteria/criterion';
import type { LineRange } from '../../ranges/range-set';
import { counted, grouped, rangeLabel, summarize } from '../../ranges/summary';
import { shortened, visible } from '../../reports/markdown';
import type { Log } from '../logs/log';
import { plain } from '../messages';
import { remarksOn, titleOf } from '../results/recipe';
import { caveatOf, labelOf, rangesOf, type Result } from '../results/result';
import { type ResultNode, spanOf } from './nodes';

/** The summary of the current result. Unlike a row, it wraps in a narrow view. */
export function headlineOf(result: Result): string {
  const { outcome, state } = result;
  const summary =
    state.kind === 'scanning'
      ? 'Scanning…'
      : outcome && summarize(outcome.ranges, { maxLength: 48, caveat: caveatOf(result)?.kind });
  return plain(
    `${shortened(labelOf(result), 24)} in ${shortened(result.log.name, 32)}: ${[summary, 'reason' in state ? state.reason : state.kind === 'done' && outcome?.gaps.join(' ')].filter(Boolean).join('. ')}`,
  );
}

export async function tooltipOf(node: ResultNode): Promise<string> {
  const { result } = node;
  const span = spanOf(node);
  const timeSpan = span && (await result.outcome?.reader.timeSpan(span).catch(() => undefined));
  const own = node.node === 'result' ? aboutResult(result) : [span && aboutSpan(result, span, node.node === 'range')];
  const rows = [
    ...own,
    timeSpan,
    node.node === 'result' && (await layoutOf(result)),
    caveatOf(result)?.reason,
    node.node === 'range' ? node.preview : undefined,
  ];
  return rows.flatMap((row) => (row ? visible(row) : [])).join('\n');
}

export async function logTooltipOf(log: Log, results: readonly Result[]): Promise<string> {
  const scanned = results.find(({ outcome }) => outcome);
  return [visible(log.path ?? log.name), scanned && (await layoutOf(scanned))].filter(Boolean).join('\n');
}

async function layoutOf({ outcome }: Result): Promise<string | undefined> {
  return outcome?.reader.layout().then(
    ({ name }) => `Layout: ${name}`,
    () => undefined,
  );
}

function aboutResult({ tag: { recipe }, outcome }: Result): string[] {
  const options = [...(recipe.kind === 'search' ? optionNames(recipe.criterion) : []), ...remarksOn(recipe)].join(', ');
  const title = `${shortened(titleOf(recipe), 500)}${options && ` (${options})`}`;
  if (!outcome) return [title];
  const { ranges, scan } = outcome;
  const counts = `${grouped(ranges.lineCount)} of ${counted(scan.totalLines, 'line')}, in ${counted(ranges.rangeCount, 'range')}`;
  return [title, summarize(ranges, { maxLength: 300 }), counts, ...scan.notices, ...outcome.gaps];
}

function aboutSpan(result: Result, span: LineRange, isRange: boolean): string {
  return `${isRange ? rangeLabel(span) : `From line ${span.first} to ${span.last}`}: ${counted(rangesOf(result).linesIn(span), 'line')}`;
}
