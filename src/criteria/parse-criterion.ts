import { Fault } from '../fault';
import type { Criterion } from './criterion';
import { parseQuery } from './parse-query';
import { termsOf, type Query } from './query';
import { NEEDS_LINE_BREAK, parseRegex } from './regex-syntax';

const MAX_CRITERION_BYTES = 64 * 1024;

/** Throws a `Fault`, and nothing else, for a criterion that cannot be run. */
export function parseCriterion({ pattern, mode, invert }: Criterion): Query {
  if (Buffer.byteLength(pattern) > MAX_CRITERION_BYTES) {
    throw new Fault('The criterion is longer than the limit of 64 KiB.');
  }
  const query: Query =
    mode === 'query' ? parseQuery(pattern) : mode === 'regex' ? parseRegex(pattern) : { kind: 'text', text: pattern };
  if (termsOf(query).some((term) => 'text' in term && /[\r\n]/.test(term.text))) throw new Fault(NEEDS_LINE_BREAK);
  return invert ? { kind: 'not', operand: query } : query;
}
