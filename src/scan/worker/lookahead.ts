import { KIB } from '../../files/bytes';
import type { Ahead } from '../../logs/reading';
import type { Text } from '../jobs';
import type { Kernel } from '../../kernel/kernel';
import type { Block } from './block';
import { blocksOf } from './blocks';

/** The lines from an offset of a text on, through what follows it. They end early at a fault, which the scan will meet in its turn. */
export function* linesFrom(kernel: Kernel, text: Text, offset: number, keepEscapes?: boolean): Generator<string> {
  const blockBytes = text.blockBytes ?? 32 * KIB;
  try {
    for (const extent of [{ ...text.extent, start: offset }, ...(text.following ?? [])]) {
      for (const { block } of blocksOf(kernel, { ...text, extent, blockBytes }, keepEscapes)) {
        for (let line = 0; line < block.lineCount; line++) yield block.line(line);
      }
    }
  } catch {
    return;
  }
}

/** Lets a line of a block see the lines after it, also past the block's end. */
export class Lookahead {
  /** The line that is being read. */
  line = 0;
  private past: string[] | undefined;

  /** Of `linesAfter`, `reach` characters are taken. */
  constructor(
    private readonly block: Block,
    private readonly linesAfter: Iterable<string>,
    private readonly reach: number,
  ) {}

  readonly ahead: Ahead = (count) => {
    const { block } = this;
    const line = this.line + count;
    return line < block.lineCount ? block.line(line) : (this.past ??= this.readPast()).at(line - block.lineCount);
  };

  private readPast(): string[] {
    const lines: string[] = [];
    let length = 0;

    for (const line of this.linesAfter) {
      lines.push(line);
      if ((length += line.length + 1) >= this.reach) break;
    }

    return lines;
  }
}
