// Lines of a log on their way out. Their secrets are found when they are read, and hidden before they are cut.
import { pace } from '../pace';
import { clip } from '../ranges/algebra';
import { rangeSetOf } from '../ranges/builder';
import type { LineRange } from '../ranges/range-set';
import type { ShownLine } from '../scan/jobs';
import type { LineReader } from '../scan/line-reader';
import { shortened } from './markdown';
import type { Redactor, Secret } from './secrets/redactor';

const READ_WIDTH = 8000;
const HEADER_WIDTH = 100;
/** A name may stand on the line above its value, and a key is known by its first or its last line. */
const CONTEXT_LINES = 2;

export interface Quote extends ShownLine {
  readonly secrets: readonly Secret[];
}

/** The lines of each of some ranges, which may come in any order. */
export async function readQuotes(
  reader: LineReader,
  ranges: readonly LineRange[],
  redactor: Redactor,
): Promise<Quote[][]> {
  const around = ranges.map(({ first, last }) => ({
    first: Math.max(1, first - CONTEXT_LINES),
    last: last + CONTEXT_LINES,
  }));
  const passages = [...clip(rangeSetOf(around), reader.map.totalLines)];
  const lines = passages.length > 0 ? await reader.read(passages, READ_WIDTH, 'message') : [];
  const { table } = await reader.layout();
  const heading = table ? [table.header.replace(/^#[Ff]ields:? /, '')] : [];
  const quotes = new Map<number, Quote>();
  for (const { first, last } of passages) {
    const own = lines.splice(0, last - first + 1);
    const secrets = redactor.learn([...heading, ...own.map(({ text }) => text)]).slice(heading.length);
    own.forEach((line, i) => quotes.set(line.line, { ...line, secrets: secrets[i] }));
    await pace();
  }
  return ranges.map(({ first, last }) =>
    Array.from({ length: last - first + 1 }, (_, i) => quotes.get(first + i) ?? []).flat(),
  );
}

/** Without their secrets. One that is longer than `width` is cut around its message. */
export function shownQuotes(quotes: readonly Quote[], redactor: Redactor, width: number): ShownLine[] {
  return quotes.map(({ line, text: whole, secrets, messageAt = 0, fullLength }) => {
    const { text, offset } = redactor.hideIn(whole, secrets, messageAt);
    if (text.length <= width || offset <= width / 2) return { line, text: shortened(text, width) };
    // The start of a line that was read in part may be the middle of a secret.
    const header =
      fullLength !== undefined && text.startsWith('…') ? '…' : shortened(text.slice(0, offset), HEADER_WIDTH);
    return {
      line,
      text: header + shortened(text.slice(offset - 12).replace(/^[\udc00-\udfff]/, ''), width - HEADER_WIDTH),
    };
  });
}

export const secretsOf = (quotes: readonly Quote[]): Secret[] => quotes.flatMap(({ secrets }) => secrets);
