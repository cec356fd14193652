// Several logs in the order of the times of their records.
import { MAX_LINE, type LineRange, type RangeSet } from '../ranges/range-set';
import type { ShownLine } from './jobs';
import type { Times } from './times';

const BATCH_LINES = 1000;

export interface MergePart {
  readonly times: Times;
  readonly lines: RangeSet;
}

/** A later merge can take up its part from the line `goesOnAt`. Inside a record of a log that runs backwards, none can. */
export type MergedLine = ShownLine & { readonly part: number; readonly goesOnAt?: number };

/** The lines of a record. One that is longer than a batch comes in pieces. */
type Piece = readonly ShownLine[];

const continues = (line: ShownLine, above: ShownLine): boolean =>
  !line.starts && (line.line === above.line + 1 || line.stamp === above.stamp);

/** The records of a part, the oldest first. */
async function* piecesOf(
  { times, lines }: MergePart,
  width: number,
  from: number | undefined,
): AsyncGenerator<Piece, undefined> {
  const { reader, frame } = times;
  async function* backwards(): AsyncGenerator<ShownLine[]> {
    for (
      let end = from === undefined ? lines.lineCount : lines.linesIn({ first: 1, last: from }), last = from ?? MAX_LINE;
      end > 0;
    ) {
      const ranges = lastLines(lines, last);
      yield (await reader.read(ranges, width, 'timed')).reverse();
      [end, last] = [end - BATCH_LINES, ranges[0].first - 1];
    }
  }
  const isBackwards = frame.isNewestFirst === true;
  let piece: ShownLine[] = [];
  const inOrder = (): Piece => (isBackwards ? piece.reverse() : piece);
  for await (const batch of isBackwards
    ? backwards()
    : reader.batches(lines.within({ first: from ?? 1, last: MAX_LINE }), width, 'timed', BATCH_LINES)) {
    for (const line of batch) {
      const before = piece.at(-1);
      if (
        before &&
        (piece.length === BATCH_LINES || !(isBackwards ? continues(before, line) : continues(line, before)))
      ) {
        yield inOrder();
        piece = [];
      }
      piece.push(line);
    }
  }
  if (piece.length > 0) yield inOrder();
}

/** A batch of the lines of a set, up to a line. */
function lastLines(lines: RangeSet, last: number): LineRange[] {
  last = Math.min(last, lines.extent?.last ?? 0);
  let [low, high] = [1, last];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (lines.linesIn({ first: middle, last }) >= BATCH_LINES) low = middle;
    else high = middle - 1;
  }
  return [...lines.within({ first: low, last })];
}

/** Each log keeps its own order of records, a record stays whole, and ties go to the earlier part. */
export async function* mergeByTime(
  parts: readonly MergePart[],
  read: { readonly width: number; readonly from?: readonly (number | undefined)[] },
): AsyncGenerator<MergedLine> {
  const all = parts.map((each, part) => ({
    part,
    pieces: piecesOf(each, read.width, read.from?.[part]),
    piece: [] as Piece,
    instant: -Infinity,
  }));
  /** Those that have lines left, the next one last. */
  const waiting: typeof all = [];
  async function advance(queue: (typeof all)[number]): Promise<void> {
    const [above, piece] = [queue.piece.at(-1), (await queue.pieces.next()).value];
    if (!piece) return;
    const instant = parts[queue.part].times.instantOf(piece[0].stamp);
    queue.piece = piece;
    if (above && piece[0].line > above.line && continues(piece[0], above)) return void waiting.push(queue);
    if (!Number.isNaN(instant)) queue.instant = instant;
    let [low, high] = [0, waiting.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((waiting[middle].instant - queue.instant || waiting[middle].part - queue.part) > 0) low = middle + 1;
      else high = middle;
    }
    waiting.splice(low, 0, queue);
  }

  for (const queue of all) await advance(queue);
  for (let queue; (queue = waiting.pop()); await advance(queue)) {
    const { part, piece } = queue;
    const { isNewestFirst } = parts[part].times.frame;
    for (const line of piece) {
      yield {
        ...line,
        part,
        goesOnAt: !isNewestFirst ? line.line + 1 : line === piece.at(-1) ? piece[0].line - 1 : undefined,
      };
    }
  }
}
