import { type Criterion, optionNames } from '../criteria/criterion';
import type { RangeSet } from '../ranges/range-set';
import { counted, summarize, type SummaryOptions } from '../ranges/summary';
import type { ShownLine } from '../scan/jobs';
import { codeBlock, codeSpan, shortened } from './markdown';

/** What a GitHub comment holds. */
export const MAX_REPORT_LENGTH = 65_536;
/** Kept free for the remarks that end a summary, and for the note on files that are left out. */
const SPARE = 200;
const LEAST_SUMMARY_LENGTH = 200;

export interface Finding {
  /** Without its folder. */
  readonly fileName: string;
  readonly size?: number;
  readonly totalLines: number;
  /** The search, or for lines that were listed or combined, their name. */
  readonly criterion: Criterion | string;
  /** What else has shaped the result, such as "limited to the listed lines". */
  readonly remarks: readonly string[];
  readonly ranges: RangeSet;
  /** What the ranges depend on, and the log did not say. None of it is text from the log. */
  readonly gaps?: readonly string[];
  readonly caveat?: { readonly kind: NonNullable<SummaryOptions['caveat']>; readonly reason: string };
  readonly timeSpan?: string;
  readonly samples: readonly ShownLine[];
}

/** A file of a set that could not be scanned at all. */
export interface Failure {
  readonly fileName: string;
  readonly error: string;
}

/** Markdown that fits a GitHub comment. Summaries are shortened first, then samples and at last files are left out. */
export function reportOf(findings: readonly (Finding | Failure)[]): string {
  const lengthOf = (sections: readonly string[]): number =>
    sections.reduce((sum, text) => sum + text.length + 2, SPARE);
  const roomFor = (some: readonly (Finding | Failure)[]): number =>
    MAX_REPORT_LENGTH - lengthOf(some.map((each) => sectionOf(each, LEAST_SUMMARY_LENGTH))) - some.length * SPARE;

  let shown =
    roomFor(findings) >= 0 ? findings : findings.map((each) => ('error' in each ? each : { ...each, samples: [] }));
  while (roomFor(shown) < 0) shown = shown.slice(0, Math.floor(shown.length * 0.9));

  const summaryLength = LEAST_SUMMARY_LENGTH + Math.floor(roomFor(shown) / shown.length);
  const sections = shown.map((each) => sectionOf(each, summaryLength));
  if (shown.length < findings.length) {
    sections.push(`**Incomplete:** ${counted(findings.length - shown.length, 'more result')} did not fit.`);
  }
  return `${sections.join('\n\n')}\n`;
}

function sectionOf(finding: Finding | Failure, summaryLength: number): string {
  const heading = `### Line ranges in ${codeSpan(shortened(finding.fileName, 255))}`;
  if ('error' in finding) return `${heading}\n\n**Not scanned:** ${codeSpan(shortened(finding.error, 500))}`;

  const { size, totalLines, ranges, caveat, timeSpan, samples } = finding;
  const lines = `${caveat?.kind === 'incomplete' ? 'at least ' : ''}${counted(totalLines, 'line')}`;
  const facts = [
    `- **File:** ${size === undefined ? '' : `${sizeOf(size)}, `}${lines}`,
    `- **Criterion:** ${criterionOf(finding)}`,
    `- **Matches:** ${counted(ranges.lineCount, 'line')} in ${counted(ranges.rangeCount, 'range')}`,
    timeSpan && `- **Time span:** ${codeSpan(timeSpan)}`,
    caveat && `- **${caveat.kind === 'stale' ? 'Stale' : 'Incomplete'}:** ${codeSpan(shortened(caveat.reason, 500))}`,
  ];
  const summary = codeBlock([summarize(ranges, { maxLength: summaryLength, caveat: caveat?.kind })]);
  return [heading, facts.filter(Boolean).join('\n'), summary, ...(finding.gaps ?? []), ...samplesOf(samples)].join(
    '\n\n',
  );
}

function criterionOf({ criterion, remarks }: Finding): string {
  const [text, options] = typeof criterion === 'string' ? [criterion, []] : [criterion.pattern, optionNames(criterion)];
  const ignoresCase = typeof criterion !== 'string' && !criterion.caseSensitive ? ['any case'] : [];
  const notes = [...options, ...ignoresCase, ...remarks];
  return codeSpan(shortened(text, 1000)) + (notes.length > 0 ? ` (${notes.join(', ')})` : '');
}

function samplesOf(samples: readonly ShownLine[]): string[] {
  const width = String(samples.at(-1)?.line).length;
  return samples.length === 0
    ? []
    : ['Sample lines:', codeBlock(samples.map(({ line, text }) => `${String(line).padStart(width)}: ${text}`))];
}

function sizeOf(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  return power === 0 ? counted(bytes, 'byte') : `${(bytes / 1024 ** power).toFixed(1)} ${' KMGT'[power]}iB`;
}
