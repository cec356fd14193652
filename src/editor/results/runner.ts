import type { LogOutputChannel } from 'vscode';
import type { Criterion } from '../../criteria/criterion';
import { asFault, InUse } from '../../files/io-fault';
import { Turns } from '../../files/turns';
import type { Pool } from '../../scan/pool';
import { type Scan, scan } from '../../scan/scan';
import { searchFor } from '../settings';
import { criteriaToScan, outcomeOf, saysTheSame } from './outcome';
import type { Recipe } from './recipe';
import { REWRITTEN, type Result, type State } from './result';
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
 */
type Manner = 'afresh' | 'quiet' | 'confirm';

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

  /** For a change to the lines given by hand, which needs no scan. */
  rework(result: Result, recipe: Recipe): void {
    const { outcome } = result;
    this.store.retag(result, { recipe });
    if (outcome) this.store.update(result, { outcome: outcomeOf(this.pool, result, outcome.source, outcome.scans) });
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
    const criteria = criteriaToScan(result.tag.recipe);
    const scans = new Map<Criterion, Scan>();
    let shownAt = -Infinity;
    try {
      const { source, ...encoding } = await result.log.open();
      for (const criterion of criteria) {
        const onProgress = (share: number, soFar: () => Scan): void => {
          if (manner !== 'afresh' || performance.now() - shownAt < PROGRESS_MS || !isLatest()) return;
          const outcome = outcomeOf(this.pool, result, source, new Map(scans).set(criterion, soFar()));
          this.store.update(result, {
            state: { kind: 'scanning', share: (scans.size + share) / criteria.length },
            outcome,
          });
          if (outcome.ranges.rangeCount > 0 || shownAt > -Infinity || performance.now() - started > PROGRESS_MS) {
            shownAt = performance.now();
          }
        };
        const resume = manner === 'quiet' ? result.outcome?.scans.get(criterion) : undefined;
        const options = { ...encoding, signal, onProgress, resume };
        scans.set(criterion, await scan(this.pool, source, searchFor(criterion, result.log.uri), options));
      }

      const outcome = outcomeOf(this.pool, result, source, scans);
      const reason = [...scans.values()].find(({ incomplete }) => incomplete)?.incomplete;
      const state: State = reason === undefined ? { kind: 'done' } : { kind: 'incomplete', reason };
      const { end, totalLines, encoding: read } = outcome.scan;
      const figures = `${end} bytes of ${read.name}, ${totalLines} lines, ${outcome.ranges.rangeCount} ranges`;
      const note = `Scan (${criteria.map(({ mode }) => mode).join(', ')}): ${figures}, ${Math.round(performance.now() - started)} ms.`;
      this.journal[manner === 'afresh' ? 'info' : 'trace'](`${note} ${reason ?? ''}`);
      const differs = manner === 'confirm' && !saysTheSame(result.outcome, outcome);
      return differs ? { state: { kind: 'stale', reason: REWRITTEN } } : { state, outcome };
    } catch (error) {
      const fault = asFault(error);
      this.journal.warn(`Scan failed: ${fault.message}`);
      const isInUse = fault instanceof InUse;
      if (isInUse && result.outcome) return { state: { kind: 'stale', reason: fault.message, isInUse } };
      return { state: { kind: 'failed', reason: fault.message, isInUse }, outcome: undefined };
    }
  }
}
