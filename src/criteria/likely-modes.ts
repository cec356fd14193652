// What is typed is run in the mode that is set. These are only for offering another.
import { Fault } from '../fault';
import type { Criterion, Mode } from './criterion';
import { parseCriterion } from './parse-criterion';
import { tokenize } from './query-tokens';

const TELLING_TOKENS = ['and', 'or', 'not', 'level', 'time', 'gap', 'field', 'lines'];
/** What a log seldom holds: a class, a repeat, an anchor, a choice between words, an escaped mark. */
const TELLING_REGEX =
  /\\[dws][+*?{]|\\[dwsb](?![a-z])|^\\b|\\[.()[\]|]|\.[*+]|^\^|[^\s$]\$$|\w\)?\|\(?\w|\[\^?(?:\w-\w)+[^\]]{0,20}\]|[\])][+*]|\)\?|\{\d+,\d*\}|\(\?[:=!<i]/;

/** The other modes that a criterion looks as if it was written for. */
export function likelyModes(typed: Criterion): Mode[] {
  const { pattern, mode } = typed;
  const isQuery =
    mode !== 'query' &&
    parses({ pattern, mode: 'query' }) &&
    tokenize(pattern).some((token) => TELLING_TOKENS.includes(token.kind === 'term' ? token.term.kind : token.kind));
  const isRegex = mode === 'text' && parses({ pattern, mode: 'regex' }) && TELLING_REGEX.test(pattern);
  return [...(isQuery ? (['query'] as const) : []), ...(isRegex ? (['regex'] as const) : [])];
}

function parses(criterion: Criterion): boolean {
  try {
    parseCriterion(criterion);
    return true;
  } catch (error) {
    if (error instanceof Fault) return false;
    throw error;
  }
}
