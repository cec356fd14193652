// The same regex for an engine that cannot backtrack. It is slower than V8's on most lines, and never much slower.
import type { AST } from '@eslint-community/regexpp';
import type { RE2JS } from 're2js';
import { lateLibrary } from '../bundled';
import { type CharacterNode, characterRanges, isCharacterNode, listCharacters, syntaxOf } from './characters';
import { isPlainGroup } from './needles';
import { type Pattern, WORD_CHARACTERS } from './pattern';

/** Group 1 is the match. `undefined` for a pattern that needs backtracking: one with a backreference or a lookaround. */
export function linearRegexOf(pattern: Pattern): RE2JS | undefined {
  const body = new Translator(pattern.ignoreCase).alternatives(syntaxOf(pattern).alternatives);
  if (body === undefined) return undefined;
  const edge = pattern.wholeWord && classOf(characterRanges(`[^${WORD_CHARACTERS}]`, pattern.ignoreCase));
  const library = lateLibrary('re2js');
  try {
    return library.RE2JS.compile(edge ? `(?:^|${edge})(${body})(?:$|${edge})` : `(${body})`);
  } catch (error) {
    // RE2 has limits of its own, such as 1,000 repeats.
    if (error instanceof library.RE2JSException) return undefined;
    throw error;
  }
}

/** Classes and case are written out as code points, because the two engines define them differently. */
class Translator {
  private readonly classes = new Map<string, string>();

  constructor(private readonly ignoreCase: boolean) {}

  alternatives(alternatives: readonly AST.Alternative[]): string | undefined {
    const parts = alternatives.map(({ elements }) => elements.map((element) => this.element(element)));
    return parts.flat().includes(undefined) ? undefined : parts.map((each) => each.join('')).join('|');
  }

  private element(node: AST.Element): string | undefined {
    if (isCharacterNode(node)) return this.character(node);
    if (node.type === 'Assertion') {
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
      const listed = listCharacters(node, this.ignoreCase)?.map((code): [number, number] => [code, code]);
      written = classOf(listed ?? characterRanges(node.raw, this.ignoreCase));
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
