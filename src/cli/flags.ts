import { closest } from 'fastest-levenshtein';
import { parseArgs } from 'node:util';
import { Fault } from '../fault';

const on = (short?: string): { type: 'boolean' } => ({ type: 'boolean', ...(short && { short }) });
const valued = (short?: string): { type: 'string' } => ({ type: 'string', ...(short && { short }) });

const FLAGS = {
  'fixed-strings': on('F'),
  regex: on('E'),
  'extended-regexp': on(),
  query: on('Q'),
  regexp: { ...valued('e'), multiple: true },
  file: { ...valued('f'), multiple: true },
  'ignore-case': on('i'),
  'smart-case': on('S'),
  'word-regexp': on('w'),
  'line-regexp': on('x'),
  'invert-match': on('v'),
  records: on(),
  lines: valued(),
  'new-since': valued(),
  'max-count': valued('m'),
  'after-context': valued('A'),
  'before-context': valued('B'),
  context: valued('C'),
  overview: on(),
  cause: on(),
  'by-kind': on(),
  report: on(),
  'no-redact': on(),
  print: on(),
  'by-time': on(),
  json: on(),
  count: on('c'),
  'files-with-matches': on('l'),
  quiet: on('q'),
  silent: on(),
  'with-filename': on('H'),
  'no-filename': on('h'),
  encoding: valued(),
  'date-order': valued(),
  zone: { ...valued(), multiple: true },
  layout: valued(),
  'layout-for': valued(),
  'keep-escapes': on(),
  recursive: on('r'),
  'dereference-recursive': on('R'),
  'line-number': on('n'),
  help: on(),
  version: on(),
} as const;

export type Flags = ReturnType<typeof parseArgs<{ options: typeof FLAGS }>>['values'];

/** As in grep, a flag's value may start with a dash, and the later of -H and -h counts. */
export function parseFlags(args: string[]): { flags: Flags; positionals: string[] } {
  const { values, positionals, tokens } = parseArgs({ args, options: FLAGS, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value } = token;
    if (!Object.hasOwn(FLAGS, name)) {
      throw new Fault(
        `Unknown option '${rawName}'. Did you mean ${nearest(name)}? See --help; put -- before a PATTERN that starts with a dash.`,
      );
    }
    const takesValue = FLAGS[name as keyof Flags].type === 'string';
    if (takesValue !== (value !== undefined)) {
      throw new Fault(`${rawName} ${takesValue ? 'needs a' : 'takes no'} value. See --help.`);
    }
    if (name.endsWith('-filename')) values['with-filename'] = name === 'with-filename';
  }
  return { flags: values as Flags, positionals };
}

/** What the flags of grep that are missing here come closest to. */
const INSTEAD: Record<string, string | undefined> = {
  P: '-E',
  G: '-E',
  'perl-regexp': '--regex',
  o: '--print',
  L: '-l',
};

function nearest(name: string): string {
  const names = Object.keys(FLAGS);
  if (Object.hasOwn(INSTEAD, name)) return INSTEAD[name] ?? '';
  const other = name === name.toLowerCase() ? name.toUpperCase() : name.toLowerCase();
  if (name.length === 1 && Object.values(FLAGS).some((flag) => 'short' in flag && flag.short === other)) {
    return `-${other}`;
  }
  return `--${names.find((each) => each.startsWith(name)) ?? closest(name, names)}`;
}
