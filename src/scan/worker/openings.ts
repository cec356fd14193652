import { MAY_HOLD_LEVEL_PAIR } from '../../logs/plain';
import type { Reader } from '../../logs/reader';
import { Reading } from '../../logs/reading';
import type { Block } from './block';
import type { Lookahead } from './lookahead';
import { Opening } from './opening';
import { quickJson } from './quick-json';

const MOST_OPENINGS = 4096;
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
  private count = 0;
  private credit = MOST_CREDIT;
  private readonly isPlain: boolean;

  /** With `whole`, they tell the level as well as the time. */
  constructor(
    private readonly reader: Reader,
    private readonly whole: boolean,
  ) {
    const { taught, table, objectIndent } = reader.layout;
    this.isPlain = (taught ?? table ?? objectIndent) === undefined;
  }

  private find(memory: DataView, start: number): Opening | undefined {
    if (this.credit < MOST_CREDIT) this.credit++;
    let branch: Branch | undefined = this.root;
    while (branch !== undefined && branch.at >= 0) branch = branch.children[folded(memory.getUint8(start + branch.at))];
    if (branch === undefined) return undefined;
    const { openings } = branch;
    for (let i = 0; i < openings.length; i++) {
      const opening = openings[i];
      if (!opening.opens(memory, start)) continue;
      if (this.credit < MOST_CREDIT) this.credit += FIT_WORTH;
      if (i > 0) [openings[0], openings[i]] = [opening, openings[0]];
      return opening;
    }
    return undefined;
  }

  /** The opening of a line of a block, if that tells all that is asked. */
  fit(block: Block, line: number): Opening | undefined {
    const opening = this.find(block.kernel.data, block.startOf(line));
    return opening?.reading.isProse && this.whole && MAY_HOLD_LEVEL_PAIR.test(block.line(line)) ? undefined : opening;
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

  /** The level and the message of any line. */
  readMessage(block: Block, line: number, lookahead: Lookahead): Reading {
    const known = this.fit(block, line)?.reading;
    // Among keys, the message has no fixed place.
    if (!known || (!known.tail && !known.isProse)) return this.read(block, line, lookahead, !known);
    const reading = new Reading(block.line(line).slice(known.restAt));
    reading.level = known.level;
    reading.tail = known.tail;
    return reading;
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
    if (this.count++ % MOST_OPENINGS === 0) this.root = new Branch([opening]);
    else insert(this.root, opening);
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
