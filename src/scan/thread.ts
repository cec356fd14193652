import { Worker } from 'node:worker_threads';
import { bundledFile } from '../bundled';
import { Fault, messageOf } from '../fault';
import type { Job, Reply } from './jobs';
import { Pulse } from './watchdog';

/** It does one job at a time. */
export interface Thread {
  /** A job that is given to it before then has to wait. */
  readonly isReady: boolean;
  readonly hasEnded: boolean;
  /** Settles only when the job's file is no longer in use, so that the caller may close it. */
  run(job: Job, signal: AbortSignal | undefined): Promise<Reply>;
  end(reason?: Error): Promise<void>;
}

export class WorkerThread implements Thread {
  isReady = false;
  hasEnded = false;
  private readonly pulse = new Pulse();
  private readonly worker: Worker;
  private onReply: ((reply: Reply | Error) => void) | undefined;
  private reason: Error | undefined;

  constructor(onReady: () => void, script = bundledFile('worker.js')) {
    // Scanning makes only short-lived garbage, and a small nursery for it saves memory at no cost in time.
    const resourceLimits = { maxYoungGenerationSizeMb: 8 };
    this.worker = new Worker(script, { workerData: this.pulse.cells, execArgv: [], resourceLimits });
    this.worker.on('message', (reply: Reply | 'ready') => {
      this.isReady = true;
      if (reply === 'ready') onReady();
      else if (!this.hasEnded) this.onReply?.(reply);
    });
    this.worker.on('error', (error) => (this.reason ??= new Fault(`A worker thread died: ${messageOf(error)}`)));
    this.worker.on('exit', (code) => {
      this.hasEnded = true;
      this.onReply?.(this.reason ?? new Fault(`A worker thread died with status ${code}.`));
    });
    this.worker.unref();
  }

  async run(job: Job, signal: AbortSignal | undefined): Promise<Reply> {
    const stop = (): void => void this.end(signal?.reason as Error);
    const endWatch = this.pulse.watch(job.plan.linear, (stall) => void this.end(stall));
    signal?.addEventListener('abort', stop);
    this.worker.postMessage(job);
    const reply = await new Promise<Reply | Error>((resolve) => (this.onReply = resolve));
    signal?.removeEventListener('abort', stop);
    endWatch();
    if (reply instanceof Error) throw reply;
    if (reply.isSpent) void this.end();
    return reply;
  }

  async end(reason?: Error): Promise<void> {
    this.hasEnded = true;
    this.reason ??= reason;
    await this.worker.terminate();
  }
}
