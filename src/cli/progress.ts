import { shortened, visible } from '../reports/markdown';
import { shownName } from './names';

const AFTER_MS = 1000;
const EVERY_MS = 100;
let isShown = false;

/** Makes room for other output. */
export function clearProgress(): void {
  if (isShown) process.stderr.write('\r\x1b[K');
  isShown = false;
}

/** A line on standard error, if that is a terminal and the scan takes a while. */
export class Progress {
  private dueAt = performance.now() + AFTER_MS;

  constructor(private readonly name: string) {}

  /** The share of a pipe is not known, and is 0. */
  show(share: number): void {
    if (performance.now() < this.dueAt || !process.stderr.isTTY) return;
    this.dueAt = performance.now() + EVERY_MS;
    const name = shortened(visible(shownName(this.name)), Math.max(10, (process.stderr.columns || 80) - 20));
    process.stderr.write(`\r\x1b[K${name}: scanning${share > 0 ? ` ${Math.floor(share * 100)}%` : '…'}`);
    isShown = true;
  }
}
