// Finds places where bytes can be cut between lines, before they are decoded.
import { MIB } from './bytes';
import type { Encoding } from './encoding';

export const LF = 0x0a;
export const CR = 0x0d;
export const MAX_LINE_BYTES = 256 * MIB;

/** Where the last line starts that surely does, or 0. The bytes must start at a whole character. */
export function lastLineStart(bytes: Uint8Array, encoding: Encoding): number {
  const { width, unitAt } = unitsOf(bytes, encoding);
  const last = bytes.length - (bytes.length % width) - width;
  for (let at = last; at >= 0; at -= width) {
    const unit = unitAt(at);
    // A CR that ends the bytes may be half of a CRLF, so it waits for the next read.
    if (unit === LF || (unit === CR && at < last)) return at + width;
  }
  return 0;
}

/** Where the first line ends, and where the second starts. Both are at the end of bytes that hold only one. */
export function firstLineEnd(bytes: Uint8Array, encoding: Encoding): { end: number; next: number } {
  const { width, unitAt } = unitsOf(bytes, encoding);
  for (let end = 0; end + width <= bytes.length; end += width) {
    const unit = unitAt(end);
    if (unit === LF || unit === CR) return { end, next: end + (unit === CR && unitAt(end + width) === LF ? 2 : 1) * width };
  }
  return { end: bytes.length, next: bytes.length };
}

function unitsOf(bytes: Uint8Array, { name }: Encoding): { width: number; unitAt: (at: number) => number } {
  if (name === 'utf16le') return { width: 2, unitAt: (at) => bytes[at] + bytes[at + 1] * 256 };
  if (name === 'utf16be') return { width: 2, unitAt: (at) => bytes[at] * 256 + bytes[at + 1] };
  return { width: 1, unitAt: (at) => bytes[at] };
}
