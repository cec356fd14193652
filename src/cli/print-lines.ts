// The lines themselves, as `N: text`.
import { NO_ZONE } from '../criteria/needs';
import { Fault } from '../fault';
import { MAX_LINE, type RangeSet } from '../ranges/range-set';
import type { ShownLine } from '../scan/jobs';
import { highlight, type LineReader } from '../scan/line-reader';
import { mergeByTime } from '../scan/merge';
import { inAssumedZone, timesTogether } from '../scan/times';
import { shownName } from './names';
import { GIVE_ZONE, type Searched } from './search-log';
import { complain, print, safe } from './terminal';

const [MATCH, NUMBER, NAME] = ['1;31', '32', '35'];
const MERGED_AT_A_TIME = 1000;

const isColoured = (): boolean => process.stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
const painted = (colour: string, text: string): string => (isColoured() ? `\x1b[${colour}m${text}\x1b[0m` : text);

async function printRows(rows: readonly (ShownLine & { name?: string })[], { pool, plan }: LineReader): Promise<void> {
  const texts = rows.map(({ text }) => text);
  const spans = isColoured() ? await highlight(pool, plan, texts).catch(() => []) : [];
  const rowOf = ({ name, line, text }: (typeof rows)[number], i: number): string => {
    let [shown, at] = ['', 0];
    for (const [start, end] of spans.at(i) ?? []) {
      if (end <= at) continue;
      shown += safe(text.slice(at, Math.max(at, start))) + painted(MATCH, safe(text.slice(Math.max(at, start), end)));
      at = end;
    }
    const place = (name === undefined ? '' : `${painted(NAME, safe(name))}:`) + painted(NUMBER, String(line));
    return `${place}: ${shown}${safe(text.slice(at))}\n`;
  };
  await print(process.stdout.isTTY ? rows.map(rowOf) : joinedRows(rows.map(rowOf)));
}

/** One write for many short rows. */
const joinedRows = (rows: string[]): string[] => (rows.some(({ length }) => length > 100_000) ? rows : [rows.join('')]);

/** Prints each line of a growing set once. */
export function linePrinter(name: string | undefined): (ranges: RangeSet, reader: LineReader) => Promise<void> {
  let printed = 0;
  return async (ranges, reader) => {
    for await (const lines of reader.batches(ranges.within({ first: printed + 1, last: MAX_LINE }), Infinity)) {
      await printRows(name === undefined ? lines : lines.map((line) => ({ ...line, name })), reader);
      printed = lines.at(-1)?.line ?? printed;
    }
  };
}

export async function printByTime(logs: readonly Searched[], namesFiles: boolean): Promise<void> {
  const parts = timesTogether(logs.map(({ reader }) => reader)).flatMap((times, i) => {
    const { name, ranges } = logs[i];
    if (!times && ranges.lineCount > 0) complain('No timestamps were recognised, so it is left out.', name);
    return times ? { times, lines: ranges, path: name, name: namesFiles ? shownName(name) : undefined } : [];
  });
  if (parts.length === 0 && logs.some(({ ranges }) => ranges.lineCount > 0)) {
    throw new Fault('No log has times to merge by.');
  }
  for (const { path } of inAssumedZone(parts)) complain(`${NO_ZONE} ${GIVE_ZONE}`, path);
  const rows: (ShownLine & { name?: string })[] = [];
  for await (const row of mergeByTime(parts, { width: Infinity })) {
    if (rows.push({ ...row, name: parts[row.part].name }) === MERGED_AT_A_TIME) {
      await printRows(rows.splice(0), parts[0].times.reader);
    }
  }
  if (rows.length > 0) await printRows(rows, parts[0].times.reader);
}
