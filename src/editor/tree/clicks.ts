import { commands, type Command, type Disposable } from 'vscode';
import type { Focus, Result } from '../results/result';

const SETTLED_MS = 10_000;

/**
 * The commands of range rows. VS Code forgets the arguments of a row's command as soon as the tree starts to
 * refresh, while the row is still on screen, and a followed result refreshes all the time. So each row that has
 * been shown gets a command of its own, which needs no arguments.
 */
export class Clicks {
  private readonly registered = new Map<string, { readonly command: Disposable; askedAt: number }>();
  private refreshedAt = 0;

  commandFor(result: Result, line: number, on: Focus['on'] | undefined): Command {
    const id = `lineRanges._reveal.${result.id}.${line}.${on ?? 'range'}`;
    const command = this.registered.get(id)?.command ?? register(id, result.id, line, on);
    this.registered.set(id, { command, askedAt: Date.now() });
    return { title: 'Show', command: id };
  }

  /** Before a refresh. A row that the last one did not ask for again has long left the screen. */
  freeUnused(): void {
    if (Date.now() - this.refreshedAt < SETTLED_MS) return;
    this.free(this.refreshedAt);
    this.refreshedAt = Date.now();
  }

  dispose(): void {
    this.free(Infinity);
  }

  private free(askedBefore: number): void {
    for (const [id, { command, askedAt }] of this.registered) {
      if (askedAt < askedBefore && this.registered.delete(id)) command.dispose();
    }
  }
}

const register = (id: string, ...args: unknown[]): Disposable =>
  commands.registerCommand(id, () => commands.executeCommand('lineRanges._reveal', ...args));
