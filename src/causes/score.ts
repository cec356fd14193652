// A person goes to where the run ended badly, looks upward past the epilogue and the tally, and stops at the first
// specific complaint. This gives each line a score that does the same.
import { levelNamed } from '../logs/levels';
import { testEnd } from './passage';
import { CLOSING, HARMLESS, signSet, type Row } from './row';
import { SIGN_NAMES, SIGNS, SURROUNDINGS, type Surrounding } from './signs';
import type { Transcript } from './transcript';

export interface Candidate {
  /** Among the rows. */
  readonly index: number;
  readonly surroundings: Record<Surrounding, number>;
  readonly score: number;
}

const NEAR = 3;
const MOST_TESTS = 200;
const [HEADING, FRAME, PASSING, WARNING] = [
  signSet('heading'),
  signSet('frame'),
  signSet('passing'),
  signSet('warning'),
];
const COMPLAINT = signSet('reason', 'labelled', 'failure', 'badStatus', 'findings', 'place');
/** A line with no sign at all may still be the cause, if it is this close to the anchor. */
const PLAIN_REACH = 40;
/** Outside the step that failed, only lines with one of these words are looked at. */
export const SUSPECT =
  /error|fail|fatal|exception|panic|assert|not ok|can ?not|could not|not found|denied|fault|killed|undefined|[✕✖✗●]|^\s*\d+\) /i;

const gist = ({ said }: Row): string => said.replace(/\d+/g, '0');

/** Best first. */
export function candidatesIn({ rows, anchor, settled }: Transcript): Candidate[] {
  const failedStep = rows[Math.min(anchor - (rows.at(anchor)?.runnerWord === 'step' ? 1 : 0), rows.length - 1)]?.step;
  const isAnchored = failedStep?.name !== undefined && rows.at(anchor)?.runnerWord !== 'failed';
  const spoken = [...rows.keys()].filter((index) => {
    const row = rows[index];
    const isOutside = isAnchored && (row.step !== failedStep || index > anchor);
    return index >= settled && !row.isBlank && !row.runnerWord && (!isOutside || SUSPECT.test(row.said));
  });
  const repeats = new Map<string, number>();
  for (const index of spoken) repeats.set(gist(rows[index]), (repeats.get(gist(rows[index])) ?? 0) + 1);
  const above = spoken.findLastIndex((index) => index < anchor);
  const lastWord = spoken.findLastIndex((index) => index < anchor && !rows[index].has(CLOSING | FRAME));
  const isInStep = (index: number): boolean => !isAnchored || rows[index].step === failedStep;
  const inTests = new Set<number>();
  for (const index of spoken
    .filter((each) => isInStep(each) && each < anchor && rows[each].has(HEADING))
    .slice(-MOST_TESTS)) {
    for (let at = index, last = testEnd(rows, index); at <= last; at++) inTests.add(at);
  }
  const isFirstRate = (index: number): boolean =>
    inTests.size === 0 || (inTests.has(index) && !rows[index].has(HEADING));
  const firstEvidence = spoken.find((index) => isInStep(index) && rows[index].isEvidence && isFirstRate(index));

  let failures = 0;
  const candidates = spoken.flatMap((index, at): Candidate[] => {
    const row = rows[index];
    if (row.has(HARMLESS) || !/\p{L}/u.test(row.said)) return [];
    const opensTagged = opensTaggedLines(rows, index);
    if (!row.isEvidence && !row.has(COMPLAINT) && !opensTagged && (at > above || above - at > PLAIN_REACH)) return [];
    const around = (from: number, to: number): Row[] =>
      spoken
        .slice(Math.max(0, at + from), at + to + 1)
        .flatMap((other) => (other !== index && Math.abs(rows[other].line - row.line) <= 3 * NEAR ? rows[other] : []));
    const distance = Math.abs((rows.at(anchor) ?? rows[rows.length - 1]).line - row.line);
    const surroundings = {
      distance: Math.log2(1 + distance / 8),
      afterAnchor: Number(index > anchor),
      earlierStep: Number(index < anchor && !isInStep(index)),
      repeats: Math.log2(repeats.get(gist(row)) ?? 1),
      firstEvidence: Number(index === firstEvidence),
      failuresAbove: Math.log2(1 + (row.isEvidence && isInStep(index) ? failures++ : 0)),
      evidenceNear: Number(around(-NEAR, NEAR).some((each) => each.isEvidence)),
      inTest: Number(inTests.has(index) && !row.has(HEADING)),
      besideTests: Number(inTests.size > 0 && !inTests.has(index)),
      explained: Number(row.has(HEADING) && around(1, 2 * NEAR).some((each) => each.isEvidence && !each.has(HEADING))),
      underWarning: Number(!row.isEvidence && row.indent > 0 && around(-NEAR, -1).some((each) => each.has(WARNING))),
      lastWord: Number(at === lastWord),
      passingBelow: Number(around(1, NEAR).some((each) => each.has(PASSING))),
      logged: Number(row.sampled.message !== undefined),
      errorLevel: Number((row.sampled.level ?? 0) >= levelNamed('error')),
      opensTagged: Number(opensTagged),
    };
    return [{ index, surroundings, score: scoreOf(row, surroundings) }];
  });
  return candidates.sort((a, b) => b.score - a.score || a.index - b.index);
}

function opensTaggedLines(rows: readonly Row[], index: number): boolean {
  const { tag, hasErrorTag } = rows[index];
  if (!hasErrorTag || rows[index].has(CLOSING) || rows.at(index + 1)?.tag !== tag) return false;
  let at = index - 1;
  while (rows[at]?.tag === tag && (rows[at].isBlank || rows[at].has(CLOSING))) at--;
  return rows[at]?.tag !== tag;
}

function scoreOf(row: Row, surroundings: Candidate['surroundings']): number {
  let score = 0;
  SIGN_NAMES.forEach((name, bit) => (score += row.has(1 << bit) ? SIGNS[name].weight : 0));
  for (const [name, weight] of Object.entries(SURROUNDINGS)) score += weight * surroundings[name as Surrounding];
  return score;
}
