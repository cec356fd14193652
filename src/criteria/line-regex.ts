import type { RE2JS } from 're2js';
import { Fault } from '../fault';
import { linearRegexOf } from './linear-regex';
import { type Pattern, regexOf } from './pattern';

/** Offsets in a line: the start, and the end, which is not included. */
export type Span = readonly [number, number];

/** A pattern, ready to be tried on single lines. Only ever run it in a worker: it may never return. */
export class LineRegex {
  private readonly backtracking: RegExp;
  private linear: RE2JS | undefined;

  /** With `preferLinear`, the linear-time engine is used if it can run the pattern. */
  constructor(
    private readonly pattern: Pattern,
    preferLinear: boolean,
  ) {
    this.backtracking = regexOf(pattern);
    if (preferLinear) this.linear = linearRegexOf(pattern);
  }

  get backtracks(): boolean {
    return this.linear === undefined;
  }

  test(line: string): boolean {
    if (this.linear) return this.linear.test(line);
    try {
      return this.backtracking.test(line);
    } catch {
      return this.fallBack().test(line);
    }
  }

  /** The first `most` matches that are not empty. */
  spans(line: string, most: number): Span[] {
    if (!this.test(line)) return [];
    const spans: Span[] = [];
    for (const span of this.linear ? linearSpans(this.linear, line) : backtrackingSpans(this.backtracking, line)) {
      if (span[1] > span[0] && spans.push(span) === most) break;
    }
    return spans;
  }

  /** V8 runs out of stack on a very long pattern, and on some patterns with a very long line. */
  private fallBack(): RE2JS {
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

function* linearSpans(regex: RE2JS, line: string): Generator<Span> {
  const matcher = regex.matcher(line);
  // Going on from the end of group 1 lets two whole words share the space between them.
  for (let from = 0; from <= line.length && matcher.find(from); from = Math.max(from + 1, matcher.end(1))) {
    yield [matcher.start(1), matcher.end(1)];
  }
}
