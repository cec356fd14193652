import { commands, Disposable, Uri } from 'vscode';
import { Fault } from '../../fault';
import { asFault } from '../../files/io-fault';
import type { Pool } from '../../scan/pool';
import type { CriterionBox } from '../input/criterion-box';
import { plain, showError } from '../messages';
import type { Navigator } from '../navigator';
import type { Pages } from '../pages/pages';
import type { DiskWatcher } from '../results/disk-watcher';
import type { EditWatcher } from '../results/edit-watcher';
import type { Result } from '../results/result';
import type { Runner } from '../results/runner';
import type { Store } from '../results/store';
import type { Surfaces } from '../surfaces';
import { isNode, logsOf, type Node } from '../tree/nodes';

export const NO_RESULT = 'There is no result yet. Run "Find Matching Lines…" first.';

/** What commands work with. */
export interface Context {
  readonly store: Store;
  readonly runner: Runner;
  readonly pool: Pool;
  readonly disk: DiskWatcher;
  readonly edits: EditWatcher;
  readonly pages: Pages;
  readonly surfaces: Surfaces;
  readonly navigator: Navigator;
  readonly box: CriterionBox;
  readonly storageUri: Uri;
  readonly selectedRows: () => readonly Node[];
}

export type Command = (context: Context, ...args: unknown[]) => unknown;

/** Menus pass a file or a row of the tree. Any other argument is from a program or a keybinding. */
export function isApiCall(argument: unknown): boolean {
  return argument !== undefined && argument !== null && !(argument instanceof Uri) && !isNode(argument);
}

/** A failure is shown to a user, and thrown to a caller of the API. */
export function registerCommands(context: Context, all: Record<string, Command>): Disposable {
  const register = ([name, command]: [string, Command]): Disposable =>
    commands.registerCommand(`lineRanges.${name}`, async (...args: unknown[]) => {
      try {
        return await command(context, ...args);
      } catch (error) {
        const { message } = asFault(error);
        if (isApiCall(args[0]) && !name.startsWith('_')) throw new Error(plain(message), { cause: error });
        showError(message);
        return undefined;
      }
    });
  return Disposable.from(...Object.entries(all).map(register));
}

/** The rows that a command was run on: the one clicked, or all that are selected if it is among them. */
export function rowsOf({ selectedRows }: Context, [clicked, selected]: readonly unknown[]): readonly Node[] {
  if (clicked === 'selection') return selectedRows();
  if (!isNode(clicked)) return [];
  return Array.isArray(selected) && selected.includes(clicked) ? selected.filter(isNode) : [clicked];
}

/** The results of those rows, or else the current one. */
export function resultsOf(context: Context, args: readonly unknown[]): Result[] {
  const { store } = context;
  const results = rowsOf(context, args).flatMap((row) =>
    'result' in row ? row.result : logsOf(row).flatMap(({ uri }) => store.of(uri)),
  );
  if (results.length > 0) return [...new Set(results)];
  // VS Code passes `undefined` for a row that is being refreshed. The current result may be another one.
  const isRowLost = args.length > 0 && args[0] === undefined;
  if (isRowLost && store.results.length > 1) throw new Fault('The row was being updated. Try again.');
  if (!store.current) throw new Fault(NO_RESULT);
  return [store.current];
}

/** Before numbers leave the editor, their state has to be true of the log as it is now. A long scan is not waited for. */
export async function bringUpToDate({ edits, runner, disk }: Context, result: Result): Promise<void> {
  await edits.flush(result.log);
  if (result.state.kind !== 'scanning') await runner.wake(result);
  await disk.check(result);
}
