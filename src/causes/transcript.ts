// The sampled lines of a run, each with its signs and its step, and how the run ended.
import type { Level } from '../logs/levels';
import { ALWAYS_CONCLUDES, runnerWordIn, stepNameIn, type RunnerWord } from './runners';
import { SIGN_NAMES, SIGNS, type SignName } from './signs';

/** A line of the log without its wrappers. */
export interface SampledLine {
  readonly line: number;
  readonly text: string;
  readonly level?: Level;
  /** A logger wrote it, with a time or keys. Its message is then given too. */
  readonly message?: string;
}

interface Step {
  readonly name?: string;
}

/** Signs are looked for no further in. This also bounds what a hostile line can cost. */
const READ_LENGTH = 300;
const MOST_QUOTED = 60;
/** What build tools and runners put before the output of others. */
const TAG = /^\s*(?:\[(?:ERROR|INFO|WARN(?:ING)?|error|info|warn|javac|exec|junit)\] ?|##\[(?:error|warning)\])?/;
/** Control characters, and colour codes that have been spelled out. */
const UNSEEN = /[^\P{Cc}\t]|\^\[\[[\d;]*m/gu;
const BITS = Object.fromEntries(SIGN_NAMES.map((name, i) => [name, 1 << i])) as Record<SignName, number>;

export const signSet = (...names: SignName[]): number => names.reduce((bits, name) => bits | BITS[name], 0);
/** Signs that say by themselves that something failed. */
const EVIDENCE = signSet('heading', 'assertion', 'diagnostic', 'exception', 'crash');
/** What tools say around a failure, and never of it. */
export const CLOSING = signSet('epilogue', 'advice', 'failedTally', 'passedTally');
export const HARMLESS = signSet('passing', 'progress', 'command');

export class Row {
  /** Without its tag and its indentation. */
  readonly said: string;
  readonly indent: number;
  runnerWord: RunnerWord | undefined;
  step: Step = {};
  /** Nothing but double spacing is between it and the row before. */
  follows = false;
  private bits: number | undefined;

  constructor(readonly sampled: SampledLine) {
    const text = (sampled.message ?? sampled.text).slice(0, READ_LENGTH).replace(UNSEEN, '');
    const tag = TAG.exec(text)?.[0] ?? '';
    const untagged = tag.trim() === '' ? text : text.slice(tag.length);
    this.said = untagged.trim();
    this.indent = untagged.search(/\S/);
    // The end of a long command tells how it went.
    const whole = sampled.text.length > READ_LENGTH ? text.slice(0, 100) + sampled.text.slice(-100) : text;
    this.runnerWord = sampled.message === undefined ? runnerWordIn(whole) : undefined;
  }

  get line(): number {
    return this.sampled.line;
  }

  get isBlank(): boolean {
    return this.said === '';
  }

  /** Found when they are first asked for, as most lines of a sample never are. */
  get signs(): number {
    return (this.bits ??= this.isBlank || this.runnerWord ? 0 : signsOf(this.said, this.sampled));
  }

  has(signs: number): boolean {
    return (this.signs & signs) !== 0;
  }

  /** For what only the lines around it can tell. */
  setSigns(signs: number): void {
    this.bits = signs;
  }

  get isEvidence(): boolean {
    return this.has(EVIDENCE) && !this.has(CLOSING | BITS.warning);
  }
}

function signsOf(said: string, { text, message }: SampledLine): number {
  let bits = 0;
  for (const name of SIGN_NAMES) if (SIGNS[name].pattern.test(said)) bits |= BITS[name];
  if (/^\s*(?:\[warn|##\[warning)/i.test(text)) bits |= BITS.warning;
  if (bits & BITS.heading && !(bits & BITS.passing)) return bits & ~(CLOSING | BITS.warning | HARMLESS);
  if (bits & BITS.diagnostic && !(bits & BITS.epilogue) && /\berror\b/i.test(said)) bits &= ~(BITS.warning | CLOSING);
  if (bits & BITS.exception || /^E {2}/.test(said)) bits &= ~(BITS.warning | BITS.failedTally | BITS.passedTally);
  if (bits & BITS.failedTally) bits &= ~(BITS.passedTally | BITS.passing);
  // What a service logs of its own work is no verdict on a run.
  if (message !== undefined) bits &= ~CLOSING;
  // The words in the name of a test or in a command say nothing.
  return bits & HARMLESS ? bits & (HARMLESS | BITS.passedTally) : bits;
}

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
  markSections(rows);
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

/** Go says that a test failed only after its output. pytest lists the output of passing tests as it does failures. */
function markSections(rows: readonly Row[]): void {
  const failed = new Set(rows.flatMap(({ said }) => /^--- FAIL: (\S+)/.exec(said)?.[1] ?? []));
  let isHarmless = false;
  rows.forEach((row, i) => {
    const section = /^=== (?:RUN|CONT|NAME) +(\S+)|^={3,} (.+?) ={3,}$/.exec(row.said);
    const isFailed = section !== null && failed.has(section[1]);
    if (section) isHarmless = section[1] ? !isFailed : /^(?:PASSES|warnings summary|XFAILURES)/.test(section[2]);
    else if (row.runnerWord || /^(?:--- |PASS$|FAIL|ok |panic: |fatal error: )/.test(row.said)) isHarmless = false;
    else if (isHarmless) row.setSigns(BITS.passing);
    if (isFailed && rows.at(i + 1)?.indent) row.setSigns(BITS.heading);
  });
}
