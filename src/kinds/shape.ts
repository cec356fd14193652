import type { Level } from '../logs/levels';
import type { LineRange } from '../ranges/range-set';
import { hashOf, mixed, MOST_LENGTH, Tokens } from './tokens';

/** The records that are the same but for their plain values. Plain data, so that a worker can send it. */
export interface Shape {
  /** A hash of all that its records share. */
  readonly key: number;
  readonly level: Level | undefined;
  readonly exception: string | undefined;
  /** The message of its first record, and that record's lines. */
  readonly message: string;
  readonly example: LineRange;
  /** For each token, its hash in that message, and whether it has differed since. */
  readonly hashes: Int32Array;
  readonly varied: Uint8Array;
  records: number;
}

/** Two hashes of 32 bits as one number. Among a million keys, two are equal by chance once in 18,000 times. */
export const keyFrom = (a: number, b: number): number => (a >>> 0) * 2 ** 21 + (b >>> 11);

export function noteValues({ hashes, varied }: Shape, others: Int32Array): void {
  for (let i = 0; i < hashes.length; i++) if (hashes[i] !== others[i]) varied[i] = 1;
}

/** The shapes of some records, in the order in which they first occur. */
export class ShapeList {
  readonly list: Shape[] = [];
  private readonly indexes = new Map<number, number>();
  /** Of the record that was added last. */
  readonly tokens = new Tokens();

  /** Returns the index of the record's shape. With `apart`, that is a new one in any case. */
  add(record: Pick<Shape, 'level' | 'exception' | 'message'> & LineRange, apart: boolean): number {
    const { level, exception, message } = record;
    const tokens = this.tokens.read(message);
    const { count } = tokens;
    let a = mixed((level ?? -1) + (tokens.isCut ? 16 : 32), exception === undefined ? 0 : hashOf(exception));
    let b = count;
    for (let i = 0; i < count; i++) {
      const part = tokens.shapeAt(i);
      a = mixed(a, part);
      b = mixed(b + a, i);
    }
    const key = keyFrom(a, b);
    const index = apart ? undefined : this.indexes.get(key);
    if (index !== undefined) {
      this.list[index].records++;
      noteValues(this.list[index], tokens.hashes);
      return index;
    }
    this.indexes.set(key, this.list.length);
    const example = { first: record.first, last: record.last };
    const [hashes, varied] = [tokens.hashes.slice(0, count), new Uint8Array(count)];
    return (
      this.list.push({
        key,
        level,
        exception,
        message: message.slice(0, MOST_LENGTH + 4),
        example,
        hashes,
        varied,
        records: 1,
      }) - 1
    );
  }
}
