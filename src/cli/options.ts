import { parseArgs } from 'node:util';
import type { Search } from '../criteria/criterion';
import { parseCriterion } from '../criteria/parse-criterion';
import { Fault, messageOf } from '../fault';
import { taughtRegex } from '../logs/taught';
import { DATE_ORDERS } from '../logs/time/calendar';
import { parseRangeList, type RangeList } from '../ranges/range-list';

export const USAGE = `Usage: line-ranges [options] PATTERN [FILE...]

Prints the lines that match as ranges: "Lines 33-32019, 40000".
With no FILE, or with -, reads standard input.

  -E, --regex          PATTERN is a JavaScript regular expression
  -Q, --query          PATTERN is a query, such as 'level>=warn NOT "health check"'
  -i, --ignore-case    ignore case
  -w, --word-regexp    match whole words only
  -v, --invert-match   find the lines that do not match
      --records        match whole records, with their stack traces
      --lines LIST     look only at these lines, such as 1-500,900..
      --encoding NAME  such as utf16le, windows1251 or shiftjis
      --date-order dmy|mdy|ymd
                       how to read a date such as 03/04/2024
      --layout REGEX   read lines by its groups time, level and message
      --layout-for GLOB
                       do that only in the files that match
      --keep-escapes   treat ANSI escape sequences as text
  -c, --count          print the number of matching lines
      --json           print one line of JSON for each file
      --report         print a bug report in Markdown
      --help, --version
      --               end of the options

Exit status: 0 matched, 1 no match, 2 error or incomplete.
`;

const OPTIONS = {
  regex: { type: 'boolean', short: 'E' },
  'extended-regexp': { type: 'boolean' },
  query: { type: 'boolean', short: 'Q' },
  'ignore-case': { type: 'boolean', short: 'i' },
  'word-regexp': { type: 'boolean', short: 'w' },
  'invert-match': { type: 'boolean', short: 'v' },
  records: { type: 'boolean' },
  lines: { type: 'string' },
  encoding: { type: 'string' },
  'date-order': { type: 'string' },
  layout: { type: 'string' },
  'layout-for': { type: 'string' },
  'keep-escapes': { type: 'boolean' },
  count: { type: 'boolean', short: 'c' },
  json: { type: 'boolean' },
  report: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean' },
} as const;

export interface Options {
  readonly search: Search;
  readonly files: readonly string[];
  readonly lines?: RangeList;
  readonly encoding?: string;
  readonly layoutFor?: string;
  readonly output: 'summary' | 'count' | 'json' | 'report';
}

export function parseOptions(args: string[]): Options | 'help' | 'version' {
  const { values, positionals } = explained(
    () => parseArgs({ args, options: OPTIONS, allowPositionals: true }),
    (message) => `${message.split(/\.\s/)[0]}. See --help; put -- before a PATTERN that starts with a dash.`,
  );
  if (values.help) return 'help';
  if (values.version) return 'version';
  if (positionals.length === 0) throw new Fault('A PATTERN is needed. See --help.');

  const isRegex = values.regex ?? values['extended-regexp'];
  if (isRegex && values.query) throw new Fault('Give --regex or --query, not both.');
  const outputs = (['count', 'json', 'report'] as const).filter((name) => values[name]);
  if (outputs.length > 1) throw new Fault('Give only one of --count, --json and --report.');
  const dateOrder = DATE_ORDERS.find((order) => order === values['date-order']);
  if (values['date-order'] !== dateOrder) throw new Fault('--date-order is one of dmy, mdy and ymd.');

  const [pattern, ...files] = positionals;
  const search: Search = {
    pattern,
    mode: values.query ? 'query' : isRegex ? 'regex' : 'text',
    caseSensitive: !values['ignore-case'],
    wholeWord: values['word-regexp'],
    invert: values['invert-match'],
    records: values.records,
    keepEscapes: values['keep-escapes'],
    dateOrder,
    layout: values.layout,
  };
  parseCriterion(search);
  if (values.layout !== undefined) taughtRegex(values.layout);
  else if (values['layout-for'] !== undefined) throw new Fault('--layout-for needs --layout.');
  const list = values.lines;
  const lines =
    list === undefined
      ? undefined
      : explained(
          () => parseRangeList(list),
          (message) => `--lines: ${message}`,
        );
  return {
    search,
    files: files.length > 0 ? files : ['-'],
    lines,
    encoding: values.encoding,
    layoutFor: values['layout-for'],
    output: outputs.at(0) ?? 'summary',
  };
}

function explained<T>(parse: () => T, explain: (message: string) => string): T {
  try {
    return parse();
  } catch (error) {
    throw new Fault(explain(messageOf(error)));
  }
}
