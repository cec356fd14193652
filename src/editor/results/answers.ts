// What a command returns to a program. That cannot see the mark on a row, so it gets no partial answer.
import { Fault } from '../../fault';
import { factsOf, type KindFacts } from '../../kinds/kind';
import { pace } from '../../pace';
import { rangeSetOf } from '../../ranges/builder';
import type { RangeSet } from '../../ranges/range-set';
import { NO_MATCHES, summarize } from '../../ranges/summary';
import { settings } from '../settings';
import { isSingle, type Target } from '../sources/expand';
import { pathFrom } from '../sources/uris';
import { causesOf, withCauses } from './focus';
import { caveatOf, rangesOf, sharedKindsOf, type Result } from './result';
import type { Started } from './start';

export interface Answer {
  readonly summary: string;
  readonly matchedLines: number;
  readonly totalLines: number;
  readonly rangeCount: number;
}

export interface OverviewAnswer {
  readonly totalLines: number;
  readonly causes: readonly { readonly line: number; readonly summary: string; readonly text: string }[];
  readonly kinds: readonly (KindFacts & { readonly summary: string })[];
}

export function answerOf(target: Target, { results, totalLines }: Started): Answer {
  requireWhole(target, results);
  const sets = results.map(rangesOf);
  return {
    summary: summaryOfAll(
      target,
      results.map((result, i) => [result, sets[i]]),
    ),
    matchedLines: sets.reduce((sum, { lineCount }) => sum + lineCount, 0),
    totalLines,
    rangeCount: sets.reduce((sum, { rangeCount }) => sum + rangeCount, 0),
  };
}

export async function overviewAnswerOf(target: Target, { results, totalLines }: Started): Promise<OverviewAnswer> {
  requireWhole(target, results);
  const kinds: OverviewAnswer['kinds'][number][] = [];
  for (const shared of await sharedKindsOf(results)) {
    kinds.push({
      ...factsOf(shared),
      summary: summaryOfAll(
        target,
        shared.members.map(({ log, kind }) => [results[log], kind.lines]),
      ),
    });
    await pace();
  }
  const causes = withCauses(results).flatMap((result) =>
    causesOf(result).map(({ line, range, text }) => ({
      line,
      summary: summaryOfAll(target, [[result, rangeSetOf([range])]]),
      text,
    })),
  );
  return { totalLines, causes, kinds };
}

function requireWhole({ faults }: Target, results: readonly Result[]): void {
  if (faults.length > 0) throw new Fault(`${faults[0]} The result is incomplete.`);
  for (const result of results) {
    const caveat = caveatOf(result);
    if (caveat) throw new Fault(`${result.log.name}: ${caveat.reason} The result is ${caveat.kind}.`);
  }
}

/** Of several logs, a line for each. */
function summaryOfAll(target: Target, parts: readonly (readonly [Result, RangeSet])[]): string {
  const maxLength = Math.max(20, settings.maxSummaryLength() / parts.length);
  const rows = parts.map(
    ([{ log }, lines]) =>
      (isSingle(target) ? '' : `${pathFrom(target.uri, log.uri)}: `) + summarize(lines, { maxLength }),
  );
  return rows.join('\n') || NO_MATCHES;
}
