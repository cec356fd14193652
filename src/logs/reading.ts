import type { Members } from './fields/members';
import type { Level } from './levels';
import { TAIL_LENGTH } from './tail';

/**
 * What a line is to the records of its log. It `starts` one, or `continues` the one above as a stack trace does. A
 * `loose` line continues it too, for want of a header. An `aside`, such as a header row, is part of none.
 */
export type Role = 'starts' | 'continues' | 'loose' | 'aside';

/** The line so many lines further on, if there is one. */
export type Ahead = (lines: number) => string | undefined;

/** What one line says. It is filled in from the outermost wrapper to the program's own header. */
export class Reading {
  role: Role = 'starts';
  level: Level | undefined = undefined;
  /** The timestamp of the outermost part that has one, as text for `readTimestamp`. */
  stamp: string | undefined = undefined;
  /** What has not been read yet, and where in the line that starts. */
  rest: string;
  restAt = 0;
  /** What may stand between the header and the message, such as a thread and a logger. All digits are alike to it. */
  tail: RegExp | undefined = undefined;
  /** All of a record that is a row or spans lines, as a JSON object. */
  fields: (() => string) | undefined = undefined;

  /** Of a record of keys and values. */
  members: Members | undefined = undefined;

  /** The names of the wrappers, and of the format inside them. */
  readonly names: string[] = [];
  /** In a wrapper: the program or container that the line came from. */
  source: string | undefined = undefined;
  /** Whether the innermost part has a timestamp or keys. Lines that lack them then stand out as continuing. */
  isHeaded = false;

  // The places of its columns. One is -1 unless a line that opens in the same way is sure to read the same.
  stampAt = -1;
  /** Of the last timestamp, if there are several. */
  stampsEnd = -1;
  levelEnd = -1;
  /** It is a sentence from there on, and only a pair such as `level=warn` could still give it a level. */
  isProse = false;

  constructor(line: string) {
    this.rest = line;
  }

  get message(): string {
    const { tail, rest } = this;
    if (!tail) return rest;
    tail.lastIndex = 0;
    return tail.test(rest.length > TAIL_LENGTH ? rest.slice(0, TAIL_LENGTH) : rest) ? rest.slice(tail.lastIndex) : rest;
  }

  /** Where in the line the message starts. */
  get messageAt(): number {
    return this.restAt + this.rest.length - this.message.length;
  }

  skip(length: number): void {
    this.rest = this.rest.slice(length);
    this.restAt += length;
  }

  /** Notes a timestamp by its place in `rest`. */
  stamped(start: number, end: number): void {
    if (this.stamp === undefined) {
      this.stamp = this.rest.slice(start, end);
      this.stampAt = this.restAt + start;
    }
    this.stampsEnd = this.restAt + end;
  }
}

/** The level and the message of a line that opens as the one of `head` did. */
export function afterHead(head: Reading, line: string): Reading {
  const reading = new Reading(line.slice(head.restAt));
  reading.level = head.level;
  reading.tail = head.tail;
  return reading;
}
