import { LEVELS } from '../logs/levels';
import { durationText } from '../logs/time/instant';
import { summarize } from '../ranges/summary';
import type { Operator } from './comparison';
import type { Criterion } from './criterion';
import { parseCriterion } from './parse-criterion';
import type { Query, Term } from './query';

const FIELD_VERBS: Record<Operator, string> = {
  ':': 'containing',
  '=': 'equal to',
  '!=': 'other than',
  '<': 'below',
  '<=': 'at most',
  '>': 'above',
  '>=': 'at least',
};

/** Reads a criterion back: 'Lines at level warn or above and not containing "health check"'. */
export function inWords(criterion: Criterion): string {
  return `${criterion.records ? 'Records' : 'Lines'} ${phrase(parseCriterion(criterion), criterion)}`;
}

function phrase(query: Query, criterion: Criterion): string {
  const nested = (operand: Query): string =>
    'operands' in operand ? `(${phrase(operand, criterion)})` : phrase(operand, criterion);
  if (query.kind === 'not') return `not ${nested(query.operand)}`;
  return 'operands' in query ? query.operands.map(nested).join(` ${query.kind} `) : termPhrase(query, criterion);
}

function termPhrase(term: Term, { wholeWord }: Criterion): string {
  switch (term.kind) {
    case 'text':
      return `containing ${wholeWord ? 'the word ' : ''}"${term.text}"`;
    case 'typo':
      return `containing the word "${term.text}" or a typo of it`;
    case 'regex':
      return `matching /${term.typed.replace(/^\(\?i\)(.*)$|$/s, (_, rest?: string) => (rest === undefined ? '/' : `${rest}/i`))}${wholeWord ? ' as a whole word' : ''}`;
    case 'level':
      return levelPhrase(term.operator, LEVELS[term.level]);
    case 'time':
      return `logged ${term.inWords}`;
    case 'gap':
      return `after a silence of ${FIELD_VERBS[term.operator]} ${durationText(term.millis)}`;
    case 'field':
      return `with ${term.path} ${FIELD_VERBS[term.operator]} ${term.value}`;
    case 'lines':
      return `among ${summarize(term.list.lines, { maxLength: 60 }).toLowerCase().replace('-4294967295', ' to the end')}`;
  }
}

function levelPhrase(operator: Operator, level: string): string {
  if (operator === '>=' || operator === '<=') return `at level ${level} or ${operator === '>=' ? 'above' : 'below'}`;
  return operator === ':' || operator === '=' ? `at level ${level}` : `at a level ${FIELD_VERBS[operator]} ${level}`;
}
