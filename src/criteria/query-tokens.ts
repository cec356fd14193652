import { Fault, SyntaxFault } from '../fault';
import { levelOfName, LEVELS } from '../logs/levels';
import { parseRangeList } from '../ranges/range-list';
import type { Operator } from './comparison';
import { parseTime } from './parse-time';
import type { Term } from './query';
import { parseRegex } from './regex-syntax';

export type Token = { readonly column: number } & (
  { readonly kind: '(' | ')' | 'and' | 'or' | 'not' | 'end' } | { readonly kind: 'term'; readonly term: Term }
);

const r = String.raw;
const MAX_TYPO_LETTERS = 100;
/** A word processor makes quotes curly. */
const QUOTED = r`"(?:\\.|[^"\\])*"|[“„”][^“”"]*[“”"]`;
const SPACE = /\s*/y;
const PUNCTUATION = /[()]|(?:and|or|not)(?![^\s()"“„])/iy;
const PHRASE = new RegExp(QUOTED, 'sy');
/** Quotes inside a word keep it together, as in `msg="a b"`. */
const WORD = new RegExp(r`(?:${QUOTED}|[^\s()])+`, 'sy');
const REGEX = /\/((?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\[]|\[(?![^\]]*\]))+)\/([a-z]?)(?![^\s()])/sy;
const PREFIX = /(level|time|lines|\.[\p{L}\d_@$-]+(?:\.[\p{L}\d_@$-]+)*)(>=|<=|!=|[:=<>])/iuy;

/** Splits a query into brackets, operators and checked terms. The last token is always `end`. */
export function tokenize(text: string): Token[] {
  const reader = new TokenReader(text);
  const tokens = [reader.next()];
  while (tokens[tokens.length - 1].kind !== 'end') tokens.push(reader.next());
  return tokens;
}

class TokenReader {
  private at = 0;

  constructor(private readonly text: string) {}

  next(): Token {
    this.take(SPACE);
    const column = this.at + 1;
    if (this.at === this.text.length) return { kind: 'end', column };
    const mark = this.take(PUNCTUATION)?.[0].toLowerCase();
    return mark
      ? { kind: mark as '(' | ')' | 'and' | 'or' | 'not', column }
      : { kind: 'term', term: this.term(), column };
  }

  private term(): Term {
    const start = this.at;
    const prefix = this.take(PREFIX);
    if (prefix) return this.comparison(prefix[1], prefix[2] as Operator);

    const regex = this.take(REGEX);
    if (regex) {
      if (regex[2] !== '' && regex[2] !== 'i') {
        throw new SyntaxFault('expected no flag but i. For a path, use quotes.', this.at);
      }
      return placed(start, () => parseRegex(regex[2] ? `(?i)${regex[1].replace(/^\(\?i\)/, '')}` : regex[1]));
    }

    const text = this.value();
    if (this.text[start] === '/' && (/[\\^*+[|{]/.test(text) || this.text[this.at] === '(')) {
      throw new SyntaxFault('expected a / to close this regex. For a path, use quotes.', start + 1);
    }
    if (this.text[start] !== '~' || /^~[/\\]/.test(text)) return { kind: 'text', text };
    if (text.length < 2 || text.length > MAX_TYPO_LETTERS + 1) {
      throw new SyntaxFault(`expected a word of 1 to ${MAX_TYPO_LETTERS} letters after ~.`, start + 2);
    }
    return { kind: 'typo', text: text.slice(1) };
  }

  private comparison(name: string, operator: Operator): Term {
    const start = this.at;
    const value = this.value();
    if (this.at === start && name[0] === '.') {
      throw new SyntaxFault(`expected a value after ${name}${operator}.`, start + 1);
    }
    return placed(this.text[start] === '"' ? start + 1 : start, () => {
      if (name[0] === '.') return { kind: 'field', path: name.slice(1), operator, value };
      if (name.toLowerCase() === 'time') return parseTime(operator, value);
      return name.toLowerCase() === 'level' ? parseLevel(operator, value) : parseLines(operator, value);
    });
  }

  private value(): string {
    const phrase = this.take(PHRASE);
    if (!phrase && this.text[this.at] !== '"') return this.take(WORD)?.[0] ?? '';
    if (!phrase) throw new SyntaxFault('expected a " to close this phrase.', this.at + 1);
    return phrase[0].slice(1, -1).replace(/\\(["\\])/g, '$1');
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }
}

function parseLevel(operator: Operator, value: string): Term {
  const level = levelOfName(value);
  if (level === undefined) throw new Fault(`expected a level: ${LEVELS.join(', ')}.`);
  return { kind: 'level', operator, level };
}

function parseLines(operator: Operator, value: string): Term {
  if (operator !== ':' && operator !== '=') {
    throw new Fault('expected a colon and a range list, as in lines:1-500,900..');
  }
  return { kind: 'lines', list: parseRangeList(value) };
}

/** Gives a fault in a part of the query its column in the whole. */
function placed(start: number, parse: () => Term): Term {
  try {
    return parse();
  } catch (error) {
    if (error instanceof SyntaxFault) throw new SyntaxFault(error.reason, start + error.column);
    throw error instanceof Fault ? new SyntaxFault(error.message, start + 1) : error;
  }
}
