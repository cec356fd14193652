import { MAY_HOLD_LEVEL_PAIR } from '../../logs/plain';
import type { Reader } from '../../logs/reader';
import { Reading } from '../../logs/reading';
import { Kernel, PATTERN_SPACE } from '../../kernel/kernel';
import type { Block } from './block';
import type { Lookahead } from './lookahead';
import { Opening } from './opening';
import { quickJson } from './quick-json';

const MOST_IN_A_LEAF = 32;
/** Learning an opening costs as much as reading several lines, so where lines rarely share one it is seldom tried. */
const LINES_FOR_A_TRY = 512;
/** A line that one fits counts as this many. */
const FIT_WORTH = 16;
const MOST_CREDIT = 512 * LINES_FOR_A_TRY;

/** A fork tells openings apart by their byte at one place. Those in a leaf differ only in digits, or in length. */
class Branch {
  /** The place of a fork, and -1 in a leaf. */
  at = -1;
  children: (Branch | undefined)[] = [];

  /** The first of a fork's `openings` stands for all that are below it, as far as `at`. */
  constructor(public openings: Opening[]) {}
}

/** All digits count as one byte. */
const folded = (byte: number): number => ((byte - 0x30) >>> 0 < 10 ? 0x30 : byte & 0x7f);

/** The openings that a worker has met in one log. */
export class Openings {
  private root = new Branch([]);
  /** How much of the space for patterns is used. */
  private used = 0;
  /** The lines of a block up to `end` that the opening which was found last fits too. */
  private readonly run: { block?: Block; opening?: Opening; end: number } = { end: 0 };
  private credit = MOST_CREDIT;
  private readonly isPlain: boolean;

  /** With `whole`, they tell the level as well as the time. */
  constructor(
    private readonly kernel: Kernel,
    private readonly reader: Reader,
    private readonly whole: boolean,
  ) {
    const { taught, table, objectIndent } = reader.layout;
    this.isPlain = (taught ?? table ?? objectIndent) === undefined;
  }

  /** The opening of a line of a block, if that tells all that is asked. Lines are asked for in order. */
  fit(block: Block, line: number): Opening | undefined {
    const { run } = this;
    const opening = block === run.block && line < run.end ? run.opening : this.find(block, line);
    return opening && this.needsLook(opening) && MAY_HOLD_LEVEL_PAIR.test(block.line(line)) ? undefined : opening;
  }

  /** The line after those that read as the one that has just been fitted. */
  endOfRun(opening: Opening, line: number): number {
    return this.needsLook(opening) ? line + 1 : this.run.end;
  }

  private needsLook({ reading }: Opening): boolean {
    return reading.isProse && this.whole;
  }

  private find(block: Block, line: number): Opening | undefined {
    const { kernel, run } = this;
    if (kernel.patternOwner !== this) this.forget();
    if (this.credit < MOST_CREDIT) this.credit++;
    const starts = block.startsFrom(line);
    const start = block.startOf(line);
    let branch: Branch | undefined = this.root;
    while (branch !== undefined && branch.at >= 0) branch = branch.children[folded(kernel.bytes[start + branch.at])];
    if (branch === undefined) return undefined;
    const { openings } = branch;
    for (let i = 0; i < openings.length; i++) {
      const opening = openings[i];
      const count = kernel.run.countOpened(
        opening.address,
        opening.text.length,
        block.region.address,
        starts,
        block.lineCount - line,
      );
      if (count === 0) continue;
      this.credit = Math.min(MOST_CREDIT, this.credit + FIT_WORTH * count);
      openings[i] = openings[0];
      openings[0] = run.opening = opening;
      run.block = block;
      run.end = line + count;
      return opening;
    }
    return undefined;
  }

  private forget(): void {
    this.kernel.patternOwner = this;
    this.root = new Branch([]);
    this.used = 0;
  }

  /** Reads a line that none fits, and learns from it. */
  read(block: Block, line: number, lookahead: Lookahead, learns = true): Reading {
    const text = block.line(line);
    lookahead.line = line;
    const reading = this.reader.read(text, lookahead.ahead);
    if (learns) this.learn(text, reading);
    return reading;
  }

  /** As `read`, where only the level and the time are wanted. */
  readHead(block: Block, line: number, lookahead: Lookahead, wantsTime: boolean): Reading {
    const quick = this.isPlain && this.credit < LINES_FOR_A_TRY ? quickJson(block.line(line), wantsTime) : undefined;
    return quick ?? this.read(block, line, lookahead);
  }

  private learn(line: string, reading: Reading): void {
    const { stampAt, stampsEnd, levelEnd, members, restAt } = reading;
    const isSettled = stampAt >= 0 && (!this.whole || levelEnd >= 0);
    if (this.credit < LINES_FOR_A_TRY || !this.isPlain || !(isSettled || members)) return;
    this.credit -= LINES_FOR_A_TRY;
    // One that holds the message would fit hardly any other line.
    if (!isSettled || (members && restAt > 0 && restAt < Math.max(stampsEnd, this.whole ? levelEnd : 0))) return;
    const opening = Opening.of(line, reading, this.reader, this.whole);
    if (!opening) return;
    if (this.used + opening.pattern.length > PATTERN_SPACE.length) this.forget();
    opening.address = PATTERN_SPACE.address + this.used;
    this.kernel.bytes.set(opening.pattern, opening.address);
    if (this.used === 0) this.root = new Branch([opening]);
    else insert(this.root, opening);
    this.used += opening.pattern.length;
  }
}

function insert(branch: Branch, opening: Opening): void {
  const byteOf = ({ text }: Opening, at: number): number => folded(text.charCodeAt(at));
  const [other] = branch.openings;
  const shared = Math.min(opening.text.length, branch.at < 0 ? other.text.length : branch.at);
  let at = 0;
  while (at < shared && byteOf(opening, at) === byteOf(other, at)) at++;
  if (at < shared) {
    const moved = Object.assign(new Branch([]), branch);
    Object.assign(branch, { at, openings: [other], children: new Array<Branch | undefined>(128).fill(undefined) });
    branch.children[byteOf(other, at)] = moved;
  }
  if (branch.at < 0) {
    branch.openings = [opening, ...branch.openings].slice(0, MOST_IN_A_LEAF);
  } else if (branch.at < opening.text.length) {
    const child = branch.children[byteOf(opening, branch.at)];
    if (child) insert(child, opening);
    else branch.children[byteOf(opening, branch.at)] = new Branch([opening]);
  }
}
