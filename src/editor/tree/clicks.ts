import { commands, type Command, type Disposable } from 'vscode';
import type { Focus, Result } from '../results/result';

/**
 * The commands of range rows. VS Code forgets the arguments of a row's command as soon as the tree starts to
 * refresh, while the row is still on screen, and a followed result refreshes all the time. So each row that has
 * been shown gets a command of its own, which needs no arguments.
 */
export class Clicks {
  private readonly registered = new Map<Result, Map<string, Disposable>>();

  commandFor(result: Result, line: number, on: Focus['on'] | undefined): Command {
    const command = `lineRanges._reveal.${result.id}.${line}.${on ?? 'range'}`;
    const byLine = this.registered.get(result) ?? new Map<string, Disposable>();
    this.registered.set(result, byLine);
    const reveal = (): unknown => commands.executeCommand('lineRanges._reveal', result.id, line, on);
    if (!byLine.has(command)) byLine.set(command, commands.registerCommand(command, reveal));
    return { title: 'Show', command };
  }

  keepOnly(results: readonly Result[]): void {
    for (const [result, byLine] of this.registered) {
      if (results.includes(result)) continue;
      for (const command of byLine.values()) command.dispose();
      this.registered.delete(result);
    }
  }
}
