import { Fault } from '../fault';
import { linearRegexOf, type LinearRegex } from './linear-regex';
import { regexOf, type Pattern } from './pattern';
import { withWideWords } from './wide-words';

/** Offsets in a line: the start, and the end, which is not included. */
export type Span = readonly [number, number];

/** A pattern, ready to be tried on single lines. Only ever run it in a worker: it may never return. */
export class LineRegex {
  private readonly forAscii: RegExp;
  private readonly forAny: RegExp | undefined;
  private linear: LinearRegex | undefined;

  /** With `preferLinear`, the linear-time engine is used if it can run the pattern. */
  constructor(
    private readonly pattern: Pattern,
    preferLinear: boolean,
  ) {
    this.forAscii = regexOf(pattern, true);
    if (withWideWords(pattern.source) !== pattern.source) this.forAny = regexOf(pattern);
    if (preferLinear) this.linear = linearRegexOf(pattern);
  }

  get backtracks(): boolean {
    return this.linear === undefined;
  }

  test(line: string, isAscii = false): boolean {
    if (this.linear) return this.linear.test(line);
    try {
      return this.backtrackingFor(line, isAscii).test(line);
    } catch {
      return this.fallBack().test(line);
    }
  }

  /** The first `most` matches that are not empty. */
  spans(line: string, most: number): Span[] {
    if (!this.test(line)) return [];
    const spans: Span[] = [];
    for (const span of this.linear ? this.linear.spans(line) : backtrackingSpans(this.backtrackingFor(line), line)) {
      if (span[1] > span[0] && spans.push(span) === most) break;
    }
    return spans;
  }

  private backtrackingFor(line: string, isAscii = false): RegExp {
    return this.forAny && !isAscii && /[^\0-\x7f]/.test(line) ? this.forAny : this.forAscii;
  }

  /** V8 runs out of stack on a very long pattern, and on some patterns with a very long line. */
  private fallBack(): LinearRegex {
    this.linear = linearRegexOf(this.pattern);
    if (!this.linear) throw new Fault('The regex ran out of memory. Try one without backreferences and lookarounds.');
    return this.linear;
  }
}

function* backtrackingSpans(regex: RegExp, line: string): Generator<Span> {
  for (const match of line.matchAll(new RegExp(regex, `${regex.flags}g`))) {
    yield [match.index, match.index + match[0].length];
  }
}
