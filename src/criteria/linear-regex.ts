// The same regex for an engine that cannot backtrack. It is slower than V8's on most lines, and never much slower.
import type { AST } from '@eslint-community/regexpp';
import type { RE2JS } from 're2js';
import { lateLibrary } from '../bundled';
import { characterRanges, isCharacterNode, listCharacters, syntaxOf, type CharacterNode } from './characters';
import { isPlainGroup } from './needles';
import type { Pattern } from './pattern';
import { WORD_END, WORD_START } from './regex-dialects';
import { withWideWords, WORD_CHARACTERS } from './wide-words';

const WORD = new RegExp(`[${WORD_CHARACTERS}]`, 'u');
const PAD = '(?s:.)';

/**
 * RE2's `\b` knows only ASCII, and it has no lookarounds. So for a regex with word edges, each character of the line
 * is put between two letters if it is part of a word, and else between two line feeds. The edges then fall right, and
 * the anchors of lines tell the start of a word from its end.
 */
export class LinearRegex {
  /** Group 1 is the match. */
  constructor(
    private readonly regex: RE2JS,
    private readonly isPadded: boolean,
  ) {}

  test(line: string): boolean {
    return this.regex.test(this.padded(line));
  }

  *spans(line: string): Generator<readonly [number, number]> {
    const text = this.padded(line);
    const matcher = this.regex.matcher(text);
    // A padded regex is anchored, and finds only the first match.
    if (this.isPadded) {
      const offset = (at: number): number => at - ([...text.slice(0, at)].length / 3) * 2;
      if (matcher.find()) yield [offset(matcher.start(1)), offset(matcher.end(1))];
      return;
    }
    // Going on from the end of group 1 lets two whole words share the space between them.
    for (let from = 0; from <= line.length && matcher.find(from); from = Math.max(from + 1, matcher.end(1))) {
      yield [matcher.start(1), matcher.end(1)];
    }
  }

  private padded(line: string): string {
    return this.isPadded ? line.replace(/./gsu, (each) => (WORD.test(each) ? `a${each}a` : `\n${each}\n`)) : line;
  }
}

/** `undefined` for a pattern that needs backtracking: one with a backreference or a lookaround. */
export function linearRegexOf(pattern: Pattern): LinearRegex | undefined {
  const isPadded = /\\b/i.test(pattern.source);
  const translator = new Translator(pattern.ignoreCase, isPadded ? PAD : '');
  const body = translator.alternatives(syntaxOf(pattern).alternatives);
  if (body === undefined) return undefined;
  const edge =
    pattern.wholeWord && translator.padded(classOf(characterRanges(`[^${WORD_CHARACTERS}]`, pattern.ignoreCase)));
  const whole = edge ? `(?:^|${edge})(${body})(?:$|${edge})` : `(${body})`;
  const library = lateLibrary('re2js');
  try {
    return new LinearRegex(library.RE2JS.compile(isPadded ? `^(?:${PAD}{3})*?${whole}` : whole), isPadded);
  } catch (error) {
    // RE2 has limits of its own, such as 1,000 repeats.
    if (error instanceof library.RE2JSException) return undefined;
    throw error;
  }
}

/** Classes and case are written out as code points, because the two engines define them differently. */
class Translator {
  private readonly classes = new Map<string, string>();

  constructor(
    private readonly ignoreCase: boolean,
    private readonly pad: string,
  ) {}

  alternatives(alternatives: readonly AST.Alternative[]): string | undefined {
    const parts = alternatives.map(({ elements }) =>
      elements.map((element, i) => this.element(element, elements[i - 1])),
    );
    return parts.flat().includes(undefined) ? undefined : parts.map((each) => each.join('')).join('|');
  }

  padded(character: string): string {
    return this.pad ? `(?:${this.pad}${character}${this.pad})` : character;
  }

  private element(node: AST.Element, before?: AST.Element): string | undefined {
    if (isCharacterNode(node)) return this.padded(this.character(node));
    if (node.type === 'Assertion') {
      if (before?.raw === '\\b' && node.raw === WORD_START) return '(?m:^)';
      if (before?.raw === '\\b' && node.raw === WORD_END) return '(?m:$)';
      return node.kind === 'lookahead' || node.kind === 'lookbehind' ? undefined : node.raw;
    }
    if (node.type === 'Quantifier') {
      const repeated = this.element(node.element);
      return repeated && `${repeated}{${node.min},${node.max === Infinity ? '' : node.max}}${node.greedy ? '' : '?'}`;
    }
    const inner = isPlainGroup(node) ? this.alternatives(node.alternatives) : undefined;
    return inner === undefined ? undefined : `(?:${inner})`;
  }

  private character(node: CharacterNode): string {
    let written = this.classes.get(node.raw);
    if (written === undefined) {
      const wide = withWideWords(node.raw);
      const listed = wide === node.raw ? listCharacters(node, this.ignoreCase) : undefined;
      written = classOf(
        listed?.map((code): [number, number] => [code, code]) ?? characterRanges(wide, this.ignoreCase),
      );
      this.classes.set(node.raw, written);
    }
    return written;
  }
}

function classOf(ranges: readonly [number, number][]): string {
  const code = (value: number): string => `\\x{${value.toString(16)}}`;
  if (ranges.length === 0) return `[^${code(0)}-${code(0x10ffff)}]`;
  return `[${ranges.map(([first, last]) => `${code(first)}-${code(last)}`).join('')}]`;
}
