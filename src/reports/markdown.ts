// Text from a log, a file name or a criterion goes into Markdown only through these, which keep it inert.

/** A joiner between letters of other scripts, or in an emoji, is part of their spelling. */
const UNSEEN =
  /[^\P{Cc}\t]|(?![\u200c\u200d])\p{Cf}|(?<![^\0-\x7f])[\u200c\u200d]|[\u2028\u2029\u3164\uffa0\u{e0000}-\u{e01ef}]/gu;

/** Control characters, and those that reorder or hide text, as visible signs. */
export function visible(text: string): string {
  return text.replace(UNSEEN, (character) => {
    const code = character.codePointAt(0) ?? 0;
    if (code < 0x20) return String.fromCharCode(0x2400 + code);
    return code > 0xffff ? `\\u{${code.toString(16)}}` : `\\u${code.toString(16).padStart(4, '0')}`;
  });
}

export function shortened(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** Inside a code span nothing is a link, a mention or HTML. Its fence is longer than any in the text. */
export function codeSpan(text: string): string {
  const inner = visible(text);
  const fence = fenceFor(inner, 1);
  const pad = /^[` ]|[` ]$|^$/.test(inner) ? ' ' : '';
  return `${fence}${pad}${inner}${pad}${fence}`;
}

export function codeBlock(lines: readonly string[]): string {
  const inner = lines.map(visible).join('\n');
  const fence = fenceFor(inner, 3);
  return `${fence}text\n${inner}\n${fence}`;
}

function fenceFor(text: string, least: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}
