// Finds the level in the header of a line of plain text, or opening its message, and never further in.
import { findHeaderTimestamp, type TextSpan } from './header-timestamp';
import { type Level, LEVEL_WORDS, levelOfLetter, levelOfPriority, levelOfWord } from './levels';
import { timestampEnd } from './timestamp';

const r = String.raw;
const MOST_TOKENS_BEFORE = 8;
const GAP = r`[\s|,;:\])>"-]{0,40}`;
const UPPER = `(?:${LEVEL_WORDS.join('|').toUpperCase()})`;
// "Fine" opens a sentence more often than it is Java's FINE.
const SMALL_WORDS = LEVEL_WORDS.filter((word) => !word.startsWith('fine'));
const ANY_CASE = `(?:${UPPER}|${SMALL_WORDS.map((word) => `[${word[0]}${word[0].toUpperCase()}]${word.slice(1)}`).join('|')})`;
const WORD_END = r`(?=[\s:|,;!\])>["]|$)`;
const FACILITY = r`(?:kern|user|mail|daemon|auth|authpriv|syslog|cron|local\d)`;

/** Forms that are a level anywhere in a header. Each match ends where the level does. */
const MARKED = [
  `${UPPER}${WORD_END}`,
  r`[[(<] {0,6}(?:[\w. -]{0,40}[:/])?${ANY_CASE}(?=\d? {0,6}[\])>])`, // [warn], [core:error], [main/INFO]
  r`\[${UPPER}(?=[ :])`,
  r`${ANY_CASE}(?=:|\t| {0,6}\|| - |  )`,
  r`[\w-]{1,40}\.${UPPER}(?=:)`, // Monolog
  r`${FACILITY}\.${ANY_CASE}(?= )`,
  r`\[[VDIWEF](?=\]| \d)`,
  r`\d{1,7} {1,6}\d{1,7} [VDIWEFA](?= )`, // logcat's threadtime
  r`[VDIWEF](?=/[^\s(:]{2,60} *(?:\( *\d+\))?:| {1,2}[A-Z]{3,} {2})`, // logcat's other formats, MongoDB
].join('|');
const MARKED_LEVEL = new RegExp(`${GAP}(?:${MARKED})`, 'y');
/** A bare word in small letters is a level only where a message starts: not in "0 error reports". */
const OPENING_LEVEL = new RegExp(`${GAP}(?:${MARKED}|${ANY_CASE}${WORD_END})`, 'y');

const BRACKETED = new RegExp(r`${GAP}(?:\[(?:[^[\]]|\[[^[\]]{0,200}\]){0,300}\]|\([^()]{0,200}\)|<[^<>]{0,200}>)`, 'y');
const NAME = new RegExp(r`${GAP}([^\s|,;:[(]{1,200}(?::\d+)*(?:\([^()]{0,60}\))?(?:\[[^[\]]{0,60}\])?)`, 'y');
const COLUMN_END = /[|;\t:]|,\S| [-|[]| {2}/y;
const COMMON_WORD =
  /^(?:an?|the|no|not|any|one|got|get|saw|ha[sd]|is|was|on|in|of|to|for|with|after|found|[a-z]+(?:ed|ing))$/;
/** What a container runtime puts between its own timestamp and a line that has a header of its own. */
const WRAPPER = / std(?:out|err) [FP] /y;
const PRIORITY = /^<(\d{1,3})>/;

/** `stamp` is where the header's timestamp is, if it has one. */
export function findHeaderLevel(line: string, stamp: TextSpan | undefined): Level | undefined {
  if (!stamp || line[stamp.end + 1] !== 's' || !matchesAt(WRAPPER, line, stamp.end)) return levelAround(line, stamp);
  const inner = line.slice(WRAPPER.lastIndex);
  return levelAround(inner, findHeaderTimestamp(inner));
}

function levelAround(line: string, stamp: TextSpan | undefined): Level | undefined {
  if (!stamp) return levelFrom(line, 0, line.length, false) ?? priorityLevel(line);
  const isGlog = line.charCodeAt(stamp.start + 1) <= 0x39 && line.charCodeAt(stamp.start) >= 0x41;
  if (isGlog) return levelOfLetter(line[stamp.start]);
  const before = stamp.start > 1 ? levelFrom(line, 0, stamp.start, true) : undefined;
  return before ?? levelFrom(line, stamp.end, line.length, true) ?? priorityLevel(line);
}

/** Walks over threads, hosts, loggers and process ids until it meets a level or the message. */
function levelFrom(line: string, at: number, end: number, isStamped: boolean): Level | undefined {
  let mayOpenMessage = true;
  let inMessage = false;
  let plainWords = 0;
  for (let tokens = 0; tokens <= MOST_TOKENS_BEFORE && at < end; tokens++) {
    const level = mayOpenMessage ? OPENING_LEVEL : MARKED_LEVEL;
    if (matchesAt(level, line, at)) return level.lastIndex <= end ? levelEndingAt(line, level.lastIndex) : undefined;

    if (matchesAt(BRACKETED, line, at)) {
      at = BRACKETED.lastIndex;
      mayOpenMessage = isStamped;
    } else if (inMessage) {
      // An application under syslog often repeats the time before its level.
      at = timestampEnd(line, at + 2, false) ?? end;
    } else {
      NAME.lastIndex = at;
      const name = NAME.exec(line)?.[1];
      if (name === undefined) return undefined;
      at = NAME.lastIndex;
      inMessage = line.startsWith(': ', at);
      const isColumn = matchesAt(COLUMN_END, line, at);
      mayOpenMessage = isStamped && isColumn;
      if (!isColumn && /^[A-Za-z][a-z]*$/.test(name)) {
        // One plain word may be a host or a logger. Any more is a sentence.
        const isHost = /^ \S+: /.test(line.slice(at, at + 200));
        if (plainWords++ > 0 || !(isHost || (tokens < 3 && /^[a-z]/.test(name) && !COMMON_WORD.test(name)))) {
          return undefined;
        }
      }
    }
  }
  return undefined;
}

function matchesAt(regex: RegExp, line: string, at: number): boolean {
  regex.lastIndex = at;
  return regex.test(line);
}

// The spellings met so far, by a number made from their letters: no string is made for each line.
const knownSpellings = new Map<number, Level | undefined>();

function levelEndingAt(line: string, end: number): Level | undefined {
  let start = end;
  let key = 0;
  for (let letter; start > 0 && (letter = (line.charCodeAt(start - 1) | 0x20) - 0x60) >= 1 && letter <= 26; start--) {
    if (end - start < 6) key = key * 27 + letter;
  }
  let level = knownSpellings.get(key);
  if (level === undefined) {
    level = end - start === 1 ? levelOfLetter(line[start]) : levelOfWord(line.slice(start, end));
    knownSpellings.set(key, level);
  }
  return level;
}

function priorityLevel(line: string): Level | undefined {
  const priority = PRIORITY.exec(line);
  return priority ? levelOfPriority(Number(priority[1])) : undefined;
}
