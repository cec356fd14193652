// The members of a JSON object, for reading its level, time and message. Unlike `JSON.parse`, this tells where each
// value stands, keeps the digits of a long number, and reads an object that is cut off as far as it goes.

export interface Member {
  readonly value: string;
  /** Where the value starts, after any quote. */
  readonly at: number;
}

/** By key, or for a nested member by its path, as in `log.level`. What is inside an array is left out. */
export type Members = ReadonlyMap<string, Member>;

export const MOST_MEMBERS = 500;
const MOST_DEPTH = 3;
const [QUOTE, BACKSLASH, COMMA, COLON, OPEN_OBJECT, CLOSE_OBJECT, OPEN_ARRAY, CLOSE_ARRAY] = Buffer.from('"\\,:{}[]');

export interface JsonObject {
  readonly members: Members;
  /** Just after its closing brace, if the text has that. */
  readonly end?: number;
}

/** Of the object whose brace is at `start`. */
export function objectAt(text: string, start: number): JsonObject {
  const members = new Map<string, Member>();
  /** For each open object, what its keys are prefixed with. Deeper ones, and arrays, are only counted. */
  const prefixes = [''];
  let skipped = 0;
  let key: string | undefined;
  for (let at = start + 1; at < text.length && members.size < MOST_MEMBERS; at++) {
    const code = text.charCodeAt(at);
    if (code <= 0x20 || code === COLON) continue;
    if (code === OPEN_OBJECT && key !== undefined && prefixes.length < MOST_DEPTH) prefixes.push(`${key}.`);
    else if (code === OPEN_OBJECT || code === OPEN_ARRAY) skipped++;
    else if (code === CLOSE_OBJECT || code === CLOSE_ARRAY) {
      if (skipped > 0) skipped--;
      else if (prefixes.pop() === '') return { members, end: at + 1 };
    } else if (code !== COMMA) {
      const from = code === QUOTE ? at + 1 : at;
      const end = code === QUOTE ? closingQuote(text, from) : bareEnd(text, from);
      at = code === QUOTE ? end : end - 1;
      if (skipped > 0) continue;
      const value = unescaped(text.slice(from, end));
      if (key === undefined) {
        key = prefixes[prefixes.length - 1] + value;
        continue;
      }
      if (!members.has(key)) members.set(key, { value, at: from });
    }
    key = undefined;
  }
  return { members };
}

function closingQuote(text: string, from: number): number {
  for (let at = text.indexOf('"', from); at >= 0; at = text.indexOf('"', at + 1)) {
    let before = at;
    while (text.charCodeAt(before - 1) === BACKSLASH) before--;
    if ((at - before) % 2 === 0) return at;
  }
  return text.length;
}

const BARE = /[^\s,"[\]{}]*/y;

function bareEnd(text: string, from: number): number {
  BARE.lastIndex = from + 1;
  BARE.test(text);
  return BARE.lastIndex;
}

function unescaped(text: string): string {
  try {
    return text.includes('\\') ? (JSON.parse(`"${text}"`) as string) : text;
  } catch {
    return text;
  }
}
