import { once } from 'node:events';
import type { RangeSet } from '../ranges/range-set';
import { visible } from '../reports/markdown';

const PIECE_LENGTH = 64 * 1024;

/** Waits for a slow reader, so that a long summary is never held whole. */
export async function print(pieces: Iterable<string>): Promise<void> {
  for (const piece of pieces) if (!process.stdout.write(piece)) await once(process.stdout, 'drain');
}

export function complain(message: string, file?: string): void {
  process.stderr.write(`${visible(['line-ranges', file, message].filter((part) => part !== undefined).join(': '))}\n`);
}

export function* jsonPieces(
  file: string,
  ranges: RangeSet,
  totalLines: number,
  incomplete: string | undefined,
): Generator<string> {
  let piece = `{"file":${JSON.stringify(file)},"ranges":[`;
  for (const cursor = ranges.cursor(); !cursor.done; cursor.advance()) {
    piece += `${cursor.index > 0 ? ',' : ''}[${cursor.first},${cursor.last}]`;
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = '';
  }
  yield `${piece}],${JSON.stringify({ matchedLines: ranges.lineCount, totalLines, incomplete }).slice(1)}`;
}
