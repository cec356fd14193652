// Finds the timestamp in the header of a line of plain text, and not one that its message mentions.
import { levelOfWord } from './levels';
import { timestampEnd } from './timestamp';

export interface TextSpan {
  readonly start: number;
  readonly end: number;
}

const MOST_TOKENS_BEFORE = 7;
const GAP = /[\s[\]|,;"()<>]*/y;
const TOKEN = /[^\s[\]|,;"()<>]{1,200}/y;
const LINKING_WORD = /^(?:at|on|in|by|to|of|is|was|for|from|since|until|after|before|but|and|expected|actual)$/;

/** A host, a file name, a level or a thread may come before the timestamp. A sentence may not. */
export function findHeaderTimestamp(line: string): TextSpan | undefined {
  let start = line.charCodeAt(0) === 0x5b ? 1 : 0;
  let allowWeak = true;
  for (let tokens = 0; tokens <= MOST_TOKENS_BEFORE; tokens++) {
    const end = timestampEnd(line, start, allowWeak);
    if (end !== undefined) return { start, end };

    TOKEN.lastIndex = start;
    const tokenEnd = TOKEN.test(line) ? TOKEN.lastIndex : start;
    GAP.lastIndex = tokenEnd;
    GAP.test(line);
    if (GAP.lastIndex === tokenEnd) return undefined;

    const token = line.slice(start, tokenEnd);
    if (levelOfWord(token.endsWith(':') ? token.slice(0, -1) : token) === undefined) {
      const runsOn = line[tokenEnd] === ' ' && GAP.lastIndex === tokenEnd + 1 && line[tokenEnd + 1] !== '-';
      if (isProse(token, runsOn, start === 0)) return undefined;
      allowWeak &&= token === '' || token === '-';
    } else {
      // "INFO 1234567890 rows" is a count. "[INFO] [1709287200.5]" is a time.
      allowWeak &&= line[GAP.lastIndex - 1] === '[' || line[GAP.lastIndex + 2] === ':';
    }
    start = GAP.lastIndex;
  }
  return undefined;
}

function isProse(token: string, runsOn: boolean, opensLine: boolean): boolean {
  // "Caused by:", "IllegalStateException:" and "Date:" all bring in a message.
  if (token.length > 1 && token.endsWith(':')) return true;
  if (!runsOn || !/(?:^|:)[A-Za-z][a-z]*$/.test(token)) return false;
  const mayBeHost = opensLine && /^[a-z]+$/.test(token) && !LINKING_WORD.test(token);
  return !mayBeHost && !/^\d+:[A-Z]$/.test(token);
}
