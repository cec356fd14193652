import { commands, Disposable, Uri } from 'vscode';
import { asFault } from '../files/io-fault';
import { plain, showError } from './messages';
import { isNode } from './tree/nodes';

export type Command = (...args: unknown[]) => unknown;

/** Menus pass a file or a row of the tree. Any other argument is from a program or a keybinding. */
export function isApiCall(argument: unknown): boolean {
  return argument !== undefined && argument !== null && !(argument instanceof Uri) && !isNode(argument);
}

/**
 * By their ids after `lineRanges.`. Those that start with `_` are for our own rows and keys.
 * A failure is shown to a user, and thrown to a caller of the API.
 */
export function registerCommands(all: Record<string, Command>): Disposable {
  const register = ([name, command]: [string, Command]): Disposable =>
    commands.registerCommand(`lineRanges.${name}`, async (...args: unknown[]) => {
      try {
        return await command(...args);
      } catch (error) {
        const { message } = asFault(error);
        if (isApiCall(args[0]) && !name.startsWith('_')) throw new Error(plain(message), { cause: error });
        showError(message);
        return undefined;
      }
    });
  return Disposable.from(...Object.entries(all).map(register));
}

export function setContext(key: string, value: boolean): void {
  void commands.executeCommand('setContext', `lineRanges.${key}`, value);
}
