import { NumberText } from './number-text';
import type { LineRange, RangeSet } from './range-set';

export const NO_MATCHES = 'No matching lines';

export interface SummaryOptions {
  /** Past about this many characters the summary stops, and says how many ranges it leaves out. */
  readonly maxLength?: number;
  /** Ranges with at most this many lines between them are written as one, and the summary says so. */
  readonly joinWithin?: number;
  /** Why the numbers are not the whole, current answer. */
  readonly caveat?: 'incomplete' | 'stale';
}

/** "32,019". The first call of `toLocaleString` would hold up the extension host. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(?:\d{3})+$)/g, ',');
}

/** "1 line", "32,019 lines". */
export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** "Line 7", "Lines 7-8". */
export function rangeLabel({ first, last }: LineRange): string {
  return first === last ? `Line ${first}` : `Lines ${first}-${last}`;
}

/** "Lines 33-32019, 40000". */
export function summarize(set: RangeSet, options: SummaryOptions = {}): string {
  return [...summaryPieces(set, options)].join('');
}

/**
 * A summary in pieces, because that of millions of ranges is too long for one string and takes too long
 * to write in one go. Returns how many ranges it left out.
 */
export function* summaryPieces(set: RangeSet, options: SummaryOptions = {}): Generator<string, number> {
  const { maxLength = Infinity, joinWithin = 0, caveat } = options;
  const cursor = set.cursor();
  const text = new NumberText(maxLength).add(
    set.lineCount === 0 ? NO_MATCHES : set.lineCount === 1 ? 'Line ' : 'Lines ',
  );
  let room = maxLength;
  let written = 0;
  let joined = false;

  for (let separator = ''; !cursor.done; separator = ', ') {
    const { first } = cursor;
    let last: number;
    do {
      last = cursor.last;
      cursor.advance();
    } while (cursor.first - last - 1 <= joinWithin);

    const before = text.length;
    text.add(separator, first);
    if (last > first) text.add('-', last);
    if (text.length > room && written > 0) {
      text.length = before;
      break;
    }
    joined ||= cursor.index - written > 1;
    written = cursor.index;
    if (text.isFull) {
      room -= text.length;
      yield text.take();
    }
  }

  let piece = text.take();
  const leftOut = set.rangeCount - written;
  if (leftOut > 0) piece += ` (${leftOut} more ${leftOut === 1 ? 'range' : 'ranges'} left out)`;
  if (joined) piece += ` (joined across gaps of at most ${joinWithin} ${joinWithin === 1 ? 'line' : 'lines'})`;
  yield caveat ? `${piece} (${caveat})` : piece;
  return leftOut;
}
