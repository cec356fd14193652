import { SyntaxFault } from '../fault';
import type { Query } from './query';
import { type Token, tokenize } from './query-tokens';
import { MAX_DEPTH } from './regex-syntax';

/**
 *     either = both (OR both)*
 *     both   = single (AND? single)*
 *     single = NOT single | "(" either ")" | term
 */
export function parseQuery(text: string): Query {
  const tokens = tokenize(text);
  let at = 0;

  const skip = (kind: Token['kind']): boolean => tokens[at].kind === kind && ++at > 0;

  function either(depth: number): Query {
    const operands = [both(depth)];
    while (skip('or')) operands.push(both(depth));
    return operands.length === 1 ? operands[0] : { kind: 'or', operands };
  }

  function both(depth: number): Query {
    const operands = [single(depth)];
    while (skip('and') || ['term', 'not', '('].includes(tokens[at].kind)) operands.push(single(depth));
    return operands.length === 1 ? operands[0] : { kind: 'and', operands };
  }

  function single(depth: number): Query {
    const token = tokens[at++];
    if (token.kind === 'term') return token.term;
    if (token.kind !== 'not' && token.kind !== '(') {
      throw new SyntaxFault('expected a word, a "phrase" or another term.', token.column);
    }
    if (depth === MAX_DEPTH) {
      throw new SyntaxFault(`the query is nested deeper than the limit of ${MAX_DEPTH}.`, token.column);
    }
    if (token.kind === 'not') return { kind: 'not', operand: single(depth + 1) };
    const inner = either(depth + 1);
    if (!skip(')')) throw new SyntaxFault(`expected a ) to close the ( at column ${token.column}.`, tokens[at].column);
    return inner;
  }

  const query = either(0);
  if (!skip('end')) throw new SyntaxFault('expected a ( before this ).', tokens[at].column);
  return query;
}
