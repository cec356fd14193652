/* eslint-disable-next-line no-control-regex -- the twin of `escapeEnd` in the kernel */
const ESCAPE = /\x1b(?:\[[ -?]*[@-~]|\][^\x07\x1b\r\n]*(?:\x07|\x1b\\)|(?![[\]])[ -/]*[0-~])/g;

export function withoutEscapes(line: string): string {
  return line.replace(ESCAPE, '');
}

/** Turns the offset of a character in `withoutEscapes(line)` into its offset in the line. */
export function offsetsWithEscapes(line: string): (offset: number) => number {
  const escapes = [...line.matchAll(ESCAPE)];
  return (offset) => {
    for (const escape of escapes) {
      if (escape.index > offset) break;
      offset += escape[0].length;
    }
    return offset;
  };
}
