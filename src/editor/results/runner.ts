import type { LogOutputChannel } from 'vscode';
import { asFault } from '../../files/io-fault';
import { Turns } from '../../files/turns';
import type { Pool } from '../../scan/pool';
import { STOPPED } from '../../scan/scan';
import { findOutcome, reworked, saysTheSame } from './outcome';
import type { Recipe } from './recipe';
import { REWRITTEN, type Outcome, type Result, type State } from './result';
import type { Store } from './store';

const PROGRESS_MS = 200;
/** Each scan uses every worker, so more at once would only hold more files open. */
const MOST_AT_ONCE = 4;

interface Run {
  readonly controller: AbortController;
  readonly done: Promise<void>;
}

/**
 * `quiet` keeps the old lines in view until the new ones are whole, and reads only what was added if it can.
 * `confirm` is as quiet, but takes the new lines only if they are the old ones. Otherwise those are stale.
 * `onward` reads as little, and shows its progress.
 */
type Manner = 'afresh' | 'onward' | 'quiet' | 'confirm';

/** Scans for results, and puts what it finds into the store. A result has one scan at a time. */
export class Runner {
  private readonly runs = new Map<Result, Run>();
  private readonly turns = new Turns(MOST_AT_ONCE);

  constructor(
    private readonly store: Store,
    private readonly pool: Pool,
    private readonly journal: LogOutputChannel,
  ) {
    store.onDidChange(() => {
      for (const result of this.runs.keys()) if (!store.has(result)) this.abandon(result);
    });
  }

  isRunning(result: Result): boolean {
    return this.runs.has(result);
  }

  /** Never fails: how it went is in the result's state. */
  run(result: Result, manner: Manner = 'afresh'): Promise<void> {
    this.abandon(result);
    const controller = new AbortController();
    const isLatest = (): boolean => this.runs.get(result)?.controller === controller;
    const done = this.turns
      .take(() => this.scanFor(result, manner, controller.signal, isLatest))
      .then((change) => {
        if (!isLatest()) return;
        this.runs.delete(result);
        this.store.update(result, change);
      });
    this.runs.set(result, { controller, done });
    if (manner === 'afresh') this.store.update(result, { state: { kind: 'scanning', share: 0 }, outcome: undefined });
    if (manner === 'onward') this.store.update(result, { state: { kind: 'scanning', share: 0 } });
    return this.settled(result);
  }

  /** Scans a restored result, now that it is needed. */
  wake(result: Result): Promise<void> {
    return result.state.kind === 'waiting' ? this.run(result) : this.settled(result);
  }

  async settled(result: Result): Promise<void> {
    for (let run; (run = this.runs.get(result));) await run.done;
  }

  /** What was found so far stays, as incomplete. */
  stop(result: Result): void {
    this.runs.get(result)?.controller.abort();
  }

  /** Ends a scan whose answer is no longer wanted. */
  abandon(result: Result): void {
    this.stop(result);
    this.runs.delete(result);
  }

  /** For a change to the lines given by hand, which needs no new scan. */
  rework(result: Result, recipe: Recipe): void {
    const { outcome } = result;
    this.store.retag(result, { recipe });
    if (outcome && result.tag.byKind) void this.run(result, 'onward');
    else if (outcome) this.store.update(result, { outcome: reworked(outcome, recipe) });
  }

  dispose(): void {
    for (const result of this.runs.keys()) this.abandon(result);
  }

  private async scanFor(
    result: Result,
    manner: Manner,
    signal: AbortSignal,
    isLatest: () => boolean,
  ): Promise<Pick<Result, 'state' | 'outcome'>> {
    const started = performance.now();
    const isShown = manner === 'afresh' || manner === 'onward';
    let shownAt = -Infinity;
    const onProgress = (share: number, soFar: () => Outcome): void => {
      if (!isShown || performance.now() - shownAt < PROGRESS_MS || !isLatest()) return;
      const outcome = soFar();
      this.store.update(result, { state: { kind: 'scanning', share }, outcome });
      if (outcome.ranges.rangeCount > 0 || shownAt > -Infinity || performance.now() - started > PROGRESS_MS) {
        shownAt = performance.now();
      }
    };
    try {
      const resumes = manner === 'quiet' || manner === 'onward';
      const withLogs = this.store.withLogs.bind(this.store);
      const outcome = await findOutcome({
        pool: this.pool,
        result,
        signal,
        resumes,
        onProgress,
        withLogs,
      });
      const reason =
        outcome.scans.find(({ incomplete }) => incomplete)?.incomplete ?? (outcome.isStopped ? STOPPED : undefined);
      const state: State = reason === undefined ? { kind: 'done' } : { kind: 'incomplete', reason };
      const { end, totalLines, encoding: read } = outcome.scan;
      const figures = `${end} bytes of ${read.name}, ${totalLines} lines, ${outcome.ranges.rangeCount} ranges`;
      const note = `Scan (${outcome.question.searches.map(([{ mode }]) => mode).join(', ')}): ${figures}, ${Math.round(performance.now() - started)} ms.`;
      this.journal[manner === 'afresh' ? 'info' : 'trace'](`${note} ${reason ?? ''}`);
      const differs = manner === 'confirm' && !saysTheSame(result.outcome, outcome);
      return differs ? { state: { kind: 'stale', reason: REWRITTEN } } : { state, outcome };
    } catch (error) {
      const fault = asFault(error);
      this.journal.warn(`Scan failed: ${fault.message}`);
      const isInUse = fault.kind === 'inUse';
      if (isInUse && result.outcome) return { state: { kind: 'stale', reason: fault.message, isInUse } };
      return { state: { kind: 'failed', reason: fault.message, fault: fault.kind }, outcome: undefined };
    }
  }
}
