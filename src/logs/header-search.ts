// The reading of a header in no known format. A timestamp or a level counts only if no sentence leads up to it.
import { LEVEL_WORDS, levelOfValue, levelOfWord, type Level } from './levels';
import { timestampEnd } from './time/timestamp';

export interface Place {
  readonly start: number;
  readonly end: number;
}

export interface FoundLevel extends Place {
  readonly level: Level;
}

/** No header is longer. This also bounds what a hostile line can cost. */
const HEADER_LENGTH = 400;

const r = String.raw;
const capitalised = (word: string): string => word[0].toUpperCase() + word.slice(1);
const CAPITALS = `(?:${LEVEL_WORDS.join('|').toUpperCase()})`;
// "Fine" opens a sentence more often than it is Java's FINE.
const SMALL_WORDS = LEVEL_WORDS.filter((word) => !word.startsWith('fine'));
const ANY_CASE = `(?:${CAPITALS}|${SMALL_WORDS.flatMap((word) => [word, capitalised(word)]).join('|')})`;

const BRACKETED = r`\[(?:[^[\]]|\[[^[\]]*\])*\]?|\([^()]*\)?|\{[^{}]*\}?`;
/** A word as a sentence has it, with a single space and more text after it. The names of days and months are not. */
const WORD = r`(?<![^\s:\]])(?!(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun|Jan|Feb|Ma[ry]|Apr|Ju[nl]|Aug|Sep|Oct|Nov|Dec) )(?:\p{Lu}?\p{Ll}+|[AI]) (?![ |[(]|- |\d+ +\|)`;
/** All up to the first such word, or the first quoted text. */
const BEFORE_PROSE = new RegExp(r`(?:${BRACKETED}|(?!${WORD}|(?<![^\s=:])"(?!${CAPITALS}"|\d))[^])*`, 'uy');
const WORD_HERE = new RegExp(WORD, 'uy');
const SENTENCE_WORD =
  /^(?:an?|the|no|not|any|one|got|get|saw|ha[sd]|is|was|at|by|on|in|of|to|for|from|with|since|until|after|before|but|and|found|actual|[a-z]+(?:ed|ing))$/i;

/** Where the first sentence word at or after `from` starts. */
function proseStart(head: string, from: number): number {
  BEFORE_PROSE.lastIndex = from;
  BEFORE_PROSE.test(head);
  return BEFORE_PROSE.lastIndex;
}

function wordAt(head: string, at: number): string | undefined {
  WORD_HERE.lastIndex = at;
  return WORD_HERE.exec(head)?.[0].trimEnd();
}

export const isSentenceWord = (word: string): boolean => SENTENCE_WORD.test(word);

const MAY_HOLD_TIME = /\d[:.]\d\d|\d{6}/;
const STAMP_START = /(?<![\w./+-])[\dA-Z]/g;
const LEVEL_NEXT = new RegExp(r`[\]\s|,:-]{1,6}(?:\S+ ){0,2}\[?${CAPITALS}\b`, 'y');
const LABEL = new RegExp(r`(?<!\b${ANY_CASE})(?<=[^\s\]]): `);

