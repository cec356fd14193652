// Makes one criterion of grep's ways to give patterns.
import { readFileSync } from 'node:fs';
import { spellingsOf } from '../criteria/comparison';
import { EVERY_LINE, type Criterion, type Mode } from '../criteria/criterion';
import { parseCriterion } from '../criteria/parse-criterion';
import { termsOf } from '../criteria/query';
import { Fault } from '../fault';
import { asFault } from '../files/io-fault';
import { escapeRegex } from '../logs/regexes';
import type { Flags } from './flags';

/** Returns the criterion, and the arguments that are left as files. */
export function criterionFrom(flags: Flags, positionals: readonly string[]): [Criterion, string[]] {
  const modes = [
    flags['fixed-strings'] && 'text',
    (flags.regex ?? flags['extended-regexp']) && 'regex',
    flags.query && 'query',
  ];
  const [mode = 'text', ...more] = modes.filter(Boolean) as Mode[];
  if (more.length > 0) throw new Fault('Give only one of --fixed-strings, --regex and --query.');
  const isListed = (flags.regexp ?? flags.file) !== undefined;
  if (flags.overview ?? flags.cause) {
    const flag = flags.cause ? '--cause' : '--overview';
    if (isListed) throw new Fault(`${flag} takes no PATTERN. To group the matches of one, give --by-kind.`);
    return [EVERY_LINE, [...positionals]];
  }
  if (!isListed && positionals.length === 0) throw new Fault('A PATTERN is needed. See --help.');

  const patterns = isListed ? [...(flags.regexp ?? []), ...(flags.file ?? []).flatMap(patternsIn)] : [positionals[0]];
  for (const pattern of patterns) parseCriterion({ pattern, mode });
  const isSmall = flags['smart-case'] && !patterns.some((pattern) => hasCapital(pattern, mode));
  const criterion = {
    ...anyOf(patterns, mode, flags['line-regexp'] === true),
    caseSensitive: !flags['ignore-case'] && !isSmall,
    wholeWord: flags['word-regexp'] && !flags['line-regexp'],
    invert: flags['invert-match'],
    records: flags.records,
  };
  return [criterion, positionals.slice(isListed ? 0 : 1)];
}

function patternsIn(file: string): string[] {
  try {
    const text = readFileSync(file === '-' ? 0 : file, 'utf8').replace(/^\ufeff/, '');
    return text === '' ? [] : text.replace(/\r?\n$/, '').split(/\r?\n/);
  } catch (error) {
    throw new Fault(`${file}: ${asFault(error).message}`);
  }
}

/** The capitals of `\S`, `\p{Lu}`, `(?P<n>` and `NOT` are syntax. */
function hasCapital(pattern: string, mode: Mode): boolean {
  const inRegex = (source: string): string => source.replace(/\\[pP]\{\w+\}|\\.|\(\?P/g, '');
  if (mode !== 'query') return /\p{Lu}/u.test(mode === 'regex' ? inRegex(pattern) : pattern);
  return termsOf(parseCriterion({ pattern, mode })).some((term) =>
    /\p{Lu}/u.test(
      term.kind === 'regex' ? inRegex(term.typed) : 'text' in term ? term.text : 'value' in term ? term.value : '',
    ),
  );
}

function anyOf(patterns: readonly string[], mode: Mode, wholeLine: boolean): Pick<Criterion, 'pattern' | 'mode'> {
  if (patterns.length === 1 && !wholeLine) return { pattern: patterns[0], mode };
  if (patterns.length === 0) return { pattern: '[]', mode: 'regex' };
  if (mode === 'query') {
    if (wholeLine) throw new Fault('-x does not go with a query. Write /^…$/ for a term that is a whole line.');
    return { pattern: patterns.map((each) => `(${each})`).join(' OR '), mode };
  }
  const sources = mode === 'text' ? patterns.flatMap(spellingsOf).map(escapeRegex) : patterns;
  const whole = (source: string): string => (wholeLine ? `^(?:${source})$` : source);
  // The groups and the flags of one regex must not count for the next.
  if (sources.length === 1 || !sources.some((source) => mode === 'regex' && /\\[1-9Q]|\(\?[^:]/.test(source))) {
    return { pattern: whole(sources.join('|')), mode: 'regex' };
  }
  const term = (source: string): string =>
    `/${whole(source || '(?:)').replace(/\\.|\//gs, (each) => (each === '/' ? '\\/' : each))}/`;
  return { pattern: sources.map(term).join(' OR '), mode: 'query' };
}
