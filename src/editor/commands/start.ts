// How a new result begins, whichever command asked for it.
import { commands, Uri } from 'vscode';
import { type Fields, optional } from '../../criteria/read-criterion';
import { Fault } from '../../fault';
import { pastEndNotice, type RangeList } from '../../ranges/range-list';
import { summarize } from '../../ranges/summary';
import { STOPPED } from '../../scan/scan';
import { showWarning } from '../messages';
import { caveatOf, rangesOf, type Result } from '../results/result';
import type { NewTag } from '../results/store';
import { settings } from '../settings';
import type { Context } from './context';

export interface Answer {
  readonly summary: string;
  readonly matchedLines: number;
  readonly totalLines: number;
  readonly rangeCount: number;
}

export function activeLog({ surfaces }: Context): Uri {
  const uri = surfaces.activeLog;
  if (!uri) {
    throw new Fault('No log is open. Open one, or right-click it in the Explorer and choose "Find Matching Lines…".');
  }
  return uri;
}

/** The `uri` argument of the API: a URI, the text of one, or an absolute path. */
export function logNamedIn(context: Context, fields: Fields): Uri {
  if (fields.uri instanceof Uri) return context.surfaces.logOf(fields.uri);
  const text = optional(fields, 'uri', 'string');
  if (text === undefined) return activeLog(context);
  if (/^(?:[/\\]|[a-z]:[/\\])/i.test(text)) return Uri.file(text);
  if (!/^[a-z][\w+.-]+:/i.test(text)) throw new Fault('"uri" must be a URI or an absolute path.');
  return Uri.parse(text, true);
}

/** The same search on the same log is run again, and not added twice. */
function resultFor({ store }: Context, uri: Uri, tag: NewTag): { result: Result; isNew: boolean } {
  const plainSearch = ({ recipe }: NewTag): string | false =>
    recipe.kind === 'search' && !recipe.within && !recipe.removed && JSON.stringify(recipe.criterion);
  const same = store.of(uri).find((result) => plainSearch(tag) && plainSearch(result.tag) === plainSearch(tag));
  if (!same) return { result: store.add(uri, tag), isNew: true };
  const { name = same.tag.name, colour = same.tag.colour, follow = same.tag.follow } = tag;
  store.retag(same, { name, colour, follow, hidden: false });
  return { result: same, isNew: false };
}

/** Adds a result and scans for it. If there is no answer at all, it throws, and leaves no row behind. */
export async function startOne(context: Context, uri: Uri, tag: NewTag): Promise<Result> {
  const { store, runner } = context;
  await context.edits.flush(store.of(uri).at(0)?.log);
  const { result, isNew } = resultFor(context, uri, tag);
  const scanned = runner.run(result);
  store.present(result);
  await scanned;
  if (result.state.kind === 'failed') {
    if (isNew) store.remove([result]);
    throw new Fault(`${result.log.name}: ${result.state.reason}`);
  }
  return result;
}

/** Each failure stays in its row, and does not stop the rest. */
export async function startMany(context: Context, wanted: readonly (readonly [Uri, NewTag])[]): Promise<void> {
  const results = wanted.map(([uri, tag]) => resultFor(context, uri, tag).result);
  const scanned = Promise.all(results.map((result) => context.runner.run(result)));
  context.store.present(results[0]);
  await scanned;
}

/** Tells a user what the row has no room for. */
export function giveNotices(context: Context, result: Result, list?: RangeList): void {
  const { state, outcome, log } = result;
  if (!outcome || !context.store.has(result)) return;
  const run = (): unknown => commands.executeCommand('lineRanges.scanWithEncoding', { node: 'result', result });
  for (const notice of outcome.scan.notices) {
    showWarning(`${log.name}: ${notice}`, { title: 'Scan with Encoding…', run });
  }
  if (state.kind === 'incomplete' && state.reason !== STOPPED) {
    showWarning(`${log.name}: ${state.reason} The result is incomplete.`);
  }
  const pastEnd = list && state.kind === 'done' && pastEndNotice(list, outcome.scan.totalLines);
  if (pastEnd) showWarning(pastEnd);
}

/** A program cannot see the mark on a row, so it gets no partial answer. */
export function answerOf(result: Result): Answer {
  const caveat = caveatOf(result);
  if (caveat) throw new Fault(`${result.log.name}: ${caveat.reason} The result is ${caveat.kind}.`);
  const ranges = rangesOf(result);
  return {
    summary: summarize(ranges, { maxLength: settings.maxSummaryLength() }),
    matchedLines: ranges.lineCount,
    totalLines: result.outcome?.scan.totalLines ?? 0,
    rangeCount: ranges.rangeCount,
  };
}
