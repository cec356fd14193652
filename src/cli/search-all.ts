// Searches each log that the arguments stand for. One that fails does not stop the rest.
import { hintFor } from '../criteria/hints';
import { NO_ZONE } from '../criteria/needs';
import { Fault } from '../fault';
import { binariesNotice, isBinary } from '../files/binary';
import { asFault } from '../files/io-fault';
import { UnpackedCopy } from '../files/unpacked-copy';
import type { GoodRun } from '../kinds/good-run';
import { pastEndNotice } from '../ranges/range-list';
import { GoodRunReader } from '../scan/comparing';
import type { Pool } from '../scan/pool';
import { logsOf, space } from './inputs';
import { shownName } from './names';
import type { Options } from './options';
import { linePrinter } from './print-lines';
import { GIVE_ZONE, searchFor, searchLog, type Run, type Searched } from './search-log';
import { sinkFor } from './sinks';
import { complain } from './terminal';

export const [MATCHED, NO_MATCH, TROUBLE] = [0, 1, 2];

/** Returns the exit status. */
export async function searchAll(pool: Pool, options: Options): Promise<number> {
  const { files, output, newSince, search } = options;
  const run: Run = {
    pool,
    options,
    good: newSince === undefined ? undefined : await goodRunAt(pool, options, newSince),
  };
  const sink = sinkFor(options);
  const isLive = ['print', 'quiet', 'names'].includes(output) || options.most < Infinity;
  let [matched, failed, answered, skipped, taken, binaries] = [0, 0, 0, 0, 0, 0];

  for (const file of files) {
    for await (const log of logsOf(file, isLive)) {
      const { name, isOfSet } = log;
      const label = (options.namesFiles ?? (isOfSet || files.length > 1)) ? shownName(name) : undefined;
      let found: Searched | undefined;
      try {
        if ('fault' in log) throw log.fault;
        if ((options.isOverview || run.good) && isOfSet && (await isBinary(name, log.source))) {
          binaries++;
          continue;
        }
        const printLines = output === 'print' ? linePrinter(label) : undefined;
        found = await searchLog(run, name, log.source, printLines);
        await printLines?.(found.ranges, found.reader);
        answered++;
        if (options.asksCause ? found.diagnosis?.causes.length : found.ranges.lineCount > 0) matched++;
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
        if (isOfSet && fault.kind === 'unanswerable') {
          complain(`Skipped. ${fault.brief}`, name);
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
  if (binaries > 0) complain(binariesNotice(binaries));
  const hint = matched === 0 && answered > 0 && output !== 'quiet' && hintFor(search);
  if (hint) complain(hint);
  return failed > 0 ? TROUBLE : matched > 0 ? MATCHED : NO_MATCH;
}

function noticesOf({ scan, isCutShort }: Searched, { lines }: Options): string[] {
  const ending = scan.incomplete
    ? `${scan.incomplete} The result is incomplete.`
    : lines && !isCutShort && pastEndNotice(lines, scan.totalLines);
  const gaps = scan.gaps.map((gap) => (gap === NO_ZONE ? `${gap} ${GIVE_ZONE}` : gap));
  return [...scan.notices, ...gaps, ...(ending ? [ending] : [])];
}

async function goodRunAt(pool: Pool, options: Options, argument: string): Promise<GoodRun> {
  const reader = new GoodRunReader(pool);
  for await (const log of logsOf(argument)) {
    const copy = new UnpackedCopy(space);
    try {
      if ('fault' in log) throw log.fault;
      if (log.isOfSet && (await isBinary(log.name, log.source))) continue;
      await reader.add({ ...log.source, copy }, searchFor(log.name, options), { encoding: options.encoding });
    } catch (error) {
      throw new Fault(`${shownName(log.name)}: ${asFault(error).message}`);
    } finally {
      await copy.close();
    }
  }
  return reader.finish();
}
