// Grows a line into what a reader would paste: a test's heading through its assertion, an error with its excerpt,
// an exception with its trace.
import { signSet, type Row } from './row';

/** Indexes of rows. Both ends are in it. */
export interface Passage {
  readonly first: number;
  readonly last: number;
  /** Of its test, if that is too far above to be in it. */
  readonly heading?: number;
}

const MOST_ABOVE = 40;
export const MOST_LINES = 60;
/** A test under a ruled heading ends only at the next rule, and may quote whole functions on its way. */
const RULED = { pattern: /^_{3,} /, mostLines: 400 };
const CONTEXT = 4;
const [HEADING, FRAME, DIAGNOSTIC] = [signSet('heading'), signSet('frame'), signSet('diagnostic')];
const ELSEWHERE = signSet('epilogue', 'failedTally', 'passedTally', 'passing', 'progress');
/** A pointer to more is part of a complaint, and a title is not. */
const ADVICE = signSet('advice');
const COMMAND = signSet('command');
const WARNING = signSet('warning');
const COMPLAINT = signSet('reason', 'labelled', 'failure', 'badStatus', 'findings', 'place', 'assertion');
/** Quoted source code and the marks under it, and the lines of a difference. */
const EXCERPT =
  /^(?:>? *\d* *[|│]|[\^~]+(?: |$)|-->|(?:= )?(?:note|help):|\d+ [-+~] |[-+@] ?|Caused by|symbol:|location:|\S+:\d+:\d+: note:)/;
