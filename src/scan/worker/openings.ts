import type { Reader } from '../../logs/reader';
import type { Reading } from '../../logs/reading';
import { Opening } from './opening';

const MOST_OPENINGS = 32;
/** Learning an opening costs as much as reading a few lines, so where lines rarely share one it is seldom tried. */
const LINES_FOR_A_TRY = 64;

/** The openings that a worker has met lately in one log, the most used first. */
export class Openings {
  private readonly known: Opening[] = [];
  private credit = MOST_OPENINGS * LINES_FOR_A_TRY;

  /** With `whole`, they tell the level as well as the time. */
  constructor(
    private readonly reader: Reader,
    private readonly whole: boolean,
  ) {}

  find(memory: DataView, start: number): Opening | undefined {
    const { known } = this;
    if (this.credit < MOST_OPENINGS * LINES_FOR_A_TRY) this.credit++;
    for (let i = 0; i < known.length; i++) {
      const opening = known[i];
      if (!opening.opens(memory, start)) continue;
      known[i] = known[i >> 1];
      return (known[i >> 1] = opening);
    }
    return undefined;
  }

  learn(line: string, reading: Reading): void {
    const { taught, table } = this.reader.layout;
    if (this.credit < LINES_FOR_A_TRY || reading.stampAt < 0 || (this.whole && reading.levelEnd < 0) || taught || table)
      return;
    this.credit -= LINES_FOR_A_TRY;
    const opening = Opening.of(line, reading, this.reader, this.whole);
    if (opening && this.known.unshift(opening) > MOST_OPENINGS) this.known.pop();
  }
}
