// What counts of a record for its kind. Its message waits in the kernel until its last line has been seen.
import { Limit } from '../kernel/assembly/codes';
import { detailsAmong, thrownAmong } from '../logs/structured';
import type { Level } from '../logs/levels';
import type { Reading } from '../logs/reading';
import { Thrown } from '../logs/traces';
import type { Traits } from './shape';
import { tokenKernel } from './tokens';

export class OpenRecord implements Traits {
  level: Level | undefined = undefined;
  isInner = false;
  first = 0;
  private thrown: Thrown | undefined = undefined;
  private readonly kernel = tokenKernel();

  get exception(): string | undefined {
    return this.thrown?.type;
  }

  /** The message has been given to the kernel, or will be by `read`. */
  open(level: Level | undefined, first: number, isInner: boolean): void {
    this.level = level;
    this.first = first;
    this.isInner = isInner;
    this.thrown = undefined;
  }

  read({ message, members }: Reading): void {
    // Only a value of JSON or of a table can hold a line break.
    const end = message.indexOf('\n');
    const isThrown = end >= 0 || /^[\w.$]*(?:Error|Exception)|^Traceback/.test(message);
    this.thrown = (members && thrownAmong(members)) ?? (isThrown ? Thrown.in(message) : undefined);
    if (this.thrown && message.includes(this.thrown.detail) && end < 0) this.thrown.detail = '';
    this.kernel.run.setMessage(0, 0);
    this.append(end < 0 ? message : message.slice(0, end));
    for (const detail of members ? detailsAmong(members) : []) this.append(`\n${detail}`);
  }

  /** `text` is a further line, without any header. */
  extend(text: string, line: number): void {
    // .NET and others put the message on the line after the header.
    if (line === this.first + 1 && this.kernel.run.messageLength.value === 0) this.append(text.trim());
    (this.thrown ??= new Thrown()).take(text);
  }

  /** Makes the message in the kernel whole. */
  close(): void {
    if (this.thrown?.detail) this.append(`\n${this.thrown.detail}`);
  }

  private append(text: string): void {
    const { address, length } = this.kernel.lend(text.slice(0, Limit.messageBytes + 4));
    this.kernel.run.addToMessage(address, address + length);
  }
}
