// The sampled lines of a run, each in its step, and how the run ended.
import { BITS, Row, type SampledLine, type Step } from './row';
import { ALWAYS_CONCLUDES, stepNameIn, type RunnerWord } from './runners';
import { markTestOutput } from './test-output';

const MOST_QUOTED = 60;
const WARNINGS_ARE_FATAL =
  /warnings?(?: being)? treated as errors?\)?\W*$|warnings found and -Werror|found too many warnings/i;

/** Unless a runner or a tool has said how the run went, that is `unknown`. */
export type Verdict = 'failed' | 'passed' | 'unknown';

export interface Transcript {
  readonly rows: readonly Row[];
  readonly verdict: Verdict;
  /** The index of the runner's first word that something failed, or else the count of the rows. */
  readonly anchor: number;
  /** The rows before this one were followed by a tool's word that all was well. */
  readonly settled: number;
}

export function transcriptOf(lines: readonly SampledLine[]): Transcript {
  const rows = rowsOf(lines);
  markSteps(rows);
  markTestOutput(rows);
  markFatalWarnings(rows);
  const indexOf = (word: RunnerWord): number => rows.findIndex(({ runnerWord }) => runnerWord === word);
  const passed = rows.findLast(({ runnerWord }) => runnerWord === 'passed');
  const marked = rows.findIndex(({ sampled }) => sampled.text.startsWith('##[error]'));
  // GitHub's last line is the same however a job went, and an action that fails gives no exit code.
  const isOnlyOver = passed?.said.startsWith('Cleaning') === true && marked >= 0;
  if (passed && !isOnlyOver) return { rows, verdict: 'passed', anchor: rows.length, settled: rows.length };
  const anchor = [indexOf('stepFailed'), indexOf('failed'), marked < 0 ? -1 : stepEnd(rows, marked)].find(
    (at) => at >= 0,
  );
  if (anchor !== undefined) return { rows, verdict: 'failed', anchor, settled: 0 };

  if (rows.some(({ said }) => ALWAYS_CONCLUDES.test(said))) {
    return { rows, verdict: 'failed', anchor: rows.length, settled: 0 };
  }
  if (rows.some(isFailingWord)) return { rows, verdict: 'failed', anchor: rows.length, settled: 0 };
  const settled = rows.findLastIndex((row) => row.has(BITS.passedTally)) + 1;
  return { rows, verdict: settled > 0 ? 'passed' : 'unknown', anchor: rows.length, settled };
}

/** A terminal inside a terminal ends each line twice. Those empty lines part nothing, and are left out. */
function rowsOf(lines: readonly SampledLine[]): Row[] {
  const isEmpty = (at: number): boolean => lines[at]?.text === '';
  const alternates = (at: number, way: number): boolean =>
    [2, 4].every((far) => isEmpty(at + way * far)) && [1, 3].some((far) => !isEmpty(at + way * far));
  return lines.flatMap((line, at) => {
    if (isEmpty(at) && !isEmpty(at - 1) && (alternates(at, 1) || alternates(at, -1))) return [];
    return Object.assign(new Row(line), { follows: line.line === lines[at - 1]?.line + 1 });
  });
}

/** The tests of a tool may print a failure on purpose, and then it ends well all the same. */
function isFailingWord(row: Row, index: number, rows: readonly Row[]): boolean {
  if (row.has(BITS.gate)) return row.sampled.message === undefined;
  if (!row.has(BITS.epilogue | BITS.failedTally) || row.said.endsWith('(ignored)')) return false;
  const overrules = ({ said }: Row): boolean =>
    !row.has(BITS.failedTally) || /^(?:BUILD SUCCESS|OK(?: \(.*\))?$|=+ .*\d passed)/.test(said);
  return !rows.slice(index + 1).some((later) => later.has(BITS.passedTally) && overrules(later));
}

function stepEnd(rows: readonly Row[], from: number): number {
  const end = rows.findIndex((row, i) => i > from && row.step !== rows[from].step);
  return end < 0 ? rows.length : end;
}

/** A runner's echo of a script counts as its chatter. */
function markSteps(rows: readonly Row[]): void {
  let step: Step = {};
  let isEcho = false;
  rows.forEach((row, i) => {
    if (row.runnerWord === 'step') {
      step = { name: stepNameIn(row.sampled.text) };
      isEcho = row.said.startsWith('##[group]');
    } else if (row.runnerWord === 'echoEnd' || !row.follows) isEcho = false;
    else if (isEcho) row.runnerWord ??= 'chatter';
    row.step = step;
    // Travis quotes the whole script of a step when it says how that went.
    if (!row.said.startsWith('The command "') && /" (?:failed and )?exited with \d/.test(row.said)) {
      const first = rows.findLastIndex(
        ({ said }, at) => at < i && i - at < MOST_QUOTED && said.startsWith('The command "'),
      );
      for (const quoted of first < 0 ? [] : rows.slice(first, i)) quoted.runnerWord ??= 'chatter';
    }
  });
}

/** A tool may say only at its end that its warnings have failed the run. */
function markFatalWarnings(rows: readonly Row[]): void {
  const at = rows.findLastIndex(({ said }) => WARNINGS_ARE_FATAL.test(said));
  // A compiler that says so has called them errors already.
  if (at < 0 || rows[at].said.startsWith('cc1')) return;
  rows[at].setSigns(BITS.epilogue);
  for (const row of rows.slice(0, at)) {
    const isPlaced = row.step === rows[at].step && row.has(BITS.warning) && row.has(BITS.place);
    if (isPlaced && !/\bnote: /i.test(row.said)) row.setSigns(BITS.diagnostic | BITS.place);
  }
}
