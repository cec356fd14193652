import { Worker } from 'node:worker_threads';
import { bundledFile } from '../bundled';
import { Fault, messageOf } from '../fault';
import type { Job, Reply } from './jobs';
import { Pulse } from './watchdog';

/** It does its jobs one after the other. */
export interface Thread {
  /** A job that is given to it before then has to wait. */
  readonly isReady: boolean;
  readonly hasEnded: boolean;
  /**
   * Settles only when the job's file is no longer in use, so that the caller may close it. There is no reply if the
   * thread ended before the job's turn.
   */
  run(job: Job, signal: AbortSignal | undefined): Promise<Reply | undefined>;
  end(reason?: Error): Promise<void>;
}

export class WorkerThread implements Thread {
  isReady = false;
  hasEnded = false;
  private readonly pulse = new Pulse();
  private readonly worker: Worker;
  /** One for each job that it holds, in order. */
  private readonly onReplies: ((reply: Reply | undefined) => void)[] = [];
  private lastReply: Promise<unknown> | undefined;
  private reason: Error | undefined;

  constructor(onReady: () => void, script = bundledFile('worker.js')) {
    // Scanning makes only short-lived garbage, and a small nursery for it saves memory at no cost in time.
    const resourceLimits = { maxYoungGenerationSizeMb: 8 };
    this.worker = new Worker(script, { workerData: this.pulse.cells, execArgv: [], resourceLimits });
    this.worker.on('message', (reply: Reply | 'ready') => {
      this.isReady = true;
      if (reply === 'ready') onReady();
      else if (!this.hasEnded) this.take(reply);
    });
    this.worker.on('error', (error) => (this.reason ??= new Fault(`A worker thread died: ${messageOf(error)}`)));
    this.worker.on('exit', (code) => {
      this.hasEnded = true;
      this.reason ??= new Fault(`A worker thread died with status ${code}.`);
      for (const onReply of this.onReplies.splice(0)) onReply(undefined);
    });
    this.worker.unref();
  }

  async run(job: Job, signal: AbortSignal | undefined): Promise<Reply | undefined> {
    const { linear } = job.plan;
    const earlier = this.onReplies.length > 0 ? this.lastReply : undefined;
    const replied = new Promise<Reply | undefined>((resolve) => this.onReplies.push(resolve));
    this.lastReply = replied;
    this.worker.postMessage(job);
    if (earlier) await earlier;
    if (earlier && this.hasEnded) return replied;

    const stop = (): void => void this.end(signal?.reason as Error);
    const endWatch = this.pulse.watch(linear, (stall) => void this.end(stall));
    signal?.addEventListener('abort', stop);
    if (signal?.aborted) stop();
    const reply = await replied;
    signal?.removeEventListener('abort', stop);
    endWatch();
    if (!reply) throw this.reason as Error;
    return reply;
  }

  async end(reason?: Error): Promise<void> {
    this.hasEnded = true;
    this.reason ??= reason;
    await this.worker.terminate();
  }

  private take(reply: Reply): void {
    if (reply.isSpent) void this.end();
    this.onReplies.shift()?.(reply);
  }
}
