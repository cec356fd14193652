// Reads the head of one line after another: its role, its level, its time, and on request its message.
import type { OpenRecord } from '../../kinds/record';
import type { Layout } from '../../logs/layout';
import type { Level } from '../../logs/levels';
import { Reader } from '../../logs/reader';
import { Reading, type Role } from '../../logs/reading';
import type { Head } from '../../logs/records';
import { readTimestamp, type Timestamp } from '../../logs/time/timestamp';
import type { Block } from './block';
import type { Lookahead } from './lookahead';

/** Its fields are those of the line that was read last. */
export class HeadReader implements Head {
  role: Role = 'loose';
  level: Level | undefined = undefined;
  source: string | undefined = undefined;
  /** A line's time is this timestamp with that clock, so that no object is made for each line. */
  time: Timestamp | undefined = undefined;
  clock = 0;
  reading = new Reading('');
  readonly reader: Reader;

  constructor(
    layout: Layout,
    private readonly wantsTimes: boolean,
  ) {
    this.reader = new Reader(layout);
  }

  read(block: Block, line: number, lookahead: Lookahead): void {
    lookahead.line = line;
    const { role, level, source, stamp } = (this.reading = this.reader.read(block.line(line), lookahead.ahead));
    this.role = role;
    this.level = level;
    this.source = source;
    this.time = this.wantsTimes && stamp !== undefined ? readTimestamp(stamp) : undefined;
    this.clock = this.time?.clock ?? 0;
  }

  /** The line without its wrappers and its header. */
  rest(): string {
    return this.reading.rest;
  }

  giveMessage(record: OpenRecord): void {
    record.read(this.reading);
  }
}
