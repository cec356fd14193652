/* eslint-disable no-control-regex -- a terminal's own codes */
/** The twin of `escapeEnd` in the kernel. */
const ESCAPE = /\x1b(?:\[[ -?]*[@-~]|\][^\x07\x1b\r\n]*(?:\x07|\x1b\\)|(?![[\]])[ -/]*[0-~])/u;
/** Bold is a character struck twice, and underline one struck with `_`. */
const OVERSTRIKE = /([^\x08])\x08(?=\1)|_\x08(?=[^\x08])|\x08_(?<=[^\x08]\x08_)/u;
/* eslint-enable no-control-regex */
/** Where files have been joined, a line may start with a byte-order mark. */
const UNSEEN = new RegExp(`${ESCAPE.source}|${OVERSTRIKE.source}|^\ufeff+`, 'gu');

/** The text that a terminal shows. */
export function withoutEscapes(line: string): string {
  return line.replace(UNSEEN, '');
}

/** Turns the offset of a character in `withoutEscapes(line)` into its offset in the line. */
export function offsetsWithEscapes(line: string): (offset: number) => number {
  const escapes = [...line.matchAll(UNSEEN)];
  return (offset) => {
    for (const escape of escapes) {
      if (escape.index > offset) break;
      offset += escape[0].length;
    }
    return offset;
  };
}

const ESCAPES = new RegExp(ESCAPE, 'gu');

/** Without escape sequences alone, as the kernel leaves text that it has unwrapped. */
export function withoutColours(text: string): string {
  return text.includes('\x1b') ? text.replace(ESCAPES, '') : text;
}

/** With only those escape sequences that set a colour or a style. */
export function onlyStyles(line: string): string {
  return line.replace(UNSEEN, (escape) => (/^.\[[\d;]*m$/.test(escape) ? escape : ''));
}
