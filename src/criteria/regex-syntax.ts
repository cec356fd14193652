import type { AST } from '@eslint-community/regexpp';
import { Fault, messageOf } from '../fault';
import { inAnyCase, syntaxOf } from './characters';
import type { TextTerm } from './query';
import { translated } from './regex-dialects';

export const MAX_DEPTH = 100;

export function parseRegex(typed: string): TextTerm {
  const { source } = javaScriptOf(typed, false);
  checkDepth(source);
  if (source.includes('\\') || /[\r\n]/.test(source)) {
    if (needsLineBreak(syntaxOf({ source }))) throw new Fault(NEEDS_LINE_BREAK);
  }
  return { kind: 'regex', typed };
}

export const NEEDS_LINE_BREAK =
  'The criterion needs a line break, and each line is matched alone. ' +
  'Join its parts with AND in a query, and match whole records (--records).';

/** A regex as it was typed, for V8. Throws a `Fault` if it is not valid. */
export function javaScriptOf(typed: string, ignoreCase: boolean): { source: string; ignoreCase: boolean } {
  // What is valid as it stands keeps its meaning. Only some versions of V8 know `(?i:…)`, so none is asked.
  if (!/\(\?[a-z-]/.test(typed) && errorIn(typed) === undefined) return { source: typed, ignoreCase };
  const pieces = translated(typed, ignoreCase);
  const source = pieces.map((piece) => piece.source).join('');
  const error = errorIn(source);
  if (error !== undefined) throw new Fault(`The regex is not valid: ${error}.`, 'syntax');
  const flags = new Set(pieces.flatMap(({ ignoresCase }) => ignoresCase ?? []));
  if (flags.size <= 1) return { source, ignoreCase: flags.size === 0 ? ignoreCase : flags.has(true) };
  // V8 has one flag for the whole regex, so where they differ, both cases are written out.
  return {
    source: pieces.map((piece) => (piece.ignoresCase ? inAnyCase(piece.source) : piece.source)).join(''),
    ignoreCase: false,
  };
}

function errorIn(source: string): string | undefined {
  try {
    new RegExp(source, 'u');
    return undefined;
  } catch (error) {
    // V8 repeats the whole regex before its reason.
    const message = messageOf(error);
    const reason = message.slice(message.lastIndexOf(': ') + 2);
    return reason[0].toLowerCase() + reason.slice(1);
  }
}

function checkDepth(source: string): void {
  let depth = 0;
  for (const [token] of source.matchAll(/\\.|\[(?:\\.|[^\]\\])*\]|[()]/gs)) {
    depth += token === '(' ? 1 : token === ')' ? -1 : 0;
    if (depth > MAX_DEPTH) throw new Fault(`The regex is nested deeper than the limit of ${MAX_DEPTH}.`);
  }
}

function needsLineBreak(node: AST.Node): boolean {
  if (node.type === 'Character') return node.value === 0x0a || node.value === 0x0d;
  if (node.type === 'CharacterClass') {
    return !node.negate && node.elements.length > 0 && node.elements.every(needsLineBreak);
  }
  if (node.type === 'Quantifier') return node.min > 0 && needsLineBreak(node.element);
  if (node.type === 'Alternative') return node.elements.some(needsLineBreak);
  return 'alternatives' in node && !('negate' in node && node.negate) && node.alternatives.every(needsLineBreak);
}
