// A shape is the records that are the same but for their plain values.
import { ShapeField } from '../kernel/assembly/codes';
import { LEVELS, type Level } from '../logs/levels';
import type { LineRange } from '../ranges/range-set';
import { hashOf, keyFrom, mixed, tokenKernel } from './tokens';

/** What tells shapes apart, beside their messages. */
export interface Traits {
  readonly level: Level | undefined;
  readonly exception: string | undefined;
  /** It is a line inside a record, which a comparison looks at by itself. */
  readonly isInner: boolean;
}

export interface Shape extends Traits {
  /** A hash of all that its records share. */
  readonly key: number;
  /** The message of its first record with the details on lines of their own, and that record's lines. */
  readonly message: string;
  readonly example: LineRange;
  /** For each token, its hash in that message, and a bit for whether it has differed since. */
  readonly hashes: Uint32Array;
  readonly varied: Uint32Array;
  records: number;
}

export const hasVaried = ({ varied }: Shape, token: number): boolean => (varied[token >>> 5] & (1 << token)) !== 0;

export const seedOf = ({ level, exception, isInner }: Traits): number =>
  mixed((level ?? -1) + (isInner ? 16 : 32), exception === undefined ? 0 : hashOf(exception));

/** Those of records with no exception: first without a level, and then for each. */
export const SEEDS = [undefined, ...LEVELS.keys()].map((level) =>
  seedOf({ level, exception: undefined, isInner: false }),
);

/** Shapes as the kernel lists them, so that a worker sends no object for each. */
export interface PackedShapes {
  readonly count: number;
  readonly lists: readonly Uint32Array<ArrayBuffer>[];
  /** For each shape: its level or -1, whether it is inner, its exception's index or -1, and its first record's lines. */
  readonly facts: Int32Array;
  readonly exceptions: readonly string[];
}

const FACTS = 5;

/** The shapes of some records, in the order in which they first occur. A thread fills one at a time. */
export class ShapeList {
  count = 0;
  private readonly kernel = tokenKernel();
  private readonly lists: Uint32Array<ArrayBuffer>[] = [];
  private readonly facts: number[] = [];
  private readonly exceptions: string[] = [];
  /** How many shapes the kernel's earlier lists hold. */
  private before = 0;

  constructor() {
    this.kernel.run.clearShapes();
  }

  /** Takes the message that the kernel holds. Returns the index of its shape, which with `apart` is a new one in any case. */
  add(traits: Traits, first: number, last: number, apart: boolean): number {
    const index = this.kernel.run.addShape(seedOf(traits), apart);
    if (index < 0) return (this.drain(), this.add(traits, first, last, apart));
    if (this.indexOf(index) === this.count) this.note(traits, first, last);
    return this.indexOf(index);
  }

  /** Of the shape that has an index in the kernel's list. If that is `count`, it is new, and has to be noted. */
  indexOf(inKernel: number): number {
    return this.before + inKernel;
  }

  note({ level = -1, isInner, exception }: Traits, first: number, last: number): void {
    const exceptionAt = exception === undefined ? -1 : this.exceptions.push(exception) - 1;
    this.facts.push(level, Number(isInner), exceptionAt, first, last);
    this.count++;
  }

  finish(): PackedShapes {
    this.drain();
    return { count: this.count, lists: this.lists, facts: Int32Array.from(this.facts), exceptions: this.exceptions };
  }

  private drain(): void {
    const { run, words } = this.kernel;
    this.lists.push(words.slice(run.SHAPES.value / 4, run.shapesEnd.value / 4));
    this.before = this.count;
    run.clearShapes();
  }
}

/** Gives the shape with an index. Its arrays are views, and its lines count on from `linesBefore`. */
export function unpackShapes(
  { lists, facts, exceptions }: PackedShapes,
  linesBefore: number,
): (index: number) => Shape {
  const [holders, starts] = [new Array<Uint32Array>(), new Array<number>()];
  for (const list of lists) {
    for (
      let at = 0;
      at < list.length;
      at += ShapeField.hashes + list[at + ShapeField.tokens] + Math.ceil(list[at + ShapeField.textBytes] / 4)
    ) {
      holders.push(list);
      starts.push(at);
    }
  }
  return (index) => {
    const [list, at, fact] = [holders[index], starts[index], index * FACTS];
    const text = at + ShapeField.hashes + list[at + ShapeField.tokens];
    return {
      key: keyFrom(list[at + ShapeField.keyLow], list[at + ShapeField.keyHigh]),
      level: facts[fact] < 0 ? undefined : facts[fact],
      isInner: facts[fact + 1] === 1,
      exception: facts[fact + 2] < 0 ? undefined : exceptions[facts[fact + 2]],
      example: { first: linesBefore + facts[fact + 3], last: linesBefore + facts[fact + 4] },
      message: Buffer.from(list.buffer, list.byteOffset + text * 4, list[at + ShapeField.textBytes]).toString(),
      hashes: list.subarray(at + ShapeField.hashes, text),
      varied: list.subarray(at + ShapeField.varied, at + ShapeField.hashes),
      records: list[at + ShapeField.records],
    };
  };
}
