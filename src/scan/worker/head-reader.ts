// Reads the head of one line after another: its role, its level, its time, and on request its message.
// The kernel runs the header programs. A line that none fits goes to the general reader, which may add one.
import type { OpenRecord } from '../../kinds/record';
import type { Layout } from '../../logs/layout';
import type { Level } from '../../logs/levels';
import { Compiler, type Program } from '../../logs/programs/compile';
import { ProgramTree } from '../../logs/programs/program-tree';
import type { RecordRun } from '../../logs/programs/record-run';
import { Reader } from '../../logs/reader';
import type { Reading, Role } from '../../logs/reading';
import type { Head } from '../../logs/records';
import { readTimestamp, type Timestamp } from '../../logs/time/timestamp';
import type { Block } from './block';
import type { Lookahead } from './lookahead';

/**
 * Compiling is paid for in lines that were read: one that no program fits counts 1, and one that a program fits a
 * little. A probe is wasted if it gives no new program, or if the programs so far have not fitted enough lines to pay
 * for theirs. So a small log compiles nothing, and one in which no program ever fits loses little by trying.
 */
const PRICE = { atFirst: 100, ofProbe: 1, ofWastedProbe: 10, earnedByFit: 1 / 128, mostSaved: 20_000, onTrust: 10_000 };

/** Its fields are those of the line that was read last. */
export class HeadReader implements Head {
  role: Role = 'loose';
  level: Level | undefined = undefined;
  source: string | undefined = undefined;
  /** A line's time is this timestamp with that clock, so that no object is made for each line. */
  time: Timestamp | undefined = undefined;
  clock = 0;
  program: Program | undefined = undefined;
  credit = -PRICE.atFirst;
  readonly reader: Reader;
  private readonly tree: ProgramTree | undefined;
  /** The probes so far, less the lines that programs have fitted. */
  private debt = 0;
  private known: Reading | undefined = undefined;
  private block: Block | undefined = undefined;
  private lookahead: Lookahead | undefined = undefined;

  constructor(
    layout: Layout,
    private readonly wantsTimes: boolean,
  ) {
    this.reader = new Reader(layout);
    const isByLine = layout.taught === undefined && !layout.table && layout.objectIndent === undefined;
    this.tree = isByLine ? new ProgramTree() : undefined;
  }

  read(block: Block, line: number, lookahead: Lookahead): void {
    const { tree } = this;
    lookahead.line = line;
    this.block = block;
    this.lookahead = lookahead;
    this.known = undefined;
    this.program = tree?.run(block.startOf(line), block.endOf(line));
    if (tree && this.program) return this.take(tree, this.program);
    ({ role: this.role, level: this.level, source: this.source } = this.reading);
    const { stamp } = this.reading;
    this.time = this.wantsTimes && stamp !== undefined ? readTimestamp(stamp) : undefined;
    this.clock = this.time?.clock ?? 0;
    if (tree && ++this.credit > 0) this.learn(tree, block.line(line));
  }

  /** Has the kernel read on from the line that was read last, for as long as each line is a whole record. */
  readRun(block: Block, line: number, to: number, seeds: number): RecordRun | undefined {
    const run = this.tree?.runRecords(block.region.address, block.startsFrom(line), to - line, seeds);
    this.earn(run?.length ?? 0);
    if (run?.length) return run;
    // The kernel has gone on to the next line.
    if (seeds !== 0) this.tree?.run(block.startOf(line), block.endOf(line));
    return undefined;
  }

  /** All of a record that is a row or spans lines, as a JSON object. */
  fields(): string | undefined {
    return this.known?.fields?.();
  }

  /** The line without its wrappers and its header. */
  rest(): string {
    return this.tree && this.program ? this.tree.rest() : this.reading.rest;
  }

  giveMessage(record: OpenRecord): void {
    if (!this.program || !this.tree?.giveMessage()) record.read(this.reading);
  }

  private get reading(): Reading {
    const { line, ahead } = this.lookahead as Lookahead;
    return (this.known ??= this.reader.read((this.block as Block).line(line), ahead));
  }

  private take(tree: ProgramTree, { head }: Program): void {
    this.role = head.role;
    this.level = head.level;
    this.source = head.source;
    this.time = this.wantsTimes ? tree.time : undefined;
    this.clock = tree.clock;
    this.earn(1);
  }

  private earn(fits: number): void {
    this.credit += PRICE.earnedByFit * fits;
    this.debt -= fits;
  }

  private learn(tree: ProgramTree, line: string): void {
    const compiler = new Compiler(this.reader, line);
    const program = compiler.compile();
    this.debt += compiler.probes;
    const price = program && tree.add(program) && this.debt < PRICE.onTrust ? PRICE.ofProbe : PRICE.ofWastedProbe;
    this.credit = Math.min(this.credit, PRICE.mostSaved) - compiler.probes * price;
  }
}
