// Finds the format whose signature a line has.
import type { HeaderFormat } from './formats/format';
import { LEVEL_WORDS } from './levels';
import { escapeRegex, matchesAt } from './regexes';
import { timestampEnd } from './time/timestamp';

export interface Fit {
  readonly format: HeaderFormat;
  readonly groups: Readonly<Record<string, string | undefined>>;
  /** Where the timestamp is. Both are 0 if the signature has none. */
  readonly stampAt: number;
  readonly stampEnd: number;
  readonly end: number;
}

/** The source of all timestamps is long, so a signature is kept as what comes before its `{time}` and what comes after. */
interface Signature {
  readonly format: HeaderFormat;
  readonly before: RegExp;
  readonly after?: RegExp;
  readonly opensWithTime: boolean;
}

const USUAL_LEVEL = LEVEL_WORDS.flatMap((word) => [word.toUpperCase(), word]);

const built = new Map<string, Signatures>();

export class Signatures {
  private readonly stampFirst: readonly Signature[];
  private readonly others: readonly Signature[];
  /** One test that rules out all of a list, as it does for most lines. */
  private readonly anyAfter: RegExp;
  private readonly anyBefore: RegExp;

  /** Where two formats fit a line, the earlier is meant. Their regexes are built once. */
  static of(formats: readonly HeaderFormat[]): Signatures {
    const key = formats.map(({ name }) => name).join();
    const signatures = built.get(key) ?? new Signatures(formats);
    built.set(key, signatures);
    return signatures;
  }

  private constructor(formats: readonly HeaderFormat[]) {
    const signatures = formats.flatMap((format) => format.signatures.map((source) => compile(format, source)));
    this.stampFirst = signatures.filter(({ opensWithTime }) => opensWithTime);
    this.others = signatures.filter(({ opensWithTime }) => !opensWithTime);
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

function compile(format: HeaderFormat, source: string): Signature {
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
