// The parts of a report that are read from the log itself.
import type { Cause, Diagnosis } from '../causes/cause';
import type { Kind } from '../kinds/kind';
import { levelNamed } from '../logs/levels';
import type { LineRange, RangeSet } from '../ranges/range-set';
import type { LineReader } from '../scan/line-reader';
import { readQuotes, secretsOf, type Quote } from './quotes';
import type { Redactor, Secret } from './secrets/redactor';

/** More do not fit in a report. */
const MOST_KINDS = 150;
const MOST_SAMPLES = 60;
const MOST_RECORD_LINES = 150;
/** Beside its causes, an overview needs few kinds, and little of each. */
const IN_OVERVIEW = { ofService: 10, ofBuild: 3, recordLines: 8 };
export const SHOWN_WIDTH = 500;

export interface KindEvidence {
  readonly kind: Kind;
  readonly timeSpan?: string;
  /** Its first record, or the start of that. There is none where a cause shows it. */
  readonly sample: readonly Quote[];
  /** Of that record, from which its template was made. */
  readonly secrets: readonly Secret[];
}

export interface CauseEvidence {
  readonly cause: Cause;
  readonly lines: readonly Quote[];
}

export interface Found {
  readonly ranges: RangeSet;
  readonly kinds: readonly Kind[];
  readonly diagnosis?: Diagnosis;
}

export interface Evidence {
  readonly timeSpan?: string;
  readonly causes: readonly CauseEvidence[];
  /** Of those kinds that may be shown. */
  readonly samples: readonly KindEvidence[];
}

export const NO_EVIDENCE: Evidence = { causes: [], samples: [] };

/** The kinds that are worth showing beside the causes. */
function kindsBeside<T extends Pick<Kind, 'template'>>(
  kinds: readonly T[],
  { causes, isService }: Diagnosis,
): readonly T[] {
  if (isService || causes.length === 0) return kinds.slice(0, IN_OVERVIEW.ofService);
  return kinds.filter(({ template }) => (template.level ?? 0) >= levelNamed('error')).slice(0, IN_OVERVIEW.ofBuild);
}

export async function evidenceOf(
  { ranges, kinds, diagnosis }: Found,
  reader: LineReader,
  redactor: Redactor,
): Promise<Evidence> {
  const { causes = [] } = diagnosis ?? {};
  const shown = diagnosis ? kindsBeside(kinds, diagnosis) : kinds.slice(0, MOST_KINDS);
  const records = shown.map(({ example: { first, last } }, i) => {
    const lines = diagnosis ? IN_OVERVIEW.recordLines : i < MOST_SAMPLES ? MOST_RECORD_LINES : 1;
    return { first, last: Math.min(last, first + lines - 1) };
  });
  const quotes = await readQuotes(reader, [...records, ...causes.map(({ range }) => range)], redactor);
  const extents = [ranges, ...shown.map(({ lines }) => lines)].flatMap(({ extent }) => extent ?? []);
  const [timeSpan, ...timeSpans] = await reader.timeSpans(extents);
  const isInCause = ({ first }: LineRange): boolean =>
    causes.some(({ range }) => first >= range.first && first <= range.last);
  return {
    timeSpan,
    causes: causes.map((cause, i) => ({ cause, lines: quotes[records.length + i] })),
    samples: shown.map((kind, i) => ({
      kind,
      timeSpan: timeSpans[i],
      sample: i < MOST_SAMPLES && !isInCause(kind.example) ? quotes[i] : [],
      secrets: secretsOf(quotes[i]),
    })),
  };
}
