// Most records are an earlier one but for some digits. Those take its shape, without a string or a token.
import { openRecord } from '../../kinds/record';
import { ShapeList } from '../../kinds/shape';
import { VALUE } from '../../kinds/tokens';
import { afterHead, Reading } from '../../logs/reading';
import { Kernel } from '../../kernel/kernel';
import { Block } from './block';
import { NO_LEVEL } from './heads';

const PINNED = 0xff;

/** Finds the shapes of records of one line of ASCII, whose `head` tells the level and where the header ends. */
export class Twins {
  private readonly table: number;
  private readonly tails: (RegExp | undefined)[] = [];

  /** It keeps some of the kernel's memory. */
  constructor(
    private readonly kernel: Kernel,
    private readonly shapes: ShapeList,
  ) {
    this.table = kernel.allocate(kernel.run.twinTableSize());
    kernel.run.clearTwins(this.table);
  }

  /** Adds a record to the shapes, and returns the index of its own. */
  add(block: Block, line: number, head: Reading, number: number): number {
    const { kernel, shapes, table } = this;
    const start = block.startOf(line) + head.restAt;
    const length = block.endOf(line) - start;
    const tag = this.tagOf(head);
    const known = kernel.run.findTwin(table, start, length, tag);
    if (known >= 0) {
      shapes.list[known].records++;
      return known;
    }

    const record = openRecord(afterHead(head, block.line(line)), number);
    const shape = shapes.add(record, false);
    const pins = kernel.run.keepTwin(table, start, length, tag, shape);
    if (pins === 0) return shape;
    // A value that has not varied yet has to be read if it does.
    const message = pins + length - record.message.length;
    const { count, types, starts, ends } = shapes.tokens;
    const { varied } = shapes.list[shape];
    for (let i = 0; i < count; i++) {
      if (types[i] === VALUE && !varied[i]) {
        for (let at = starts[i]; at < ends[i]; at++) kernel.bytes[message + at] = PINNED;
      }
    }
    return shape;
  }

  /** The same text may read differently after another head. */
  private tagOf({ level = NO_LEVEL, tail }: Reading): number {
    const index = this.tails.indexOf(tail);
    return (index < 0 ? this.tails.push(tail) - 1 : index) * 16 + level + 1;
  }
}
