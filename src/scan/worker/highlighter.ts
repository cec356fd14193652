import { LineRegex, type Span } from '../../criteria/line-regex';
import { parseCriterion } from '../../criteria/parse-criterion';
import { patternOf } from '../../criteria/pattern';
import { isTextTerm, soughtTerms } from '../../criteria/query';
import { offsetsWithEscapes, withoutEscapes } from '../../files/escapes';
import type { Plan } from '../jobs';
import type { Pulse } from '../watchdog';

const MOST_SPANS_IN_A_LINE = 200;

/** Finds the text that makes a line match. */
export class Highlighter {
  private readonly regexes: readonly LineRegex[];

  constructor(
    private readonly plan: Plan,
    private readonly pulse: Pulse,
  ) {
    const patterns = soughtTerms(parseCriterion(plan.search))
      .filter(isTextTerm)
      .map((term) => patternOf(term, plan.search));
    this.regexes = patterns.filter(({ source }) => source !== '').map((pattern) => new LineRegex(pattern, plan.linear));
  }

  /** In order of their starts. The line may hold escape sequences, as it does in an editor. */
  spans(line: string, most = MOST_SPANS_IN_A_LINE): Span[] {
    const shown = this.plan.search.keepEscapes ? line : withoutEscapes(line);
    const spans = this.regexes.flatMap((regex) => this.watched(regex, shown, most)).sort((a, b) => a[0] - b[0]);
    if (shown.length === line.length) return spans;
    const offsetOf = offsetsWithEscapes(line);
    return spans.map(([start, end]) => [offsetOf(start), offsetOf(end - 1) + 1]);
  }

  private watched(regex: LineRegex, line: string, most: number): Span[] {
    if (regex.backtracks) this.pulse.enter(0);
    try {
      return regex.spans(line, most);
    } finally {
      this.pulse.leave();
    }
  }
}
