// Finds places where bytes can be cut between lines, before they are decoded.
import { MIB } from './bytes';
import type { Encoding } from './encoding';

export const LF = 0x0a;
export const CR = 0x0d;
export const MAX_LINE_BYTES = 256 * MIB;

/** Where the last line starts that surely does, or 0. The bytes must start at a whole character. */
export function lastLineStart(bytes: Uint8Array, encoding: Encoding): number {
  const { width, last } = unitsOf(bytes, encoding);
  const end = bytes.length - (bytes.length % width);
  const afterFeed = last(LF, 0, end);
  // A CR that ends the bytes may be half of a CRLF, so it waits for the next read.
  return last(CR, afterFeed, end - width);
}

/** Where the first line ends, and where the second starts. Both are at the end of bytes that hold only one. */
export function firstLineEnd(bytes: Uint8Array, encoding: Encoding): { end: number; next: number } {
  const { width, first } = unitsOf(bytes, encoding);
  const feed = first(LF, bytes.length);
  const end = first(CR, feed);
  return { end, next: Math.min(bytes.length, (feed === end + width && feed < bytes.length ? feed : end) + width) };
}

interface Units {
  readonly width: number;
  /** Where the first such character starts, or `to`. */
  readonly first: (code: number, to: number) => number;
  /** Where the last such character ends, or `from`. */
  readonly last: (code: number, from: number, to: number) => number;
}

/** The search is for the one byte, which is quick. In UTF-16 that byte may also be part of another character. */
function unitsOf(bytes: Uint8Array, { name }: Encoding): Units {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const width = name === 'utf16le' || name === 'utf16be' ? 2 : 1;
  const place = name === 'utf16be' ? 1 : 0;
  const isWhole = (at: number): boolean => width === 1 || (at % 2 === place && buffer[at ^ 1] === 0);
  return {
    width,
    first(code, to) {
      const part = buffer.subarray(0, to);
      let at = part.indexOf(code);
      while (at >= 0 && !isWhole(at)) at = part.indexOf(code, at + 1);
      return at < 0 ? to : at - place;
    },
    last(code, from, to) {
      const part = buffer.subarray(from, Math.max(from, to));
      let at = part.lastIndexOf(code);
      while (at >= 0 && !isWhole(from + at)) at = at === 0 ? -1 : part.lastIndexOf(code, at - 1);
      return at < 0 ? from : from + at - place + width;
    },
  };
}
