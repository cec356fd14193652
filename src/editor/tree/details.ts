// What a row has no room for: its tooltip, and the text above the tree. Neither is Markdown.
import { noCauseText, type Cause } from '../../causes/cause';
import { optionNames } from '../../criteria/criterion';
import { levelName, type Kind } from '../../kinds/kind';
import { templateLabel } from '../../kinds/template';
import type { LineRange, RangeSet } from '../../ranges/range-set';
import { counted, grouped, rangeLabel, summarize } from '../../ranges/summary';
import { causeTitle } from '../../reports/cause-rows';
import { shortened, visible } from '../../reports/markdown';
import { noteTrouble } from '../journal';
import { plain } from '../messages';
import { causesOf, selectedCause, selectedKind, withCauses } from '../results/focus';
import { remarksOn, titleOf } from '../results/recipe';
import { caveatOf, hintOn, labelOf, sharedKindsOf, type Result } from '../results/result';
import type { Store } from '../results/store';
import type { Log } from '../sources/log';
import { nameInSet, setOf, spanOf, type Node } from './nodes';

/** The summary of the current result, or the first cause of an overview. Unlike a row, it wraps in a narrow view. */
export function headlineOf(result: Result): string {
  const { outcome, state } = result;
  const cause = state.kind === 'scanning' ? undefined : causesOf(result).at(0);
  if (cause) return plain([causeHeading(cause), caveatOf(result)?.reason].filter(Boolean).join('. '));
  if (state.kind === 'done' && result.tag.byKind && outcome?.diagnosis) return noCauseText([outcome.diagnosis]);
  const leadsWithKind =
    state.kind !== 'scanning' && result.tag.byKind && ['all', 'new'].includes(result.tag.recipe.kind);
  const kind = leadsWithKind ? outcome?.grouping?.kinds.at(0) : undefined;
  const lines = kind?.lines ?? outcome?.ranges;
  const summary =
    state.kind === 'scanning'
      ? outcome?.grouping
        ? 'Scanning… The kinds so far are partial.'
        : 'Scanning…'
      : lines && summarize(lines, { maxLength: kind ? 24 : 48, caveat: caveatOf(result)?.kind });
  const remark =
    'reason' in state
      ? state.reason
      : state.kind === 'done' && [...(outcome?.gaps ?? []), hintOn(result) ?? ''].join(' ').trim();
  const subject = kind
    ? `${kindHeading(kind, 160)} · `
    : `${shortened(labelOf(result), 24)} in ${shortened(result.log.name, 32)}: `;
  return plain(subject + [summary, remark].filter(Boolean).join('. '));
}

/** Of the selected kind or cause, in place of the headline. */
export function wholeMessageOf(node: Node | undefined, current: Result | undefined): string | undefined {
  if (node?.node === 'shared' && node.title === undefined && current && node.set.results.includes(current)) {
    return plain(`${kindHeading(node.kinds[0], 400)} · in ${counted(node.kinds[0].members.length, 'file')}`);
  }
  if (!current) return undefined;
  const [kind, cause, caveat] = [selectedKind(current), selectedCause(current), caveatOf(current)];
  const lines = kind && summarize(kind.lines, { maxLength: 32, caveat: caveat?.kind });
  const text = kind
    ? `${kindHeading(kind, 400)} · ${counted(kind.records, 'record')} · ${lines}`
    : cause && causeHeading(cause, current.tag.set && current.log.name);
  return text && plain([text, caveat?.reason].filter(Boolean).join('. '));
}

/** The first cause of a set's overview, or the worst kind of its comparison. */
export async function setHeadlineOf(results: readonly Result[]): Promise<string | undefined> {
  const diagnoses = results.flatMap(({ outcome }) => outcome?.diagnosis ?? []);
  if (diagnoses.length > 0 && results.every(({ state }) => state.kind !== 'scanning')) {
    const failed = withCauses(results).at(0);
    return failed ? plain(causeHeading(causesOf(failed)[0], failed.log.name)) : noCauseText(diagnoses);
  }
  const worst = results.every(({ outcome }) => outcome?.grouping) ? (await sharedKindsOf(results)).at(0) : undefined;
  return worst && plain(`${kindHeading(worst, 160)} · in ${counted(worst.members.length, 'file')}`);
}

function causeHeading(cause: Cause, file?: string): string {
  return `${causeTitle(cause)}: ${cause.text} · ${file === undefined ? '' : `${file}: `}${rangeLabel(cause.range)}`;
}

function kindHeading({ template }: Pick<Kind, 'template'>, length: number): string {
  const level = levelName(template);
  return `${level ? `${level.toUpperCase()}: ` : ''}${shortened(templateLabel(template), length)}`;
}

export async function tooltipOf(node: Node, store: Store): Promise<string | undefined> {
  if (node.node === 'log') return logTooltipOf(node.log, store.of(node.log.uri));
  if (node.node === 'shared' && node.title === undefined) return visible(kindHeading(node.kinds[0], 1000));
  if (!('result' in node) || node.node === 'kinds') return undefined;
  const { result } = node;
  const span = spanOf(node);
  const timeSpan = span && (await result.outcome?.reader.timeSpans([span]).catch(noteTrouble))?.[0];
  const own =
    node.node === 'result'
      ? aboutResult(result)
      : node.node === 'kind'
        ? aboutKind(node.kind)
        : node.node === 'cause'
          ? [causeHeading(node.cause, node.isOfSet && nameInSet(result))]
          : [span && aboutSpan(setOf(node), span, node.node === 'range')];
  const rows = [
    ...own,
    timeSpan,
    node.node === 'result' && (await layoutOf(result)),
    caveatOf(result)?.reason,
    node.node === 'range' ? node.preview : undefined,
  ];
  return rows.flatMap((row) => (row ? visible(row) : [])).join('\n');
}

function aboutKind(kind: Kind): string[] {
  const { records, lines } = kind;
  return [
    kindHeading(kind, 1000),
    summarize(lines, { maxLength: 300 }),
    `${counted(records, 'record')}, ${counted(lines.lineCount, 'line')}`,
  ];
}

async function logTooltipOf(log: Log, results: readonly Result[]): Promise<string> {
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

function aboutSpan(lines: RangeSet, span: LineRange, isRange: boolean): string {
  return `${isRange ? rangeLabel(span) : `From line ${span.first} to ${span.last}`}: ${counted(lines.linesIn(span), 'line')}`;
}
