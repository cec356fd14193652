import { escapeRegex } from '../regexes';
import { MOST_MEMBERS, type Member, type Members } from './members';

const r = String.raw;
const KEY = r`[\p{L}\d_.@-]+`;
const KEY_START = r`(?<![^\s,;:|([{])`;
const QUOTED = r`[^"\\]*(?:\\.[^"\\]*)*`;
/** A bare value runs to a space, or to the comma of "a=1,b=2". */
const VALUE = r`(?:"(${QUOTED})"|'([^']*)'|([^\s,;|]*(?:[,;|](?![\w.@-]+=)[^\s,;|]*)*))`;
/** Quoted text is matched too, to pass over the pair in `msg="level=error is off"`. */
const PAIR_OR_QUOTED = new RegExp(r`${KEY_START}(${KEY})=${VALUE}|(?<![^\s:=([])"${QUOTED}"`, 'gsu');
const ESCAPES: Record<string, string | undefined> = { n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\' };

export function opensWithPair(line: string): boolean {
  return /^[A-Za-z_@][\w.@-]{0,60}=/.test(line);
}

/** The first value of each key, and where it starts. */
export function pairsOf(line: string): Members {
  const pairs = new Map<string, Member>();
  PAIR_OR_QUOTED.lastIndex = 0;
  for (let pair; pairs.size < MOST_MEMBERS && (pair = PAIR_OR_QUOTED.exec(line));) {
    const [text, key] = pair as (string | undefined)[];
    if (key === undefined || pairs.has(key)) continue;
    const isQuoted = text?.[key.length + 1] === '"';
    pairs.set(key, { value: valueOf(pair), at: pair.index + key.length + (isQuoted ? 2 : 1) });
  }
  return pairs;
}

/** One field of lines with `key=value` pairs. */
export class PairField {
  private readonly mention: RegExp;
  /** A line without a mention is ruled out several times faster by this. */
  private readonly hint: RegExp;

  constructor(private readonly key: string) {
    this.mention = new RegExp(`${KEY_START}(${escapeRegex(key)})=${VALUE}`, 'gsu');
    this.hint = new RegExp(`=(?<=${escapeRegex(key)}=)`);
  }

  holds(line: string, accept: (value: string) => boolean): boolean {
    if (!this.hint.test(line)) return false;
    this.mention.lastIndex = 0;
    const mention = this.mention.exec(line);
    if (!mention) return false;
    // Only after a quote can a mention be part of another value.
    const pair = /["']/.test(line.slice(0, mention.index)) ? this.findOutsideQuotes(line) : mention;
    return pair !== undefined && accept(valueOf(pair));
  }

  private findOutsideQuotes(line: string): RegExpExecArray | undefined {
    PAIR_OR_QUOTED.lastIndex = 0;
    for (let pair; (pair = PAIR_OR_QUOTED.exec(line));) if (pair[1] === this.key) return pair;
    return undefined;
  }
}

function valueOf([, , quoted, singleQuoted, bare]: readonly (string | undefined)[]): string {
  if (bare !== undefined) return withoutClosingMarks(bare);
  return singleQuoted ?? quoted?.replace(/\\(.)/g, (escape, mark: string) => ESCAPES[mark] ?? escape) ?? '';
}

/** In "(took=12)," the value is 12. */
function withoutClosingMarks(value: string): string {
  const marks = /[([{]/.test(value) ? ',;|' : ',;|)]}';
  let end = value.length;
  while (end > 0 && marks.includes(value[end - 1])) end--;
  return value.slice(0, end);
}
