// A page is a read-only document of some lines of a log: an excerpt, or only the matches of a result.
import { Uri } from 'vscode';
import { coloursOf, type Coloured } from '../../files/colours';
import { looksLikeJson } from '../../logs/fields/members';
import { allLines } from '../../ranges/builder';
import { pageFrom, startBefore, type Paging } from '../../ranges/paging';
import type { LineRange } from '../../ranges/range-set';
import { counted, NO_MATCHES, rangeLabel } from '../../ranges/summary';
import type { Outcome, Result } from '../results/result';

export const SCHEME = 'line-ranges';
export const MERGE_SCHEME = 'line-ranges-merge';
/**
 * The manifest turns the editor's own line numbers off for this language. An option set on the editor instead would
 * stay with it, and so with the next document that it shows.
 */
export const LANGUAGE = 'log-excerpt';
export const PAGE_LINES = 2000;
const WIDTH = 5000;

export interface Address {
  readonly resultId: number;
  readonly from: number;
  /** Set on a page of only matches: how many lines are shown around each. */
  readonly context?: number;
  /** There, a line of the one kind that is shown. */
  readonly kindAt?: number;
}

export interface Row {
  /** Missing in a row that marks a gap. */
  readonly line?: number;
  readonly text: string;
  readonly fullLength?: number;
  readonly colours?: readonly Coloured[];
}

export interface Page extends Address {
  readonly result: Result;
  readonly outcome: Outcome;
  readonly rows: readonly Row[];
  readonly hasJson: boolean;
  readonly isCompact: boolean;
  readonly span?: LineRange;
  /** Where the pages before and after it start. */
  readonly earlier?: number;
  readonly later?: number;
}

function pagingOf({ ranges, grouping, scan: { totalLines } }: Outcome, { context, kindAt }: Address): Paging {
  const kind = kindAt === undefined ? undefined : grouping?.kinds.find(({ lines }) => lines.has(kindAt));
  return {
    set: context === undefined ? allLines(totalLines) : (kind?.lines ?? ranges),
    context: context ?? 0,
    totalLines,
  };
}

/** Its path is the title of the tab. */
export function uriOf(result: Result, outcome: Outcome, { from, context, kindAt }: Omit<Address, 'resultId'>): Uri {
  const last = Math.min(
    from + PAGE_LINES - 1,
    result.state.kind === 'scanning' ? Infinity : Math.max(1, outcome.scan.totalLines),
  );
  const what =
    context === undefined
      ? rangeLabel({ first: from, last }).toLowerCase()
      : `only matches${from > 1 ? `, from line ${from}` : ''}`;
  return Uri.from({
    scheme: SCHEME,
    path: `/${result.log.name} (${what})`,
    query: [result.id, from, context, ...(kindAt ? [kindAt] : [])].join(','),
  });
}

export function addressOf(uri: Uri): Address | undefined {
  const parts = uri.scheme === SCHEME ? /^(\d+),([1-9]\d*),(\d*)(?:,(\d+))?$/.exec(uri.query) : null;
  return parts
    ? {
        resultId: Number(parts[1]),
        from: Number(parts[2]),
        context: parts[3] ? Number(parts[3]) : undefined,
        kindAt: parts[4] ? Number(parts[4]) : undefined,
      }
    : undefined;
}

export async function readPage(
  result: Result,
  outcome: Outcome,
  address: Address,
  wantsCompact: boolean,
): Promise<Page> {
  const paging = pagingOf(outcome, address);
  const ranges = pageFrom(paging, address.from, PAGE_LINES);
  const written = await outcome.reader.read(ranges, WIDTH);
  const hasJson = written.some(({ text }) => looksLikeJson(text));
  const isCompact = hasJson && wantsCompact;
  const lines = isCompact ? await outcome.reader.read(ranges, WIDTH, 'compact') : written;
  const raw = outcome.scan.hasEscapes && !isCompact ? await outcome.reader.readRaw(ranges, 4 * WIDTH) : [];
  const colours = raw.length > 0 ? coloursOf(raw.map(({ text }) => text)) : [];
  const rows = lines.flatMap((line, i): Row[] => {
    const shown = line.fullLength ? line : { ...line, colours: colours.at(i) };
    const gap = i > 0 ? shown.line - lines[i - 1].line - 1 : 0;
    return gap > 0 ? [{ text: `⋯ ${counted(gap, 'line')} not shown` }, shown] : [shown];
  });
  const span = lines.length > 0 ? { first: lines[0].line, last: lines[lines.length - 1].line } : undefined;
  return {
    ...address,
    result,
    outcome,
    span,
    hasJson,
    isCompact,
    rows:
      rows.length > 0
        ? rows
        : [
            {
              text:
                address.context === undefined
                  ? paging.totalLines === 0
                    ? 'The log is empty.'
                    : 'The log no longer has these lines.'
                  : NO_MATCHES,
            },
          ],
    earlier: startBefore(paging, Math.min(address.from, paging.totalLines + 1), PAGE_LINES),
    later: span && pageFrom(paging, span.last + 1, 1).at(0)?.first,
  };
}
