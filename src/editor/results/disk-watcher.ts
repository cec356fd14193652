import { Fault } from '../../fault';
import { FOLLOW_MS, type FileWatch } from '../../files/change';
import { versionOf } from '../../files/fingerprint';
import { HIDDEN_EDITS } from '../sources/log';
import { REWRITTEN, type Result, type State } from './result';
import type { Runner } from './runner';
import type { Store } from './store';

const IDLE_MS = 1000;
const REASONS = {
  grown: 'The file has grown since it was scanned.',
  touched: REWRITTEN,
  rewritten: REWRITTEN,
  gone: 'The file has been deleted or renamed.',
};

/** Looks at the files of results now and then. One that has changed is marked stale, or followed. */
export class DiskWatcher {
  private timer: NodeJS.Timeout | undefined;
  private isDisposed = false;
  private readonly polling = new Set<Result>();
  /** The version of its file on which a followed result last failed. */
  private readonly failedOn = new WeakMap<Result, string>();

  constructor(
    private readonly store: Store,
    private readonly runner: Runner,
  ) {
    store.onDidChange(() => this.schedule());
  }

  /** Resolves once the result's state is true of the file as it is now. */
  async check(result: Result): Promise<void> {
    const { outcome, log, tag, state } = result;
    const fingerprint = outcome?.scan.fingerprint;
    if (!log.watch || log.document?.isDirty || this.runner.isRunning(result)) return;
    if (state.kind === 'failed' && state.fault === 'inUse') return this.runner.run(result, 'quiet');
    if (state.kind === 'failed' && tag.follow) return this.retry(result, log.watch);
    if (!fingerprint) return;
    if (log.hasHiddenEdits) return this.markStale(result, { reason: HIDDEN_EDITS });

    const change = await log.watch.changeSince(fingerprint);
    if (result.outcome !== outcome || this.runner.isRunning(result) || !this.store.has(result)) return;
    const hasGrown = change === 'grown' && !outcome.scan.isPacked;
    if (change instanceof Fault) {
      this.markStale(result, { reason: change.message, isInUse: change.kind === 'inUse' });
    } else if (change === 'none') {
      // The file is back as it was, as after a rename that was undone.
      if (result.state.kind === 'stale') await this.runner.run(result, 'quiet');
    } else if (tag.follow && change !== 'gone') {
      await this.runner.run(result, hasGrown || change === 'touched' ? 'quiet' : 'afresh');
    } else if (change === 'touched' && !(state.kind === 'stale' && state.reason.startsWith(REWRITTEN))) {
      // Only a scan can tell whether the middle of the file is the same too.
      await this.runner.run(result, 'confirm');
    } else {
      this.markStale(result, { reason: REASONS[change], stillHold: hasGrown });
    }
  }

  dispose(): void {
    this.isDisposed = true;
    clearTimeout(this.timer);
  }

  private async retry(result: Result, watch: FileWatch): Promise<void> {
    const version = await watch.look().then(versionOf, () => 'none');
    if (this.failedOn.get(result) === version) return;
    this.failedOn.set(result, version);
    await this.runner.run(result, 'quiet');
  }

  private markStale(result: Result, stale: Omit<Extract<State, { kind: 'stale' }>, 'kind'>): void {
    const incomplete = result.outcome?.scan.incomplete;
    const reason = incomplete ? `${stale.reason} Its scan was also incomplete. ${incomplete}` : stale.reason;
    if (result.state.kind !== 'stale' || result.state.reason !== reason) {
      this.store.update(result, { state: { ...stale, kind: 'stale', reason } });
    }
  }

  private poll(result: Result): void {
    if (this.polling.has(result)) return;
    this.polling.add(result);
    void this.check(result).finally(() => this.polling.delete(result));
  }

  private schedule(): void {
    const results = this.store.all;
    if (this.timer || this.isDisposed || results.length === 0) return;
    this.timer = setTimeout(
      () => {
        this.timer = undefined;
        for (const result of this.store.all) this.poll(result);
        this.schedule();
      },
      results.some(({ tag }) => tag.follow) ? FOLLOW_MS : IDLE_MS,
    );
  }
}
