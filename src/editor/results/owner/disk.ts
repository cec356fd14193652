// What a change of a file on disk means for a result.
import { Fault } from '../../../fault';
import { versionOf } from '../../../files/fingerprint';
import { HIDDEN_EDITS } from '../../sources/log';
import { CHANGES, type Result, type State } from '../result';
import type { Scans, Shared } from './scans';

/** The version of its file on which a followed result last failed. */
const failedOn = new WeakMap<Result, string>();

/** Resolves once the result's state is true of the file as it is now. */
export async function lookAtDisk(result: Result, scans: Scans, { update }: Shared): Promise<void> {
  const { outcome, log, tag, state } = result;
  const fingerprint = outcome?.scan.fingerprint;
  function markStale(stale: Omit<Extract<State, { kind: 'stale' }>, 'kind'>): void {
    const incomplete = result.outcome?.scan.incomplete;
    const reason = incomplete ? `${stale.reason} Its scan was also incomplete. ${incomplete}` : stale.reason;
    const isNews = result.state.kind !== 'stale' || result.state.reason !== reason;
    if (isNews) update(result, { state: { ...stale, kind: 'stale', reason } });
  }

  if (!log.watch || log.document?.isDirty || scans.isRunning(result)) return;
  if (state.kind === 'failed' && state.fault === 'inUse') return scans.run(result, 'quiet');
  if (state.kind === 'failed' && tag.follow) {
    const version = await log.watch.look().then(versionOf, () => 'none');
    if (failedOn.get(result) === version) return;
    failedOn.set(result, version);
    return scans.run(result, 'quiet');
  }
  if (!fingerprint) return;
  if (log.hasHiddenEdits) return markStale({ reason: HIDDEN_EDITS });

  const change = await log.watch.changeSince(fingerprint);
  if (result.outcome !== outcome || scans.isRunning(result) || !result.owner.results.includes(result)) return;
  const hasGrown = change === 'grown' && !outcome.scan.isPacked;
  if (change instanceof Fault) {
    markStale({ reason: change.message, cause: change.kind === 'inUse' ? 'inUse' : undefined });
  } else if (change === 'none') {
    // The file is back as it was, as after a rename that was undone.
    if (result.state.kind === 'stale') await scans.run(result, 'quiet');
  } else if (tag.follow && change !== 'gone') {
    await scans.run(result, hasGrown || change === 'touched' ? 'quiet' : 'afresh');
  } else if (change === 'touched' && !(state.kind === 'stale' && state.cause === 'rewritten')) {
    // Only a scan can tell whether the middle of the file is the same too.
    await scans.run(result, 'confirm');
  } else {
    const cause = change === 'touched' ? 'rewritten' : change;
    markStale({ reason: CHANGES[cause], cause, stillHold: hasGrown });
  }
}
