// The parts of a report that are read from the log itself. Secrets are hidden before anything is cut.
import type { Cause, Diagnosis } from '../causes/cause';
import type { Kind } from '../kinds/kind';
import { levelNamed } from '../logs/levels';
import { pace } from '../pace';
import type { LineRange, RangeSet } from '../ranges/range-set';
import type { ShownLine } from '../scan/jobs';
import type { LineReader } from '../scan/line-reader';
import { shortened } from './markdown';
import type { Redactor } from './secrets';

/** More do not fit in a report. */
const MOST_KINDS = 150;
const MOST_SAMPLES = 60;
const MOST_RECORD_LINES = 150;
/** Beside its causes, an overview needs few kinds, and little of each. */
const IN_OVERVIEW = { ofService: 10, ofBuild: 3, recordLines: 8 };
const READ_WIDTH = 16_000;
const SHOWN_WIDTH = 500;
const HEADER_WIDTH = 100;

export interface KindEvidence {
  readonly kind: Kind;
  readonly timeSpan?: string;
  /** Its first record, or the start of that. There is none where a cause shows it. */
  readonly sample: readonly ShownLine[];
}

export interface CauseEvidence {
  readonly cause: Cause;
  readonly lines: readonly ShownLine[];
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
export function kindsBeside<T extends Pick<Kind, 'template'>>(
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
  const timeSpanOf = async ({ extent }: RangeSet): Promise<string | undefined> => extent && reader.timeSpan(extent);
  const causes: CauseEvidence[] = [];
  for (const cause of diagnosis?.causes ?? []) {
    causes.push({ cause, lines: await readHidden(reader, [cause.range], redactor, SHOWN_WIDTH) });
  }
  const samples: KindEvidence[] = [];
  for (const [i, kind] of (diagnosis ? kindsBeside(kinds, diagnosis) : kinds.slice(0, MOST_KINDS)).entries()) {
    const { first, last } = kind.example;
    const lines = {
      first,
      last: Math.min(last, first + (diagnosis ? IN_OVERVIEW.recordLines : MOST_RECORD_LINES) - 1),
    };
    const isShown = causes.some(({ cause: { range } }) => first >= range.first && first <= range.last);
    samples.push({
      kind,
      timeSpan: await timeSpanOf(kind.lines),
      sample: i < MOST_SAMPLES && !isShown ? await readHidden(reader, [lines], redactor, SHOWN_WIDTH) : [],
    });
  }
  return { timeSpan: await timeSpanOf(ranges), causes, samples };
}

/** Lines without their secrets. One that is longer than `width` is cut around its message. */
export async function readHidden(
  reader: LineReader,
  ranges: readonly LineRange[],
  redactor: Redactor,
  width: number,
): Promise<ShownLine[]> {
  const lines = await reader.read(ranges, READ_WIDTH, 'message');
  const shown: ShownLine[] = [];
  let isInKey = false;
  for (const { line, text, messageAt = 0 } of lines) {
    // Only a private key spans lines, so each line of one is given its opening.
    const opening = isInKey ? '-----BEGIN PRIVATE KEY-----' : '';
    const hidden = redactor.hideAround(opening + text, opening.length + messageAt);
    shown.push({ line, text: cutAround(hidden.text.slice(opening.length), hidden.offset - opening.length, width) });
    isInKey =
      (isInKey || /BEGIN [A-Z ]*PRIVATE KEY/.test(text)) &&
      !text.includes('-----END') &&
      (isInKey ? /[\w+/=]{16}|^\s*$|: /.test(text) : /-----\s*$/.test(text));
    await pace();
  }
  return shown;
}

function cutAround(text: string, messageAt: number, width: number): string {
  if (text.length <= width || messageAt <= width / 2) return shortened(text, width);
  const rest = text.slice(messageAt - 12).replace(/^[\udc00-\udfff]/, '');
  return shortened(text.slice(0, messageAt), HEADER_WIDTH) + shortened(rest, width - HEADER_WIDTH);
}
