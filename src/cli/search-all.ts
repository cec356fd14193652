// Searches each log that the arguments stand for. One that fails does not stop the rest.
import { EVERY_LINE } from '../criteria/criterion';
import { hintFor } from '../criteria/hints';
import { Unanswerable } from '../criteria/needs';
import { Fault } from '../fault';
import { asFault } from '../files/io-fault';
import type { Kind } from '../kinds/kind';
import { pastEndNotice } from '../ranges/range-list';
import type { Pool } from '../scan/pool';
import { logsOf } from './inputs';
import { shownName } from './names';
import type { Options } from './options';
import { linePrinter } from './print-lines';
import { searchLog, type Run, type Searched } from './search-log';
import { sinkFor } from './sinks';
import { complain } from './terminal';

export const [MATCHED, NO_MATCH, TROUBLE] = [0, 1, 2];

/** Returns the exit status. */
export async function searchAll(pool: Pool, options: Options): Promise<number> {
  const { files, output, newSince, search } = options;
  const run: Run = {
    pool,
    options,
    good: newSince === undefined ? undefined : await goodKinds(pool, options, newSince),
  };
  const sink = sinkFor(options);
  const isLive = ['print', 'quiet', 'names'].includes(output) || options.most < Infinity;
  let [matched, failed, answered, skipped, taken] = [0, 0, 0, 0, 0];

  for (const file of files) {
    for await (const log of logsOf(file, isLive)) {
      const { name, isOfSet } = log;
      const label = (options.namesFiles ?? (isOfSet || files.length > 1)) ? shownName(name) : undefined;
      let found: Searched | undefined;
      try {
        if ('fault' in log) throw log.fault;
        const printLines = output === 'print' ? linePrinter(label) : undefined;
        found = await searchLog(run, name, log.source, printLines);
        await printLines?.(found.ranges, found.reader);
        answered++;
        if (found.ranges.lineCount > 0) matched++;
        if (found.scan.incomplete) failed++;
        if (matched > 0 && output === 'quiet') return MATCHED;
        const isShown = !isOfSet || found.ranges.lineCount > 0;
        if (!isShown && found.scan.incomplete) throw new Fault(found.scan.incomplete);
        if (isShown) await sink.take(found, label, isOfSet);
        if (isShown) taken++;
        for (const notice of noticesOf(found, options)) complain(notice, name);
        if (isShown && sink.keepsOpen) found = undefined;
      } catch (error) {
        const fault = asFault(error);
        if (isOfSet && fault instanceof Unanswerable) {
          complain(`Skipped. ${fault.message.replace(/(?:, so |\. ).*/, '.')}`, name);
          skipped++;
        } else {
          complain(fault.message, name);
          sink.fail?.(name, fault);
          failed++;
        }
      } finally {
        await found?.close();
      }
    }
  }

  if (skipped > 0 && answered === 0) throw new Fault('None of the files can answer this criterion.');
  await sink.end?.(taken === 0 && failed === 0);
  const hint = matched === 0 && answered > 0 && output !== 'quiet' && hintFor(search);
  if (hint) complain(hint);
  return failed > 0 ? TROUBLE : matched > 0 ? MATCHED : NO_MATCH;
}

function noticesOf({ scan, isCutShort }: Searched, { lines }: Options): string[] {
  const ending = scan.incomplete
    ? `${scan.incomplete} The result is incomplete.`
    : lines && !isCutShort && pastEndNotice(lines, scan.totalLines);
  return [...scan.notices, ...scan.gaps, ...(ending ? [ending] : [])];
}

/** What a good run has that could not be read would pass for new, so any fault of it ends the search. */
async function goodKinds(pool: Pool, { search, ...options }: Options, good: string): Promise<Kind[]> {
  const { keepEscapes, dateOrder, layout } = search;
  const everything = { search: { ...EVERY_LINE, keepEscapes, dateOrder, layout }, lines: undefined, most: Infinity };
  const run = { pool, options: { ...options, ...everything, byKind: true, output: 'summary' as const } };
  const kinds: (readonly Kind[])[] = [];
  for await (const log of logsOf(good)) {
    try {
      if ('fault' in log) throw log.fault;
      const found = await searchLog(run, log.name, log.source);
      await found.close();
      if (found.scan.incomplete) throw new Fault(found.scan.incomplete);
      kinds.push(found.kinds);
    } catch (error) {
      throw new Fault(`${shownName(log.name)}: ${asFault(error).message}`);
    }
  }
  return kinds.flat();
}
