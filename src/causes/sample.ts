// Which lines of a log its causes are sought in. They are chosen by its kinds, and their number is bounded.
import type { Kind } from '../kinds/kind';
import { firstMessage, reportsFailure } from '../kinds/template';
import { STAMP_ON_EVERY_LINE } from '../logs/formats/wrappers';
import type { Layout } from '../logs/layout';
import { levelNamed } from '../logs/levels';
import { clip } from '../ranges/algebra';
import { rangeSetOf } from '../ranges/builder';
import type { LineRange, RangeSet } from '../ranges/range-set';
import { MOST_CAUSES } from './cause';
import { runnerWordIn } from './runners';
import { SUSPECT } from './score';
import { Row } from './row';

const BEFORE_ANCHOR = 1500;
const AFTER_ANCHOR = 200;
const MOST_SUSPECTS = 40;
const AROUND_SUSPECT = { before: 5, after: 30 };
const MOST_RECORD_LINES = 60;
/** An error that comes this shortly before a flood of others is likely to have set it off. */
const BURST_LINES = 50;

export function sampleOf(kinds: readonly Kind[], totalLines: number, records: readonly LineRange[]): RangeSet {
  const said = kinds.map((kind) => {
    const message = firstMessage(kind.template);
    // The message of a runner's line may lack the tag that gave it its level.
    const word = runnerWordIn(message) ?? (isError(kind) ? runnerWordIn(`##[error]${message}`) : undefined);
    return { kind, message, word };
  });
  const failures = said.filter(({ word }) => word === 'stepFailed');
  const anchor = failures.reduce((least, { kind }) => Math.min(least, kind.example.first), totalLines);
  const window = { first: anchor - BEFORE_ANCHOR, last: anchor + AFTER_ANCHOR };

  const outside = said
    .filter(({ kind, message }) => kind.example.first < window.first && (isError(kind) || SUSPECT.test(message)))
    .slice(-10 * MOST_SUSPECTS)
    .flatMap(({ kind, message }) => {
      const { isEvidence } = new Row({ line: 0, text: message });
      const lines = [kind.example.first, kind.lines.previousBefore(window.first)?.first ?? kind.example.first];
      return lines.map((line) => ({ line, isEvidence }));
    });
  const suspects = outside
    .sort((a, b) => Number(b.isEvidence) - Number(a.isEvidence) || b.line - a.line)
    .map(({ line }) => line);
  const steps = said
    .filter(({ word }) => word === 'step')
    .flatMap(({ kind }) => kind.lines.previousBefore(window.first)?.first ?? [])
    .filter((line) => line < window.first);
  const lastStep = steps.reduce((a, b) => Math.max(a, b), 0);
  const ranges = [
    window,
    { first: totalLines - AFTER_ANCHOR, last: totalLines },
    { first: lastStep, last: lastStep },
    ...[...new Set(suspects)]
      .slice(0, MOST_SUSPECTS)
      .map((line) => ({ first: line - AROUND_SUSPECT.before, last: line + AROUND_SUSPECT.after })),
    ...records,
  ];
  return clip(rangeSetOf(ranges.map(({ first, last }) => ({ first: Math.max(1, first), last }))), totalLines);
}

const isError = ({ template }: Kind): boolean => (template.level ?? 0) >= levelNamed('error');

/** Most of its lines are a logger's, and not those of tools that a runner may have stamped. */
export function readsLikeService({ style, isLoose, proven }: Layout, kinds: readonly Kind[]): boolean {
  const linesOf = (some: readonly Kind[]): number => some.reduce((sum, { lines }) => sum + lines.lineCount, 0);
  const levelled = kinds.filter(({ template }) => template.level !== undefined);
  const isOwnStamp = !isLoose && !proven.includes(STAMP_ON_EVERY_LINE);
  return style === 'stamped' && (isOwnStamp || linesOf(levelled) * 2 >= linesOf(kinds));
}

/** The first record of each kind that failed: by level, and then the rare, the first of a burst, and a last word. */
export function failedRecords(kinds: readonly Kind[], totalLines: number): LineRange[] {
  const failed = kinds.filter((kind) => !kind.template.isOther && (isError(kind) || reportsFailure(kind.template)));
  const floods = failed.toSorted((a, b) => b.records - a.records).slice(0, MOST_SUSPECTS);
  const scoreOf = (kind: Kind): number => {
    const { records, example, lines } = kind;
    const follows = (other: Kind): boolean =>
      other.records > records &&
      other.example.first > example.first &&
      other.example.first - example.last <= BURST_LINES;
    const level = isError(kind) ? (kind.template.level ?? 0) : 0;
    const isLast = lines.has(totalLines) && records === 1;
    return level * 100 - Math.log2(records) + (floods.some(follows) ? 3 : 0) + (isLast ? 2 : 0);
  };
  return failed
    .map((kind) => ({ kind, score: scoreOf(kind) }))
    .sort((a, b) => b.score - a.score)
    .slice(0, MOST_CAUSES)
    .map(({ kind: { example } }) => ({
      ...example,
      last: Math.min(example.last, example.first + MOST_RECORD_LINES - 1),
    }));
}
