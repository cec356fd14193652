// To V8, `\w` and `\b` know only ASCII. Ours know all letters, as whole word does.

const r = String.raw;
export const WORD_CHARACTERS = r`\p{L}\p{M}\p{Nd}_`;
const WORD = `[${WORD_CHARACTERS}]`;
const OTHER = `[^${WORD_CHARACTERS}]`;
// V8 lets a negative lookbehind succeed between the halves of a surrogate pair, so there is none here.
const [AFTER_WORD, AFTER_OTHER] = [`(?<=${WORD})`, `(?<=^|${OTHER})`];
const WIDE: Record<string, string | undefined> = {
  '\\w': WORD,
  '\\W': OTHER,
  '\\b': `(?:${AFTER_WORD}(?!${WORD})|${AFTER_OTHER}(?=${WORD}))`,
  '\\B': `(?:${AFTER_WORD}(?=${WORD})|${AFTER_OTHER}(?!${WORD}))`,
};
const ESCAPE_OR_CLASS = /\\.|\[(?:\\.|[^\]\\])*\]/gs;

/** Source that means the same on a line of ASCII, where it is slower. */
export function withWideWords(source: string): string {
  return source.replace(ESCAPE_OR_CLASS, (token) => (token[0] === '[' ? wideClass(token) : (WIDE[token] ?? token)));
}

function wideClass(token: string): string {
  let hasOthers = false;
  const own = token.replace(/\\./gs, (escape) => {
    hasOthers ||= escape === r`\W`;
    // A class cannot hold a negated one. A NUL keeps its place, and is no letter.
    return escape === r`\w` ? WORD_CHARACTERS : escape === r`\W` ? r`\x00` : escape;
  });
  if (!hasOthers) return own;
  return own[1] === '^' ? `(?:(?=${WORD})${own})` : `(?:${OTHER}|${own})`;
}
