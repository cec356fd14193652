import { failedFirst, failureRank, noCauseText } from '../causes/cause';
import { optionNames, type Criterion } from '../criteria/criterion';
import { counted, summarize, type SummaryOptions } from '../ranges/summary';
import { causeSections } from './cause-sections';
import type { Evidence, Found } from './evidence';
import { distinctEndings } from './file-names';
import { kindSections } from './kind-sections';
import { codeBlock, codeSpan, shortened } from './markdown';
import type { Redactor } from './secrets/redactor';

/** What a Jira comment holds. */
export const MAX_REPORT_LENGTH = 32_767;
/** Kept free for the remarks that end a summary, and for the note on files that are left out. */
const SPARE = 200;
const LEAST_SUMMARY_LENGTH = 200;
/** Room for a result's worst kind. */
const LEAST_KINDS_LENGTH = 1200;

/** No more results that have lines to show can fit. */
export const MOST_RESULTS = Math.ceil(MAX_REPORT_LENGTH / (LEAST_KINDS_LENGTH + SPARE));

export interface Finding extends Found, Evidence {
  /** With slashes. A report gives only as much of it as tells its logs apart. */
  readonly path: string;
  readonly size?: number;
  readonly totalLines: number;
  /** The search, or for lines that were listed or combined, their name. */
  readonly criterion: Criterion | string;
  /** What else has shaped the result, such as "limited to the listed lines". */
  readonly remarks: readonly string[];
  /** What the ranges depend on, and the log did not say. None of it is text from the log. */
  readonly gaps?: readonly string[];
  readonly caveat?: { readonly kind: NonNullable<SummaryOptions['caveat']>; readonly reason: string };
}

/** A file of a set that could not be scanned at all. */
export interface Failure {
  readonly path: string;
  readonly error: string;
}

/**
 * Markdown that fits a Jira comment. Each result gets a share of the room, for its kinds first and then for its summary.
 * Of too many results, the most serious are kept, and logs that failed come first.
 */
export function reportOf(findings: readonly (Finding | Failure)[], redactor: Redactor): string {
  const nameOf = distinctEndings(findings.map(({ path }) => path));
  const headOf = (finding: Finding | Failure, summaryLength: number): string =>
    headingOf(finding, nameOf(finding.path), summaryLength, redactor);
  const leastOf = (finding: Finding | Failure): number =>
    headOf(finding, LEAST_SUMMARY_LENGTH).length +
    SPARE +
    ('error' in finding || finding.kinds.length === 0 ? 0 : LEAST_KINDS_LENGTH);

  const least = new Map<number, number>();
  let room = MAX_REPORT_LENGTH - SPARE;
  for (const i of [...findings.keys()].sort((a, b) => seriousnessOf(findings[b]) - seriousnessOf(findings[a]))) {
    const length = leastOf(findings[i]);
    if (length > room) break;
    least.set(i, length);
    room -= length;
  }

  const order = failedFirst(
    [...least.keys()].sort((a, b) => a - b),
    (i) => (findings[i] as Partial<Finding>).diagnosis,
  );
  const sections = order.flatMap((i) => {
    const finding = findings[i];
    if ('error' in finding) return headOf(finding, 0);
    const share = Math.floor(room / least.size);
    const forSummary = Math.min(share / 8, summarize(finding.ranges, { maxLength: share / 8 }).length);
    const { diagnosis } = finding;
    const forKinds = LEAST_KINDS_LENGTH + share - forSummary;
    const causes =
      diagnosis?.causes.length === 0
        ? [noCauseText([diagnosis])]
        : causeSections(finding.causes, forKinds - SPARE, redactor);
    const kinds = [
      ...causes,
      ...kindSections(
        finding.kinds,
        finding.samples,
        forKinds - causes.join('\n\n').length,
        redactor,
        diagnosis !== undefined,
      ),
    ];
    const left = share - Math.max(0, kinds.join('\n\n').length - LEAST_KINDS_LENGTH);
    return [headOf(finding, LEAST_SUMMARY_LENGTH + left), ...kinds];
  });
  if (least.size < findings.length) {
    sections.push(`**Incomplete:** ${counted(findings.length - least.size, 'more result')} did not fit.`);
  }
  const { text, note } = redactor.finish(sections.join('\n\n'));
  return `${[text, note].filter(Boolean).join('\n\n')}\n`;
}

export function seriousnessOf(finding: Pick<Found, 'kinds' | 'diagnosis'> | Failure): number {
  return 'error' in finding ? -2 : failureRank(finding.diagnosis) * 10 + (finding.kinds.at(0)?.template.level ?? -1);
}

function headingOf(finding: Finding | Failure, name: string, summaryLength: number, redactor: Redactor): string {
  const quoted = (text: string, length: number): string => codeSpan(shortened(redactor.hide(text), length));
  const heading = `### Line ranges in ${codeSpan(shortened(name, 255))}`;
  if ('error' in finding) return `${heading}\n\n**Not scanned:** ${quoted(finding.error, 500)}`;

  const { size, totalLines, criterion, ranges, caveat, timeSpan } = finding;
  const lines = `${caveat?.kind === 'incomplete' ? 'at least ' : ''}${counted(totalLines, 'line')}`;
  const facts = [
    `- **File:** ${size === undefined ? '' : `${sizeText(size)}, `}${lines}`,
    `- **Criterion:** ${quoted(typeof criterion === 'string' ? criterion : criterion.pattern, 1000)}${notesOn(finding)}`,
    `- **Matches:** ${counted(ranges.lineCount, 'line')} in ${counted(ranges.rangeCount, 'range')}`,
    timeSpan && `- **Time span:** ${codeSpan(timeSpan)}`,
    caveat && `- **${caveat.kind === 'stale' ? 'Stale' : 'Incomplete'}:** ${quoted(caveat.reason, 500)}`,
  ];
  const summary = codeBlock([summarize(ranges, { maxLength: summaryLength, caveat: caveat?.kind })]);
  return [heading, facts.filter(Boolean).join('\n'), summary, ...(finding.gaps ?? [])].join('\n\n');
}

function notesOn({ criterion, remarks }: Finding): string {
  const options =
    typeof criterion === 'string' ? [] : [...optionNames(criterion), ...(criterion.caseSensitive ? [] : ['any case'])];
  const notes = [...options, ...remarks];
  return notes.length > 0 ? ` (${notes.join(', ')})` : '';
}

export function sizeText(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  return power === 0 ? counted(bytes, 'byte') : `${(bytes / 1024 ** power).toFixed(1)} ${' KMGT'[power]}iB`;
}
