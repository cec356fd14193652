import { Fault } from '../../fault';
import type { DiskWatcher } from './disk-watcher';
import type { EditWatcher } from './edit-watcher';
import { caveatOf, type Outcome, type Result } from './result';
import type { Runner } from './runner';

/** Before numbers leave the editor, their state has to be true of the log as it is now. */
export class Freshness {
  constructor(
    private readonly edits: EditWatcher,
    private readonly runner: Runner,
    private readonly disk: DiskWatcher,
  ) {}

  /** A long scan is not waited for. */
  async check(result: Result): Promise<void> {
    await this.edits.flush(result.log);
    if (result.state.kind !== 'scanning') await this.runner.wake(result);
    await this.disk.check(result);
  }

  /** Only takes in edits, and scans a restored result. */
  async wake(result: Result): Promise<void> {
    await this.edits.flush(result.log);
    if (result.state.kind === 'waiting') await this.runner.wake(result);
  }

  async outcomeOf(result: Result): Promise<Outcome> {
    await this.check(result);
    if (!result.outcome) throw new Fault(`${result.log.name}: ${caveatOf(result)?.reason}`);
    return result.outcome;
  }
}
