import type { Tail } from '../kernel/assembly/codes';
import type { Members } from './fields/members';
import type { Level } from './levels';
import { tailLength } from './tail';

/**
 * What a line is to the records of its log. It `starts` one, or `continues` the one above as a stack trace does. A
 * `loose` line continues it too, for want of a header. An `aside`, such as a header row, is part of none.
 * What is `thrown` continues a warning or worse. Below anything else no logger wrote it, and it starts an error.
 * If it has such a level itself, it continues only a record of that level.
 */
export type Role = 'starts' | 'continues' | 'loose' | 'thrown' | 'aside';

/** The line so many lines further on, if there is one. */
export type Ahead = (lines: number) => string | undefined;

export interface Layer {
  readonly text: string;
  readonly members: Members;
  /** The key that holds a line of its own. */
  readonly wraps: string | undefined;
}

/** What one line says. It is filled in from the outermost wrapper to the program's own header. */
export class Reading {
  role: Role = 'starts';
  level: Level | undefined = undefined;
  /** The timestamp of the outermost part that has one, as text for `readTimestamp`. */
  stamp: string | undefined = undefined;
  /** What has not been read yet, and where in the line that starts. */
  rest: string;
  restAt = 0;
  /** What may stand between the header and the message, such as a thread and a logger. */
  tail: Tail | undefined = undefined;
  /** All of a record that is a row or spans lines, as a JSON object. */
  fields: (() => string) | undefined = undefined;

  /** Of a record of keys and values. */
  members: Members | undefined = undefined;

  /** They stand in the message, after a header that has no level. */
  hasKeysInMessage = false;
  /** Each text that was read as keys and values, from the outermost. */
  readonly layers: Layer[] = [];

  /** The names of the wrappers, and of the format inside them. */
  readonly names: string[] = [];
  /** In a wrapper: the program or container that the line came from. */
  source: string | undefined = undefined;
  /** The line without its wrappers. */
  inner: string;
  /** Whether the innermost part has a timestamp or keys. Lines that lack them then stand out as continuing. */
  isHeaded = false;

  constructor(line: string) {
    this.rest = this.inner = line;
  }

  get message(): string {
    const { tail, rest } = this;
    return tail === undefined ? rest : rest.slice(tailLength(rest, tail));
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
    this.stamp ??= this.rest.slice(start, end);
  }
}
