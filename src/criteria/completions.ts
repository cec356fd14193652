import { LEVELS } from '../logs/levels';

export interface Completion {
  /** The whole query, with its last word completed. */
  readonly query: string;
  readonly meaning: string;
}

const TERMS = Object.entries({
  'level:': 'at one level',
  'level>=': 'at a level or above',
  'time:': 'a time or a span, as in time:10:00..10:05',
  'time:gap>=': 'after a silence, as in time:gap>=30s',
  'lines:': 'some lines, as in lines:1-500',
  '.': 'a field, as in .status>=500',
  'NOT ': 'leave out what the next term matches',
});
const JOINERS = Object.entries({ 'OR ': 'either term', 'AND ': 'both terms' });

/** `fields` are those of the log. */
export function completionsOf(query: string, fields: readonly string[] = []): Completion[] {
  const start = Math.max(query.lastIndexOf(' '), query.lastIndexOf('(')) + 1;
  const [before, word] = [query.slice(0, start), query.slice(start).toLowerCase()];
  const comparison = /^level(?:[<>!]=|[:=<>])/.exec(word)?.[0];
  const followsTerm = /[^\s(]\s+$/.test(before.slice(-20)) && !/\b(?:and|or|not)\s+$/i.test(before.slice(-20));
  const choices = comparison
    ? LEVELS.map((level) => [`${comparison}${level} `, ''])
    : word[0] === '.'
      ? fields.map((name) => [`.${name}`, 'a field of this log'])
      : [...TERMS, ...(followsTerm ? JOINERS : [])];
  return choices
    .filter(([text]) => text.toLowerCase().startsWith(word) && text.trim().toLowerCase() !== word)
    .map(([text, meaning]) => ({ query: before + text, meaning }));
}
