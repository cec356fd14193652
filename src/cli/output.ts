import { once } from 'node:events';
import { NumberText } from '../ranges/number-text';
import type { RangeSet } from '../ranges/range-set';
import { visible } from '../reports/markdown';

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
  yield `{"file":${JSON.stringify(file)},"ranges":[`;
  const text = new NumberText();
  for (const cursor = ranges.cursor(); !cursor.done; cursor.advance()) {
    text
      .add(cursor.index > 0 ? ',[' : '[', cursor.first)
      .add(',', cursor.last)
      .add(']');
    if (text.isFull) yield text.take();
  }
  yield `${text.take()}],${JSON.stringify({ matchedLines: ranges.lineCount, totalLines, incomplete }).slice(1)}`;
}
