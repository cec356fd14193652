import { pace } from '../../pace';
import { grouped, NO_MATCHES } from '../../ranges/summary';
import { visible } from '../../reports/markdown';
import { mergeByTime, type MergedLine, type MergePart } from '../../scan/merge';
import { PAGE_LINES } from '../pages/page';
import type { Log } from '../sources/log';

const WIDTH = 5000;

export interface MergedLog extends MergePart {
  readonly log: Log;
  readonly name: string;
}

/** Several logs in the order of their times, one page at a time. */
export class Merge {
  rows: readonly MergedLine[] = [];
  /** For each page up to this one, how many rows come before it, and the line of each log from which it starts. */
  private readonly starts: { readonly rows: number; readonly lines: readonly (number | undefined)[] }[] = [
    { rows: 0, lines: [] },
  ];
  private next: Merge['starts'][number] | undefined;

  constructor(readonly logs: readonly MergedLog[]) {}

  get hasEarlier(): boolean {
    return this.starts.length > 1;
  }

  get hasLater(): boolean {
    return this.next !== undefined;
  }

  /** "Rows 2,001-4,000 of 9,310". */
  get title(): string {
    const before = this.starts[this.starts.length - 1].rows;
    const total = this.logs.reduce((sum, { lines }) => sum + lines.lineCount, 0);
    return `Rows ${grouped(Math.min(total, before + 1))}-${grouped(before + this.rows.length)} of ${grouped(total)}`;
  }

  get text(): string {
    const places = this.rows.map(({ part, line }) => `${visible(this.logs[part].name)}:${line}`);
    const width = Math.max(0, ...places.map(({ length }) => length));
    return this.rows.map(({ text }, i) => `${places[i].padEnd(width)} │ ${text}`).join('\n') || NO_MATCHES;
  }

  async turn(way: 'earlier' | 'later' | 'same'): Promise<void> {
    if (way === 'later' && this.next) this.starts.push(this.next);
    if (way === 'earlier' && this.hasEarlier) this.starts.pop();
    const { rows: before, lines: from } = this.starts[this.starts.length - 1];
    const [rows, next] = [new Array<MergedLine>(), [...from]];
    this.next = undefined;
    for await (const row of mergeByTime(this.logs, { width: WIDTH, from })) {
      if (rows.length >= PAGE_LINES && rows.at(-1)?.goesOnAt !== undefined) {
        this.next = { rows: before + rows.length, lines: next };
        break;
      }
      rows.push(row);
      next[row.part] = row.goesOnAt;
      await pace();
    }
    this.rows = rows;
  }
}