const RULE = /^[-=_*⎯ ]{10,}$/;
const TRACEBACK = /^Traceback \(/;

export function passageAround(rows: readonly Row[], index: number): Passage {
  const heading = headingAbove(rows, index);
  if (heading !== undefined) {
    const isFar = index - heading > MOST_ABOVE;
    const first = isFar ? index - MOST_ABOVE / 4 : heading;
    const last = Math.max(index, Math.min(testEnd(rows, heading), first + MOST_LINES - 1));
    return isFar ? { first, last, heading } : { first, last };
  }
  const first = startAbove(rows, index);
  let last = index;
  for (let at = index + 1; at - first < MOST_LINES && follows(rows, at); at++) {
    if (rows[at].isBlank) continue;
    if (!continues(rows, first, last, at)) break;
    if (!RULE.test(rows[at].said)) last = at;
  }
  return withParagraph(rows, { first, last }, !rows[index].isEvidence || rows[index].has(signSet('gate')));
}

/** The last row of all that a test has printed. */
export function testEnd(rows: readonly Row[], heading: number): number {
  const most = RULED.pattern.test(rows[heading].said) ? RULED.mostLines : MOST_LINES;
  let last = heading;
  for (let at = heading + 1; at - heading < most && follows(rows, at); at++) {
    if (rows[at].isBlank) continue;
    if (!isInTest(rows, heading, at)) break;
    if (!RULE.test(rows[at].said)) last = at;
  }
  return last;
}

/** A short passage takes the rest of its paragraph along. One of mere words also takes what led up to it. */
function withParagraph(rows: readonly Row[], { first, last }: Passage, isWords: boolean): Passage {
  const { tag } = rows[first];
  const isPlain = (at: number): boolean =>
    !rows[at].isBlank &&
    !isElsewhere(rows[at]) &&
    !rows[at].has(/warn/i.test(tag) && rows[at].tag === tag ? HEADING : HEADING | WARNING) &&
    rows[at].sampled.message === undefined;
  const [top, bottom] = [first - CONTEXT, last + CONTEXT];
  while (last < bottom && last - first < MOST_LINES && follows(rows, last + 1) && isPlain(last + 1)) last++;
  while (isWords && first > top && follows(rows, first) && isPlain(first - 1) && !rows[first].has(COMMAND)) first--;
  return { first: isWords && follows(rows, first) && rows[first - 1].runnerWord === 'step' ? first - 1 : first, last };
}

/** Whether a row comes right after the one before it in the log, and is no runner's. */
function follows(rows: readonly Row[], at: number): boolean {
  return at > 0 && at < rows.length && rows[at].follows && !rows[at].runnerWord;
}

const isElsewhere = (row: Row): boolean =>
  row.runnerWord !== undefined ||
  (row.has(ELSEWHERE) && !row.isEvidence) ||
  (row.has(ADVICE) && !/^(?:See|note)/.test(row.said));

function headingAbove(rows: readonly Row[], index: number): number | undefined {
  if (rows[index].has(DIAGNOSTIC) && !rows[index].has(HEADING)) return undefined;
  for (let at = index; index - at < RULED.mostLines; at--) {
    if (rows[at].has(HEADING)) return index - at <= MOST_ABOVE || RULED.pattern.test(rows[at].said) ? at : undefined;
    if (at < index && isElsewhere(rows[at]) && !isOutcome(rows, at) && rows[at].indent <= rows[index].indent) {
      return undefined;
    }
    if (!follows(rows, at)) return undefined;
  }
  return undefined;
}

/** Right under a test's heading, an exit code is that of the test. */
const isOutcome = (rows: readonly Row[], at: number): boolean =>
  follows(rows, at) && rows[at - 1].has(HEADING) && /\bexit/.test(rows[at].said);

function isInTest(rows: readonly Row[], heading: number, at: number): boolean {
  const row = rows[at];
  const isDeeper = row.indent > rows[heading].indent;
  if (row.has(HEADING)) return isDeeper && at === heading + 1;
  // TAP has a test's details below it, and nothing else.
  if (rows[heading].said.startsWith('not ok')) return isDeeper || /^#(?! (?:Subtest|tests|fail|pass))/.test(row.said);
  return (
    !isElsewhere(row) || isOutcome(rows, at) || (isDeeper && !row.has(signSet('passing', 'passedTally', 'failedTally')))
  );
}

/** Up through a trace or a list to the line that introduces it. */
function startAbove(rows: readonly Row[], index: number): number {
  let first = index;
  for (let at = index - 1; index - at <= MOST_ABOVE && follows(rows, at + 1); at--) {
    const [row, below] = [rows[at], rows[first]];
    if (row.isBlank && at === first - 1 && /^\^+$/.test(rows[at - 1]?.said ?? '')) continue;
    if (row.isBlank || isElsewhere(row) || row.has(WARNING) || TRACEBACK.test(below.said)) break;
    if (
      below.has(DIAGNOSTIC) &&
      below.indent === 0 &&
      !row.has(DIAGNOSTIC) &&
      !/: +(?:In|in|required from) /.test(row.said)
    ) {
      break;
    }
    const belongs =
      below.indent > 0 || row.indent > 0 || row.isEvidence || row.has(COMPLAINT) || /:$|^\^+$/.test(row.said);
    if (!belongs && !/^\^+$/.test(below.said)) break;
    first = at;
  }
  return first;
}

function continues(rows: readonly Row[], first: number, last: number, at: number): boolean {
  const row = rows[at];
  if (isElsewhere(row) || row.has(HEADING) || row.sampled.message !== undefined) return false;
  if (row.has(DIAGNOSTIC) && row.isEvidence && rows[first].has(DIAGNOSTIC) && at <= last + 2) return true;
  if (row.hasErrorTag && rows.slice(last, at).every(({ tag }) => tag === row.tag)) return !/^Usage/.test(row.said);
  const isDeeper = row.indent > rows[first].indent;
  if (row.said.endsWith(':') && follows(rows, at + 1) && rows[at + 1].has(FRAME)) {
    // Python's next traceback is another failure.
    if (at === last + 1 || !TRACEBACK.test(row.said)) return true;
  }
  if (at > last + 1) return row.has(FRAME) || (isDeeper && !row.has(WARNING));
  // One plain line does not part two complaints.
  if (follows(rows, at + 1) && rows[at + 1].isEvidence && !rows[at + 1].has(HEADING) && !row.has(WARNING)) return true;
  if (isDeeper || row.has(FRAME) || EXCERPT.test(row.said) || /^\^/.test(rows.at(at + 1)?.said ?? '')) return true;
  return (
    !row.has(WARNING) &&
    (row.isEvidence || row.has(COMPLAINT) || rows[last].said.endsWith(':') || rows[last].has(FRAME))
  );
}
