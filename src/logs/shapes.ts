// Finds the format whose shape a line has.
import type { ShapedFormat } from './formats/format';
import { LEVEL_WORDS } from './levels';
import { escapeRegex, matchesAt } from './regexes';
import { timestampEnd } from './time/timestamp';

export interface Fit {
  readonly format: ShapedFormat;
  readonly groups: Readonly<Record<string, string | undefined>>;
  /** Where the timestamp is. Both are 0 if the shape has none. */
  readonly stampAt: number;
  readonly stampEnd: number;
  readonly end: number;
}

/** The source of all timestamps is long, so a shape is kept as what comes before its `{time}` and what comes after. */
interface Shape {
  readonly format: ShapedFormat;
  readonly before: RegExp;
  readonly after?: RegExp;
  readonly opensWithTime: boolean;
}

const USUAL_LEVEL = LEVEL_WORDS.flatMap((word) => [word.toUpperCase(), word]);

const built = new Map<string, Shapes>();

export class Shapes {
  private readonly stampFirst: readonly Shape[];
  private readonly others: readonly Shape[];
  /** One test that rules out all of a list, as it does for most lines. */
  private readonly anyAfter: RegExp;
  private readonly anyBefore: RegExp;

  /** Where two formats fit a line, the earlier is meant. Their regexes are built once. */
  static of(formats: readonly ShapedFormat[]): Shapes {
    const key = formats.map(({ name }) => name).join();
    const shapes = built.get(key) ?? new Shapes(formats);
    built.set(key, shapes);
    return shapes;
  }

  private constructor(formats: readonly ShapedFormat[]) {
    const shapes = formats.flatMap((format) => format.shapes.map((source) => compile(format, source)));
    this.stampFirst = shapes.filter(({ opensWithTime }) => opensWithTime);
    this.others = shapes.filter(({ opensWithTime }) => !opensWithTime);
    this.anyAfter = union(this.stampFirst.flatMap(({ after }) => after ?? []));
    this.anyBefore = union(this.others.map(({ before }) => before));
  }

  fit(text: string, accept: (fit: Fit) => boolean): Fit | undefined {
    const end = timestampEnd(text, 0, true);
    if (end === undefined ? !matchesAt(this.anyBefore, text, 0) : !matchesAt(this.anyAfter, text, end)) {
      return undefined;
    }
    for (const { format, before, after } of end === undefined ? this.others : this.stampFirst) {
      if (!matchesAt(before, text, 0)) continue;
      const stampAt = after ? before.lastIndex : 0;
      const stampEnd = !after ? 0 : stampAt === 0 ? end : timestampEnd(text, stampAt, true);
      if (stampEnd === undefined || (after && !matchesAt(after, text, stampEnd))) continue;
      const groups = { ...groupsAt(before, text, 0), ...(after && groupsAt(after, text, stampEnd)) };
      const fit = { format, groups, stampAt, stampEnd, end: (after ?? before).lastIndex };
      if (accept(fit)) return fit;
    }
    return undefined;
  }
}

function compile(format: ShapedFormat, source: string): Shape {
  const spellings = format.levels ? Object.keys(format.levels) : USUAL_LEVEL;
  const level = `(?<level>${spellings
    .toSorted((a, b) => b.length - a.length)
    .map(escapeRegex)
    .join('|')})`;
  const [before, after] = source.split('{time}').map(
    (part) =>
      new RegExp(
        part.replace('{level}', () => level),
        'y',
      ),
  );
  return { format, before, after, opensWithTime: /^(?:\(\?=[^()]*\))?\{time\}/.test(source) };
}

function union(regexes: readonly RegExp[]): RegExp {
  return new RegExp(regexes.map(({ source }) => source.replace(/\(\?<\w+>/g, '(?:')).join('|'), 'y');
}

function groupsAt(regex: RegExp, text: string, at: number): Fit['groups'] | undefined {
  regex.lastIndex = at;
  return regex.exec(text)?.groups;
}
