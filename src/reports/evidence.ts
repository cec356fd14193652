// The parts of a report that are read from the log itself. Secrets are hidden before anything is cut.
import type { Kind } from '../kinds/kind';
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
const READ_WIDTH = 16_000;
const SHOWN_WIDTH = 500;
const HEADER_WIDTH = 100;

export interface KindEvidence {
  readonly kind: Kind;
  readonly timeSpan?: string;
  /** Its first record, or the start of that. */
  readonly sample: readonly ShownLine[];
}

export interface Evidence {
  readonly timeSpan?: string;
  readonly kinds: readonly KindEvidence[];
}

export async function evidenceOf(
  ranges: RangeSet,
  kinds: readonly Kind[],
  reader: LineReader,
  redactor: Redactor,
): Promise<Evidence> {
  const timeSpanOf = async ({ extent }: RangeSet): Promise<string | undefined> => extent && reader.timeSpan(extent);
  const all: KindEvidence[] = [];
  for (const [i, kind] of kinds.entries()) {
    const { first, last } = kind.example;
    const lines = { first, last: Math.min(last, first + MOST_RECORD_LINES - 1) };
    all.push({
      kind,
      timeSpan: i < MOST_KINDS ? await timeSpanOf(kind.lines) : undefined,
      sample: i < MOST_SAMPLES ? await readHidden(reader, [lines], redactor, SHOWN_WIDTH) : [],
    });
  }
  return { timeSpan: await timeSpanOf(ranges), kinds: all };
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
