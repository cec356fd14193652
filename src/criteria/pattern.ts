import { escapeRegex } from '../logs/regexes';
import { flagsOf } from './characters';
import { spellingsOf } from './comparison';
import type { Criterion } from './criterion';
import type { FieldTerm, TextTerm } from './query';
import { javaScriptOf } from './regex-syntax';
import { withWideWords, WORD_CHARACTERS } from './wide-words';

/** Every term that looks at the text of a line comes down to a regex, so that one analysis serves them all. */
export interface Pattern {
  readonly source: string;
  readonly ignoreCase: boolean;
  readonly wholeWord: boolean;
}

export function patternOf(term: TextTerm, { caseSensitive = false, wholeWord = false }: Criterion): Pattern {
  const ignoreCase = !caseSensitive;
  if (term.kind === 'regex') {
    return { ...javaScriptOf(term.typed, ignoreCase), wholeWord: wholeWord && term.typed !== '' };
  }
  const texts = term.kind === 'typo' ? typosOf(term.text) : [term.text];
  const source = [...new Set(texts.flatMap(spellingsOf))].map(escapeRegex).join('|');
  return { source, ignoreCase, wholeWord: term.kind === 'typo' || (wholeWord && source !== '') };
}

/** What a line must contain to have a field: a plain part of its name, unless JSON has spelled that in escapes, or
 * one of the `regexes` of the formats that have it. */
export function patternOfField({ path }: FieldTerm, regexes: readonly RegExp[]): Pattern {
  const key = path.split('.').findLast((part) => !/^\d+$/.test(part)) ?? '';
  // Quotes are left out, since a wrapper may have escaped them.
  const formats = regexes.map(
    ({ source }) => `|${source.replace(/\(\?<\w+>/g, '(?:').replace(/(?<!\[[^\]]*)(?:"|\\t)/g, '.{1,4}')}`,
  );
  return {
    source: `${escapeRegex(key)}|\\\\u00[2-7]${/^[ -~]*$/.test(key) ? '' : '|\\\\u'}${formats.join('')}`,
    ignoreCase: false,
    wholeWord: false,
  };
}

/** One that is only `forAscii` is faster there. */
export function regexOf(pattern: Pattern, forAscii = false): RegExp {
  const { wholeWord } = pattern;
  const source = forAscii ? pattern.source : withWideWords(pattern.source);
  // V8 lets a negative lookbehind succeed between the halves of a surrogate pair.
  return new RegExp(
    wholeWord ? `(?<=^|[^${WORD_CHARACTERS}])(?:${source})(?![${WORD_CHARACTERS}])` : source,
    flagsOf(pattern),
  );
}

/** The word itself, with one letter left out, and with two neighbours swapped. */
function typosOf(word: string): string[] {
  const letters = [...word.normalize('NFC')];
  const shorter = letters.map((_, i) => letters.toSpliced(i, 1));
  const swapped = letters.slice(1).map((letter, i) => letters.toSpliced(i, 2, letter, letters[i]));
  return [word, ...[...shorter, ...swapped].map((each) => each.join('')).filter((each) => each !== '')];
}
