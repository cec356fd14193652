import type { LimitFunction } from 'p-limit';
import type { Event, Uri } from 'vscode';
import { asFault } from '../../../files/io-fault';
import type { Pool } from '../../../scan/pool';
import { STOPPED } from '../../../scan/scan';
import { journal } from '../../journal';
import type { Log } from '../../sources/log';
import { findOutcome, reworked, saysTheSame } from '../outcome';
import type { Recipe } from '../recipe';
import { CHANGES, type Outcome, type Result, type State, type Tag } from '../result';
import { PartialKinds } from './partial-kinds';

const PROGRESS_MS = 200;

/** What the owners of all logs share. They tell the views of a change only through `update` and `retag`. */
export interface Shared {
  readonly pool: Pool;
  readonly inTurn: LimitFunction;
  readonly onDidChange: Event<void>;
  readonly update: (result: Result, change: Partial<Pick<Result, 'state' | 'outcome'>>) => void;
  readonly retag: (result: Result, change: Partial<Tag>) => void;
  readonly withLogs: (uri: Uri, use: (log: Log) => Promise<void>) => Promise<void>;
}

interface Run {
  readonly controller: AbortController;
  readonly done: Promise<void>;
}

/**
 * `quiet` keeps the old lines in view until the new ones are whole, and reads only what was added if it can.
 * `confirm` is as quiet, but takes the new lines only if they are the old ones. Otherwise those are stale.
 * `onward` reads as little, and shows its progress.
 */
export type Manner = 'afresh' | 'onward' | 'quiet' | 'confirm';

/** The scans for the results of one log. A result has one at a time. */
export class Scans {
  private readonly runs = new Map<Result, Run>();

  constructor(private readonly shared: Shared) {}

  isRunning(result: Result): boolean {
    return this.runs.has(result);
  }

  /** Never fails: how it went is in the result's state. */
  run(result: Result, manner: Manner = 'afresh'): Promise<void> {
    this.abandon(result);
    const controller = new AbortController();
    const isLatest = (): boolean => this.runs.get(result)?.controller === controller;
    const done = this.shared
      .inTurn(() => this.scanFor(result, manner, controller.signal, isLatest))
      .then((change) => {
        if (!isLatest()) return;
        this.runs.delete(result);
        this.shared.update(result, change);
      });
    this.runs.set(result, { controller, done });
    if (manner === 'afresh') this.shared.update(result, { state: { kind: 'scanning', share: 0 }, outcome: undefined });
    if (manner === 'onward') this.shared.update(result, { state: { kind: 'scanning', share: 0 } });
    return this.settled(result);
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
    this.shared.retag(result, { recipe });
    if (outcome && result.tag.byKind) void this.run(result, 'onward');
    else if (outcome) this.shared.update(result, { outcome: reworked(outcome, recipe) });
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
    const partial = new PartialKinds();
    const onProgress = (share: number, soFar: () => Outcome): void => {
      if (!isShown || performance.now() - shownAt < PROGRESS_MS || !isLatest()) return;
      const outcome = partial.addTo(soFar());
      this.shared.update(result, { state: { kind: 'scanning', share }, outcome });
      if (outcome.ranges.rangeCount > 0 || shownAt > -Infinity || performance.now() - started > PROGRESS_MS) {
        shownAt = performance.now();
      }
    };
    try {
      const resumes = manner === 'quiet' || manner === 'onward';
      const withLogs = this.shared.withLogs;
      const outcome = await findOutcome({
        pool: this.shared.pool,
        result,
        signal,
        resumes,
        onProgress,
        withLogs,
      });
      const reason =
        outcome.scans.find(({ incomplete }) => incomplete)?.incomplete ?? (outcome.isStopped ? STOPPED : undefined);
      const state: State =
        reason === undefined ? { kind: 'done' } : { kind: 'incomplete', reason, isStopped: signal.aborted };
      const { end, totalLines, encoding: read } = outcome.scan;
      const figures = `${end} bytes of ${read.name}, ${totalLines} lines, ${outcome.ranges.rangeCount} ranges`;
      const note = `Scan (${outcome.question.searches.map(([{ mode }]) => mode).join(', ')}): ${figures}, ${Math.round(performance.now() - started)} ms.`;
      journal()[manner === 'afresh' ? 'info' : 'trace'](`${note} ${reason ?? ''}`);
      const differs = manner === 'confirm' && !saysTheSame(result.outcome, outcome);
      return differs ? { state: { kind: 'stale', reason: CHANGES.rewritten, cause: 'rewritten' } } : { state, outcome };
    } catch (error) {
      const fault = asFault(error);
      journal().warn(`Scan failed: ${fault.message}`);
      if (fault.kind === 'inUse' && result.outcome) {
        return { state: { kind: 'stale', reason: fault.message, cause: 'inUse' } };
      }
      return { state: { kind: 'failed', reason: fault.message, fault: fault.kind }, outcome: undefined };
    }
  }
}
