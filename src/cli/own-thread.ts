import { setImmediate as yieldTurn } from 'node:timers/promises';
import type { Search } from '../criteria/criterion';
import { parseCriterion } from '../criteria/parse-criterion';
import { termsOf } from '../criteria/query';
import type { Job, Reply } from '../scan/jobs';
import type { Thread } from '../scan/thread';
import { Pulse } from '../scan/watchdog';
import { JobRunner } from '../scan/worker/job-runner';

/** The command line's main thread. It is ready at once, where a worker takes longer to start than a small log to scan. */
class OwnThread implements Thread {
  readonly isReady = true;
  readonly hasEnded = false;
  private readonly runner = new JobRunner(new Pulse());

  async run(job: Job): Promise<Reply> {
    // The workers get their next jobs first.
    await yieldTurn();
    const reply = this.runner.reply(job);
    // Text is copied, as from a worker: a slice of a block's text would keep all of that text alive.
    return job.kind === 'scan' ? reply : structuredClone(reply);
  }

  async end(): Promise<void> {
    // It ends with the program.
  }
}

/** A regex of the user's needs a worker, which can be ended if it runs away. */
export function ownThreadFor(search: Search): Thread | undefined {
  const hasRegex = search.layout !== undefined || termsOf(parseCriterion(search)).some(({ kind }) => kind === 'regex');
  return hasRegex ? undefined : new OwnThread();
}
