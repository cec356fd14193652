// The two ways to match the lines `from` up to `to` of a block. Each adds the runs that are settled, and
// returns the record that waits for its end.
import type { Term } from '../../criteria/query';
import type { OpenMatch } from '../jobs';
import type { BlockTerms } from './block-terms';
import type { LineMask } from './line-mask';
import { type Matcher, narrow } from './matcher';
import type { Runs } from './runs';

export interface Stretch {
  readonly terms: BlockTerms;
  readonly from: number;
  readonly to: number;
  /** The block's place in its job. */
  readonly index: number;
  readonly record: OpenMatch | undefined;
}

/** Each line stands alone, except that it has the level and the time of its record. */
export function matchLines(matcher: Matcher, { terms, from, to, index }: Stretch, runs: Runs): undefined {
  const mask = terms.span(from, to);
  narrow(matcher.query, mask, terms.narrow);
  runs.addMask(mask, index);
}

/** A term holds for all lines of a record if it holds for one. Lines before the first record stand alone. */
export function matchRecords(
  matcher: Matcher,
  { terms, from, to, index, record }: Stretch,
  runs: Runs,
): OpenMatch | undefined {
  const starts: number[] = [];
  for (let line = from; line < to; line++) if (terms.startsRecord(line)) starts.push(line);
  const firstStart = starts.at(0) ?? to;

  const spread = new Map<Term, LineMask>();
  matcher.terms.forEach((term, i) => {
    const found = terms.span(from, to);
    terms.narrow(term, found);
    if (record && (record.found[i] || found.hasAny(from, firstStart))) found.add(from, firstStart);
    starts.forEach(
      (start, next) => found.hasAny(start, starts[next + 1] ?? to) && found.add(start, starts[next + 1] ?? to),
    );
    spread.set(term, found);
  });
  const mask = terms.span(from, to);
  narrow(matcher.query, mask, (term, lines) => lines.keepOnly(spread.get(term) ?? lines));

  const lastStart = starts.at(-1);
  if (record && lastStart !== undefined && (firstStart > from ? mask.has(from) : record.matches)) {
    runs.add(index - record.lines, index);
  }
  const waiting = lastStart ?? (record ? from : to);
  const open = {
    found: [...spread.values()].map((found) => found.has(to - 1)),
    lines: to - waiting + (lastStart === undefined ? (record?.lines ?? 0) : 0),
    matches: mask.has(to - 1),
  };
  mask.remove(terms.span(waiting, to));
  runs.addMask(mask, index);
  return waiting < to ? open : undefined;
}
