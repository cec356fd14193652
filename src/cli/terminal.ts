import { once } from 'node:events';
import { visible } from '../reports/markdown';
import { shownName } from './names';
import { clearProgress } from './progress';

const WRITE_LENGTH = 32 * 1024;

/** Waits for a slow reader, so that a long summary is never held whole. */
export async function print(pieces: Iterable<string>): Promise<void> {
  clearProgress();
  let text = '';
  for (const piece of pieces) {
    text += piece;
    if (text.length < WRITE_LENGTH) continue;
    await write(text);
    text = '';
  }
  if (text !== '') await write(text);
}

async function write(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, 'drain');
}

export function complain(message: string, file?: string): void {
  clearProgress();
  const parts = ['line-ranges', file && shownName(file), message];
  process.stderr.write(`${visible(parts.filter(Boolean).join(': '))}\n`);
}

/** Text from a log or a bundle must not steer a terminal. A program gets it as it is. */
export const safe = (text: string): string => (process.stdout.isTTY ? visible(text) : text);
