// Text from a log, a file name or a criterion goes into Markdown only through these, which keep it inert.

/** Control characters, and those that reorder or hide text, as visible signs. */
export function visible(text: string): string {
  return text.replace(/[^\P{Cc}\t]|[\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff]/gu, (character) => {
    const code = character.charCodeAt(0);
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : `\\u${code.toString(16).padStart(4, '0')}`;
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
