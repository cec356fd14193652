// Finds the format whose signature a line has.
import type { HeaderFormat } from './formats/format';
import { LEVEL_WORDS } from './levels';
import { escapeRegex, Sticky } from './regexes';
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
  readonly before: Sticky;
  readonly after?: Sticky;
  readonly opensWithTime: boolean;
}

interface List {
  readonly all: readonly Signature[];
  /** One test that rules out all but the `unscreened`, as it does for most lines. */
  readonly screen: Sticky;
  readonly unscreened: readonly Signature[];
}

const USUAL_LEVEL = levelGroup(LEVEL_WORDS.flatMap((word) => [word.toUpperCase(), word]));

/** Its regexes take long to compile, so one serves every log. */
export class Signatures {
  private readonly stampFirst: List;
  private readonly others: List;

  /** Where two formats fit a line, the earlier is meant. */
  constructor(formats: readonly HeaderFormat[]) {
    const signatures = formats.flatMap((format) => format.signatures.map((source) => compile(format, source)));
    this.stampFirst = listOf(signatures.filter(({ opensWithTime }) => opensWithTime));
    this.others = listOf(signatures.filter(({ opensWithTime }) => !opensWithTime));
  }

  /** `proven` names the formats that count though they need proof. */
  fit(text: string, proven: readonly string[], accept: (fit: Fit) => boolean): Fit | undefined {
    const firstEnd = timestampEnd(text, 0, true);
    const list = firstEnd === undefined ? this.others : this.stampFirst;
    const mayFit = list.screen.endAt(text, firstEnd ?? 0) !== undefined;
    for (const { format, before, after } of mayFit ? list.all : list.unscreened) {
      const at = format.needsProof && !proven.includes(format.name) ? undefined : before.endAt(text, 0);
      if (at === undefined) continue;
      const stampEnd = !after ? 0 : at === 0 ? firstEnd : timestampEnd(text, at, true);
      if (stampEnd === undefined) continue;
      const end = after ? after.endAt(text, stampEnd) : at;
      if (end === undefined) continue;
      const groups = { ...before.groupsAt(text, 0), ...after?.groupsAt(text, stampEnd) };
      const fit = { format, groups, stampAt: after ? at : 0, stampEnd, end };
      if (accept(fit)) return fit;
    }
    return undefined;
  }
}

function levelGroup(spellings: readonly string[]): string {
  const longestFirst = spellings.toSorted((a, b) => b.length - a.length);
  return `(?<level>${longestFirst.map(escapeRegex).join('|')})`;
}

function compile(format: HeaderFormat, source: string): Signature {
  const level = (): string => (format.levels ? levelGroup(Object.keys(format.levels)) : USUAL_LEVEL);
  const [before, after] = source.split('{time}').map((part) => new Sticky(part.replace('{level}', level)));
  return { format, before, after, opensWithTime: /^(?:\(\?=[^()]*\))?\{time\}/.test(source) };
}

function listOf(all: readonly Signature[]): List {
  const screenOf = ({ format, before, after, opensWithTime }: Signature): string =>
    format.needsProof ? '' : ((opensWithTime ? after : before)?.source ?? '');
  const sources = all.map(screenOf).filter(Boolean);
  return {
    all,
    screen: new Sticky(sources.join('|').replace(/\(\?<\w+>/g, '(?:')),
    unscreened: all.filter((signature) => screenOf(signature) === ''),
  };
}
