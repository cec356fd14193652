// The commands that write a result to a file.
import { writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { ProgressLocation, Uri, window, type Disposable } from 'vscode';
import { Fault } from '../../fault';
import { replaceFile } from '../../files/replace-file';
import type { RangeSet } from '../../ranges/range-set';
import { counted, summaryPieces } from '../../ranges/summary';
import { registerCommands } from '../commands';
import { confirmDone, showWarning } from '../messages';
import { caveatOf, type Result } from '../results/result';
import type { Store } from '../results/store';
import { settings } from '../settings';
import type { Chosen } from '../tree/chosen';

interface Uses {
  readonly store: Store;
  readonly chosen: Chosen;
}

export function registerSaving({ store, chosen }: Uses): Disposable {
  async function linesOf(result: Result, args: readonly unknown[]): Promise<RangeSet> {
    const { ranges } = await result.owner.outcomeOf(result);
    return (await chosen.lines(args, result)) ?? ranges;
  }

  return registerCommands({
    async saveMatchingLines(...args) {
      const [result] = chosen.results(args);
      await save(store, result, 'Save Matching Lines', 'matches.log', async (path, signal) => {
        const ranges = await linesOf(result, args);
        const { reader } = await result.owner.outcomeOf(result);
        await reader.save(ranges, path, signal);
        return counted(ranges.lineCount, 'line');
      });
    },

    async saveSummary(...args) {
      const [result] = chosen.results(args);
      await save(store, result, 'Save All Ranges', 'ranges.txt', async (path, signal) => {
        const ranges = await linesOf(result, args);
        await writeFile(
          path,
          summaryPieces(ranges, { joinWithin: settings.joinWithin(), caveat: caveatOf(result)?.kind }),
          { flag: 'wx', signal },
        );
        return counted(ranges.rangeCount, 'range');
      });
    },
  });
}

/** `write` says what it wrote. */
async function save(
  store: Store,
  result: Result,
  title: string,
  ending: string,
  write: (path: string, signal: AbortSignal) => Promise<string>,
): Promise<void> {
  const { file: path, name } = result.log;
  const target = await window.showSaveDialog({
    title,
    defaultUri: Uri.file(join(path ? dirname(path) : homedir(), `${name}.${ending}`)),
  });
  if (!target) return;
  if (target.scheme !== 'file') throw new Fault('Choose a place on the machine that the log is on.');

  const cancel = new AbortController();
  let written = '';
  try {
    await window.withProgress({ location: ProgressLocation.Notification, title, cancellable: true }, (_, token) => {
      token.onCancellationRequested(() => cancel.abort());
      const logs = store.logs.flatMap((log) => log.file ?? []);
      return replaceFile(target.fsPath, logs, async (draft) => void (written = await write(draft, cancel.signal)));
    });
  } catch (error) {
    if (cancel.signal.aborted) return;
    throw error;
  }
  const caveat = caveatOf(result);
  if (caveat) showWarning(`Saved ${written} of a result that is ${caveat.kind}. ${caveat.reason}`);
  else confirmDone(`Saved ${written}`);
}
