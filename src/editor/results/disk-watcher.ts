import { type Change, changeSince, FOLLOW_MS, versionOf } from '../../files/change';
import { HIDDEN_EDITS } from '../logs/log';
import type { Result } from './result';
import type { Runner } from './runner';
import type { Store } from './store';

const IDLE_MS = 1000;
const REASONS: Record<Exclude<Change, 'none'>, string> = {
  grown: 'The file has grown since it was scanned.',
  rewritten: 'The file has changed since it was scanned.',
  gone: 'The file has been deleted or renamed.',
};

/** Looks at the files of results now and then. One that has changed is marked stale, or followed. */
export class DiskWatcher {
  private timer: NodeJS.Timeout | undefined;
  private isDisposed = false;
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
    const { outcome, log, tag } = result;
    const fingerprint = outcome?.scan.fingerprint;
    if (log.path === undefined || log.document?.isDirty || this.runner.isRunning(result)) return;
    if (tag.follow && result.state.kind === 'failed') return this.retry(result, log.path);
    if (!fingerprint) return;
    if (log.hasHiddenEdits) return this.markStale(result, HIDDEN_EDITS, false);

    const change = await changeSince(fingerprint, log.path);
    if (result.outcome !== outcome || this.runner.isRunning(result)) return;
    const hasGrown = change === 'grown' && !outcome.scan.isPacked;
    if (change === 'none') {
      // The file is back as it was, as after a rename that was undone.
      if (result.state.kind === 'stale') await this.runner.run(result, 'quiet');
    } else if (tag.follow && change !== 'gone') {
      await this.runner.run(result, hasGrown ? 'quiet' : 'afresh');
    } else {
      this.markStale(result, REASONS[change], hasGrown);
    }
  }

  dispose(): void {
    this.isDisposed = true;
    clearTimeout(this.timer);
  }

  private async retry(result: Result, path: string): Promise<void> {
    const version = await versionOf(path);
    if (this.failedOn.get(result) === version) return;
    this.failedOn.set(result, version);
    await this.runner.run(result, 'quiet');
  }

  private markStale(result: Result, cause: string, stillHold: boolean): void {
    const incomplete = result.outcome?.scan.incomplete;
    const reason = incomplete ? `${cause} Its scan was also incomplete. ${incomplete}` : cause;
    if (result.state.kind !== 'stale' || result.state.reason !== reason) {
      this.store.update(result, { state: { kind: 'stale', reason, stillHold } });
    }
  }

  private schedule(): void {
    const { results } = this.store;
    if (this.timer || this.isDisposed || results.length === 0) return;
    this.timer = setTimeout(
      () => {
        this.timer = undefined;
        for (const result of this.store.results) void this.check(result);
        this.schedule();
      },
      results.some(({ tag }) => tag.follow) ? FOLLOW_MS : IDLE_MS,
    );
  }
}
