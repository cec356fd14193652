// One line of a run, with its signs.
import type { Level } from '../logs/levels';
import { runnerWordIn, type RunnerWord } from './runners';
import { SIGN_NAMES, SIGNS, type SignName } from './signs';

/** A line of the log without its wrappers. */
export interface SampledLine {
  readonly line: number;
  readonly text: string;
  readonly level?: Level;
  /** A logger wrote it, with a time or keys. Its message is then given too. */
  readonly message?: string;
}

export interface Step {
  readonly name?: string;
}

/** Signs are looked for no further in. This also bounds what a hostile line can cost. */
const READ_LENGTH = 300;
/** What build tools and runners put before the output of others. */
const TAG =
  /^\s*(?:\[(?:ERROR|INFO|WARN(?:ING)?|error|info|warn|javac|exec|junit|!)\] ?|##\[(?:error|warning)\]|npm (?:ERR!|error)(?: |$)|==\d+==(?: |$))?/;
/** Control characters, and colour codes that have been spelled out. */
const UNSEEN = /[^\P{Cc}\t]|\^\[\[[\d;]*m/gu;
export const BITS = Object.fromEntries(SIGN_NAMES.map((name, i) => [name, 1 << i])) as Record<SignName, number>;

export const signSet = (...names: SignName[]): number => names.reduce((bits, name) => bits | BITS[name], 0);
/** Signs that say by themselves that something failed. */
const EVIDENCE = signSet('heading', 'assertion', 'diagnostic', 'exception', 'crash', 'gate');
/** What tools say around a failure, and never of it. */
export const CLOSING = signSet('epilogue', 'advice', 'failedTally', 'passedTally');
export const HARMLESS = signSet('passing', 'progress', 'command');

export class Row {
  /** Without its tag and its indentation. */
  readonly said: string;
  readonly tag: string;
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
    this.tag = tag.trim();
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

  get hasErrorTag(): boolean {
    return /err/i.test(this.tag);
  }

  /** Found when they are first asked for, as most lines of a sample never are. */
  get signs(): number {
    return (this.bits ??= this.isBlank || this.runnerWord ? 0 : signsOf(this));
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

function signsOf({ said, tag, sampled: { text, message } }: Row): number {
  let bits = 0;
  for (const name of SIGN_NAMES) if (SIGNS[name].pattern.test(said)) bits |= BITS[name];
  if (tag !== '' && SIGNS.epilogue.pattern.test(text.trim())) bits |= BITS.epilogue;
  if (/^(?:##)?\[warn/i.test(tag)) bits |= BITS.warning;
  if (bits & BITS.gate && !(bits & (BITS.passing | BITS.command))) return bits & ~(CLOSING | BITS.warning | HARMLESS);
  // What killed a program may be told by nobody but the tool that ran it.
  if (bits & BITS.crash && /^g?make/.test(said)) bits &= ~BITS.epilogue;
  if (bits & BITS.heading && !(bits & BITS.passing)) return bits & ~(CLOSING | BITS.warning | HARMLESS);
  if (bits & BITS.diagnostic && !(bits & BITS.epilogue) && /\berror\b/i.test(said)) bits &= ~(BITS.warning | CLOSING);
  if (bits & BITS.exception || /^E {2}/.test(said)) bits &= ~(BITS.warning | BITS.failedTally | BITS.passedTally);
  if (bits & BITS.failedTally) bits &= ~(BITS.passedTally | BITS.passing);
  // What a service logs of its own work is no verdict on a run.
  if (message !== undefined) bits &= ~CLOSING;
  // The words in the name of a test or in a command say nothing.
  return bits & HARMLESS ? bits & (HARMLESS | BITS.passedTally) : bits;
}
