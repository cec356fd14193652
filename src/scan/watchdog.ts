// A regex cannot be interrupted from inside, so a worker says in shared memory what it is doing, and is watched.
import { LineFault } from './line-fault';

const POLL_MS = 50;
/** A block takes a few milliseconds. One that takes this long has met a regex that backtracks badly. */
const SLOW_POLLS = 200 / POLL_MS;
const STUCK_POLLS = 5000 / POLL_MS;
const BLOCK = 0;
const LINE = 1;

/** A regex is taking too long over the line with this index in its job. */
export class Stall extends LineFault {
  constructor(readonly line: number) {
    super('stall');
  }
}

export class Pulse {
  constructor(readonly cells: Uint32Array = new Uint32Array(new SharedArrayBuffer(8))) {}

  /** A backtracking regex is about to be tried on a line. */
  enter(line: number): void {
    this.cells[LINE] = line + 1;
  }

  /** It is done with a block of lines. */
  leave(): void {
    this.cells[LINE] = 0;
    this.cells[BLOCK]++;
  }

  /**
   * Calls back when one line has taken 5 s or, unless `patient`, when a block is slow. Polls are counted and the
   * clock is not read, so that a machine waking from sleep raises no alarm. Returns a function that ends the watch.
   */
  watch(patient: boolean, onStall: (stall: Stall) => void): () => void {
    let [block, line, polls] = [0, 0, 0];
    const timer = setInterval(() => {
      const [nowBlock, nowLine] = [Atomics.load(this.cells, BLOCK), Atomics.load(this.cells, LINE)];
      polls = nowLine !== 0 && nowBlock === block && (nowLine === line || !patient) ? polls + 1 : 0;
      [block, line] = [nowBlock, nowLine];
      if (polls >= (patient ? STUCK_POLLS : SLOW_POLLS)) onStall(new Stall(line - 1));
    }, POLL_MS);
    return () => clearInterval(timer);
  }
}
