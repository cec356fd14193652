// Gathers the shapes of a whole log, in bounded memory.
import type { Level } from '../logs/levels';
import { pace } from '../pace';
import { RangeBuilder } from '../ranges/builder';
import { openPlaces, placesOf } from './join';
import { kindsOf, type Kind } from './kind';
import { noteValues, type Shape } from './shape';
import { openPart, templateOf, type Template } from './template';

/** For each level, so that a flood of chatter leaves room for warnings and worse. */
const MOST_SHAPES = 5000;
const MOST_CHARACTERS = 400 * MOST_SHAPES;

interface Entry {
  readonly shape: Shape;
  readonly lines: RangeBuilder;
  /** Of an entry that has taken in other shapes. */
  template?: Template;
}

interface Shelf {
  count: number;
  characters: number;
  /** Set once it is full: the places that are known to take many values. A shape that has one still finds its kind. */
  catchers?: Set<number>;
}

/** Shapes must come in the order in which they first occur. Which of them get in then depends on the log alone. */
export class ShapeTable {
  private entries = new Map<number, Entry>();
  private shelves = new Map<Level | undefined, Shelf>();

  constructor(private readonly most = MOST_SHAPES) {}

  /** Returns where the lines of the shape's records go. */
  async add(shape: Shape): Promise<RangeBuilder> {
    await pace();
    const known = this.entries.get(shape.key);
    if (known) {
      known.shape.records += shape.records;
      noteValues(known.shape, shape.hashes);
      shape.varied.forEach((varies, i) => (known.shape.varied[i] |= varies));
      return known.lines;
    }
    const shelf = this.shelves.get(shape.level) ?? { count: 0, characters: 0 };
    this.shelves.set(shape.level, shelf);
    if (shelf.count >= this.most || shelf.characters >= MOST_CHARACTERS) return this.addToFull(shape, shelf);
    shelf.count++;
    shelf.characters += shape.message.length;
    return this.enter(shape).lines;
  }

  clone(): ShapeTable {
    const copy = new ShapeTable(this.most);
    for (const [key, { shape, lines, template }] of this.entries) {
      copy.entries.set(key, { shape: { ...shape, varied: shape.varied.slice() }, lines: lines.clone(), template });
    }
    copy.shelves = new Map([...this.shelves].map(([level, shelf]) => [level, { ...shelf }]));
    return copy;
  }

  /** The table is used up. */
  async finish(): Promise<Kind[]> {
    const shapes: Kind[] = [];
    for (const entry of this.entries.values()) {
      const { records, example } = entry.shape;
      shapes.push({ template: templateFor(entry), records, example, lines: entry.lines.seal() });
      await pace();
    }
    this.entries = new Map();
    return kindsOf(shapes);
  }

  private enter(shape: Shape, template?: Template): Entry {
    const entry = { shape, lines: new RangeBuilder(), template };
    this.entries.set(shape.key, entry);
    return entry;
  }

  private async addToFull(shape: Shape, shelf: Shelf): Promise<RangeBuilder> {
    const catchers = (shelf.catchers ??= await this.catchersOf(shape.level));
    const template = templateOf(shape);
    const place = placesOf(template).find(({ key }) => catchers.has(key));
    // Each place that catches has an entry of its own, with a key below zero, as "Other" has.
    const key = place ? -place.key - 16 : -(shape.level ?? -1) - 2;
    const own = place
      ? {
          ...template,
          parts: template.parts.toSpliced(
            place.from,
            place.to - place.from,
            openPart(template.parts[place.from].hasGap),
          ),
        }
      : { level: shape.level, exception: undefined, parts: [], isCut: false, isOther: true };
    const entry = this.entries.get(key) ?? this.enter({ ...shape, key, records: 0 }, own);
    entry.shape.records += shape.records;
    entry.template = {
      ...own,
      parts: templateFor(entry).parts.map((part, i) =>
        own.parts[i].varies || own.parts[i].text !== part.text ? { ...part, varies: true } : part,
      ),
    };
    return entry.lines;
  }

  private async catchersOf(level: Level | undefined): Promise<Set<number>> {
    const templates: Template[] = [];
    for (const entry of this.entries.values()) {
      if (entry.shape.level === level) templates.push(templateFor(entry));
      await pace();
    }
    return openPlaces(templates);
  }
}

const templateFor = ({ template, shape }: Entry): Template => template ?? templateOf(shape);
