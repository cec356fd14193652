import { type Command, commands, type Disposable } from 'vscode';
import type { Result } from '../results/result';

/**
 * The commands of range rows. VS Code forgets the arguments of a row's command as soon as the tree starts to
 * refresh, while the row is still on screen, and a followed result refreshes all the time. So each row that has
 * been shown gets a command of its own, which needs no arguments.
 */
export class Clicks {
  private readonly registered = new Map<Result, Map<number, Disposable>>();

  commandFor(result: Result, line: number): Command {
    const command = `lineRanges._reveal.${result.id}.${line}`;
    const byLine = this.registered.get(result) ?? new Map<number, Disposable>();
    this.registered.set(result, byLine);
    const reveal = (): unknown => commands.executeCommand('lineRanges._reveal', result.id, line);
    if (!byLine.has(line)) byLine.set(line, commands.registerCommand(command, reveal));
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