/** A host, a file name, a level or a thread may come before it. With `anywhere`, so may a sentence. */
export function findStamp(text: string, anywhere = false): Place | undefined {
  const first = text[0] === '[' || text[0] === '(' || text[0] === '"' ? 1 : 0;
  const firstEnd = timestampEnd(text, first, true);
  if (firstEnd !== undefined) return { start: first, end: firstEnd };

  const head = text.slice(0, HEADER_LENGTH);
  if (!MAY_HOLD_TIME.test(head)) return undefined;
  for (const { index: start } of head.matchAll(STAMP_START)) {
    const end = timestampEnd(text, start, true);
    if (end === undefined) continue;
    const before = head.slice(0, start);
    const isStrong = timestampEnd(text, start, false) !== undefined;
    // "INFO 1234567890 rows" is a count, and "0a:10:00:00" part of an address.
    if (!isStrong && !(text.slice(start, end).includes(':') ? /[^:]$/ : /\[$/).test(before)) continue;
    if (isStrong && anywhere) return { start, end };
    LEVEL_NEXT.lastIndex = end;
    const isVouchedFor = isStrong && (before.endsWith('[') || LEVEL_NEXT.test(text));
    return mayPrecedeStamp(head, start, isVouchedFor, isStrong) ? { start, end } : undefined;
  }
  return undefined;
}

/** One word may be a host. Two may, if brackets or a level vouch for the timestamp. */
function mayPrecedeStamp(head: string, end: number, isVouchedFor: boolean, isStrong: boolean): boolean {
  if (!isVouchedFor && LABEL.test(head.slice(0, end).replace(new RegExp(BRACKETED, 'g'), '[]'))) return false;
  let words = 0;
  for (let at = proseStart(head, 0); at < end; at = proseStart(head, at)) {
    const word = wordAt(head, at);
    if (word === undefined || isSentenceWord(word)) return false;
    const mayBeHost = isVouchedFor ? words < 2 : isStrong && at === 0 && /^[a-z]/.test(word);
    if (levelOfWord(word) === undefined && !(mayBeHost && ++words)) return false;
    at += word.length;
  }
  return true;
}

/** The forms that are a level anywhere in a header. The groups that are set hold it. */
const MARKED_LEVEL = new RegExp(
  [
    r`(?<![\w./=$@?\\]|[A-Za-z]-)${CAPITALS}(?=\d*\[|/[A-Z]|\.?$|[^\w.=/@$-]|-[^a-z\d])`,
    r`(?<=[[(<] {0,6}(?:[\w.$ #-]{0,40}[:/])?)${ANY_CASE}(?=\d? {0,6}[\])>]|,\d| {1,3}- )`, // [warn], [core:error]
    r`(?<![^\s|,;:\])])${ANY_CASE}(?= ?:|\t| {0,9}\|| - |  |[,;]\S)`,
    r`(?<=\w\.)${CAPITALS}(?=: )`, // Monolog
    r`(?<=\b(?:kern|user|mail|daemon|auth|authpriv|syslog|cron|local\d)\.)${ANY_CASE}(?= )`,
    r`(?<=(?<!\w)\[)[VDIWEF](?=\]| \d)`,
  ].join('|'),
  'g',
);
const MAY_HOLD_LEVEL = new RegExp(r`${ANY_CASE}(?![A-Za-z])|\[[VDIWEF][\] ]`);
const BARE_LEVEL = new RegExp(
  r`(?<=^[\s,:\])-]*|[|;\t\]] *|: | - |  )(?!Alert|Trace|Information |Emergency|Panic)${ANY_CASE}(?=[ !,]|$)`,
  'y',
);

/**
 * The level in a part of a header. With `bare`, a level word with nothing to mark it counts too, where a message or
 * a column opens: in "error reading the file", but not in "0 error reports".
 */
export function findLevel(text: string, from: number, to: number, bare: boolean): FoundLevel | undefined {
  const head = text.slice(from, Math.min(to + 1, from + HEADER_LENGTH));
  const earliest = head.search(MAY_HOLD_LEVEL);
  if (earliest < 0) return undefined;
  const prose = proseStart(head, 0);
  const word = wordAt(head, prose);
  // One plain word may be a host or a logger. Any more is a sentence.
  const end = word === undefined || isSentenceWord(word) ? prose : proseStart(head, prose + word.length);
  MARKED_LEVEL.lastIndex = earliest;
  let found = end > 0 ? MARKED_LEVEL.exec(head.slice(0, end + 20)) : null;
  if (!found || found.index >= prose) {
    BARE_LEVEL.lastIndex = word === undefined ? head.search(/(?<![A-Za-z])[A-Za-z]{3,13}(?: [[(]|!|,|$)/) : prose;
    const opening = bare && BARE_LEVEL.lastIndex <= prose ? BARE_LEVEL.exec(head) : null;
    const isName = /^[a-z]/.test(word ?? '') || head[(found?.index ?? 0) - 1] === '[';
    found = opening ?? (found && found.index < end && isName ? found : null);
  }
  const level = found ? levelOfValue(found[0]) : undefined;
  return found && level !== undefined
    ? { level, start: from + found.index, end: from + found.index + found[0].length }
    : undefined;
}
