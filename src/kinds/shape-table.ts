// Gathers the shapes of a whole log, in bounded memory.
import { Token } from '../kernel/assembly/codes';
import type { Level } from '../logs/levels';
import { pace } from '../pace';
import { RangeBuilder } from '../ranges/builder';
import { kindsOf, type Kind } from './kind';
import { seedOf, type Shape } from './shape';
import { TELLING_WORDS } from './telling';
import { isWording, otherTemplate, templateOf, type Template } from './template';
import { keyFrom, mixed, Tokens } from './tokens';

/** For each level, so that a flood of chatter leaves room for warnings and worse. */
const MOST_SHAPES = 5000;
const MOST_CHARACTERS = 400 * MOST_SHAPES;
/** A word that so many shapes have is part of the log's own language. */
const LEAST_USES = 4;

interface Entry {
  readonly shape: Shape;
  readonly lines: RangeBuilder;
}

interface Shelf {
  count: number;
  characters: number;
  /** Set once it is full: the hashes of the words that still tell shapes apart. Any other word is then a value. */
  language?: ReadonlySet<number>;
}

/** Shapes must come in the order in which they first occur. Which of them get in then depends on the log alone. */
export class ShapeTable {
  private entries = new Map<number, Entry>();
  private shelves = new Map<Level | undefined, Shelf>();

  constructor(private readonly most = MOST_SHAPES) {}

  /** Returns where the lines of the shape's records go. */
  add(shape: Shape): RangeBuilder {
    const shelf = this.shelves.get(shape.level) ?? { count: 0, characters: 0 };
    this.shelves.set(shape.level, shelf);
    const hasRoom = (share: number): boolean =>
      shelf.count < this.most * share && shelf.characters < MOST_CHARACTERS * share;
    let { key } = shape;
    if (!this.entries.has(key) && !hasRoom(1)) {
      key = roughKeyOf(shape, (shelf.language ??= this.languageOf(shape.level)));
      if (!this.entries.has(key) && !hasRoom(1.5)) key = otherKeyOf(shape);
    }
    const known = this.entries.get(key);
    if (known) {
      takeIn(known.shape, shape);
      return known.lines;
    }
    shelf.count++;
    shelf.characters += shape.message.length;
    const lines = new RangeBuilder();
    this.entries.set(key, { shape: copyOf(shape, key), lines });
    return lines;
  }

  clone(): ShapeTable {
    const copy = new ShapeTable(this.most);
    for (const [key, { shape, lines }] of this.entries) {
      copy.entries.set(key, { shape: copyOf(shape, key), lines: lines.clone() });
    }
    copy.shelves = new Map([...this.shelves].map(([level, shelf]) => [level, { ...shelf }]));
    return copy;
  }

  /** Of the shapes so far. The table stays usable. */
  async kinds(): Promise<Kind[]> {
    const soFar = [...this.entries.values()].map(({ shape, lines }) => ({
      shape,
      records: shape.records,
      lines: lines.finish(),
    }));
    const shapes: Kind[] = [];
    for (const { shape, records, lines } of soFar) {
      shapes.push({ template: templateFor(shape), records, lines, example: shape.example });
      await pace();
    }
    return kindsOf(shapes);
  }

  private languageOf(level: Level | undefined): Set<number> {
    const uses = new Map<number, number>();
    for (const { shape } of this.entries.values()) {
      if (shape.level === level) for (const hash of shape.hashes) uses.set(hash, (uses.get(hash) ?? 0) + 1);
    }
    const telling = new Tokens([...TELLING_WORDS].join(' '));
    const hashes = Array.from({ length: telling.count }, (_, i) => telling.hashAt(i));
    return new Set([...hashes, ...[...uses].flatMap(([hash, count]) => (count >= LEAST_USES ? hash : []))]);
  }
}

function copyOf({ level, isInner, exception, example, message, hashes, varied, records }: Shape, key: number): Shape {
  return { key, level, isInner, exception, example, message, hashes: hashes.slice(), varied: varied.slice(), records };
}

function takeIn(known: Shape, { hashes, varied, records }: Shape): void {
  known.records += records;
  for (let i = 0; i < varied.length; i++) known.varied[i] |= varied[i];
  for (let i = 0; i < hashes.length; i++) if (hashes[i] !== known.hashes[i]) known.varied[i >>> 5] |= 1 << i;
}

// The keys of entries that take in several shapes are below zero.
const otherKeyOf = ({ level = -1, isInner }: Shape): number => -2 * level - 3 - Number(isInner);

/** A late message that is unlike the flood in its length or in a known word still gets an entry to itself. */
function roughKeyOf(shape: Shape, language: ReadonlySet<number>): number {
  const tokens = new Tokens(shape.message);
  let [a, b] = [seedOf(shape), tokens.count];
  for (let i = 0; i < tokens.count; i++) {
    const type = tokens.typeAt(i);
    const isRare = (type === Token.word || type === Token.glyph) && !language.has(tokens.hashAt(i));
    a = mixed(a, isRare ? Number(tokens.hasGap(i)) : tokens.shapeAt(i));
    b = mixed(b + a, i);
  }
  return -keyFrom(a, b) - 32;
}

function templateFor(shape: Shape): Template {
  const template = templateOf(shape);
  const isWordless = template.parts.some(({ isOpen }) => isOpen) && !template.parts.some(isWording);
  const isOther = isWordless || shape.key === otherKeyOf(shape);
  return isOther ? otherTemplate(shape) : template;
}
