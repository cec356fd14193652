import { basename } from 'node:path';
import type { Search } from '../criteria/criterion';
import { parseCriterion } from '../criteria/parse-criterion';
import { Fault, messageOf } from '../fault';
import { taughtRegex } from '../logs/taught';
import { DATE_ORDERS } from '../logs/time/calendar';
import { checkZone } from '../logs/time/zones';
import { parseRangeList, type RangeList } from '../ranges/range-list';
import { parseFlags, type Flags } from './flags';
import { criterionFrom } from './patterns';

type Output = 'summary' | 'causes' | 'count' | 'json' | 'report' | 'print' | 'by-time' | 'names' | 'quiet';

export interface Options {
  readonly search: Search;
  readonly files: readonly string[];
  readonly lines?: RangeList;
  readonly encoding?: string;
  readonly layoutFor?: string;
  /** The last that fits a file counts. */
  readonly zones: readonly { readonly glob?: string; readonly zone: string }[];
  readonly newSince?: string;
  readonly most: number;
  readonly before: number;
  readonly after: number;
  readonly output: Output;
  readonly isOverview: boolean;
  /** The rows of an overview that go to a program have no causes above them. */
  readonly findsCauses: boolean;
  /** A log counts as matched only if it has a cause. */
  readonly asksCause: boolean;
  readonly byKind: boolean;
  readonly redacts: boolean;
  /** Without -H or -h, a file is named if there may be several. */
  readonly namesFiles?: boolean;
}

export function parseOptions(args: string[]): Options | 'help' | 'version' {
  const { flags, positionals } = parseFlags(args);
  if (flags.help || args.join() === '-h') return 'help';
  if (flags.version) return 'version';

  const [criterion, files] = criterionFrom(flags, positionals);
  const dateOrder = DATE_ORDERS.find((order) => order === flags['date-order']);
  if (flags['date-order'] !== dateOrder) throw new Fault('--date-order is one of dmy, mdy and ymd.');
  const search: Search = { ...criterion, keepEscapes: flags['keep-escapes'], dateOrder, layout: flags.layout };
  parseCriterion(search);
  if (flags.layout !== undefined) taughtRegex(flags.layout);
  else if (flags['layout-for'] !== undefined) throw new Fault('--layout-for needs --layout.');

  const [output, byKind] = [outputOf(flags), (flags.overview ?? flags.cause ?? flags['by-kind']) === true];
  if (byKind && !['summary', 'causes', 'json', 'report'].includes(output)) {
    throw new Fault('--overview, --cause and --by-kind go with --json or --report, and no other output.');
  }
  const isOverview = (flags.overview ?? flags.cause) === true;
  const context = countIn(flags, 'context') ?? 0;
  return {
    search,
    files: files.length > 0 ? files : (flags.recursive ?? flags['dereference-recursive']) ? [''] : ['-'],
    lines: flags.lines === undefined ? undefined : listIn(flags.lines, files),
    encoding: flags.encoding,
    layoutFor: flags['layout-for'],
    zones: (flags.zone ?? []).map((text) => {
      const at = text.lastIndexOf('=');
      return { glob: at < 0 ? undefined : text.slice(0, at), zone: checkZone(text.slice(at + 1)) };
    }),
    newSince: flags['new-since'],
    most: flags['max-count'] === '-1' ? Infinity : (countIn(flags, 'max-count') ?? Infinity),
    // As in grep, a count is of the matching lines alone.
    before: output === 'count' ? 0 : (countIn(flags, 'before-context') ?? context),
    after: output === 'count' ? 0 : (countIn(flags, 'after-context') ?? context),
    output,
    isOverview,
    asksCause: flags.cause === true,
    findsCauses: isOverview && (output !== 'summary' || process.stdout.isTTY),
    byKind,
    redacts: !flags['no-redact'],
    namesFiles: flags['with-filename'],
  };
}

/** As in grep, -q outranks -l, and that the rest. */
function outputOf(flags: Flags): Output {
  const outputs = (['count', 'json', 'report'] as const).filter((name) => flags[name]);
  const prints = flags['by-time'] ? 'by-time' : flags.print ? 'print' : undefined;
  if (outputs.length + (prints ? 1 : 0) > 1) throw new Fault('Give only one of --count, --json, --report and --print.');
  if (flags.quiet ?? flags.silent) return 'quiet';
  return flags['files-with-matches'] ? 'names' : (prints ?? outputs.at(0) ?? (flags.cause ? 'causes' : 'summary'));
}

function countIn(flags: Flags, name: 'max-count' | 'context' | `${'before' | 'after'}-context`): number | undefined {
  const value = flags[name];
  if (value !== undefined && !/^\d{1,15}$/.test(value)) throw new Fault(`--${name} takes a whole number.`);
  return value === undefined ? undefined : Number(value);
}

function listIn(text: string, files: readonly string[]): RangeList {
  try {
    return parseRangeList(text, { fileName: files.length === 1 ? basename(files[0]) : undefined });
  } catch (error) {
    throw new Fault(`--lines: ${messageOf(error)}`);
  }
}
