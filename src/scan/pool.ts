import { availableParallelism } from 'node:os';
import { Fault } from '../fault';
import type { Answers, Job } from './jobs';
import { WorkerThread, type Thread } from './thread';
import { Stall } from './watchdog';

export interface PoolOptions {
  readonly threads?: number;
  /** Workers end when there has been no job for this long. */
  readonly idleMs?: number;
  readonly script?: string;
  /** The caller's thread, as one of the pool's. With it, no job waits for a worker to start. */
  readonly own?: Thread;
}

export interface RunOptions {
  readonly signal?: AbortSignal;
  /** It waits behind all other jobs. Otherwise someone is waiting for it, and it goes first. */
  readonly bulk?: boolean;
}

/** A small machine is used whole. A larger one keeps cores for its user; past eight, memory is the limit anyway. */
export function threadsFor(cores: number): number {
  return cores <= 2 ? cores : Math.min(8, cores - 1);
}

/** The first jobs of a scan are small. Past them, the log is large enough for workers to pay. */
const JOBS_WITHOUT_WORKERS = 4;

/** Worker threads, started when there is work for them. */
export class Pool {
  readonly size: number;
  private readonly busy = new Set<Thread>();
  private idle: Thread[] = [];
  private readonly waiting: ((thread: Thread) => void)[] = [];
  private jobCount = 0;
  private idleTimer: NodeJS.Timeout | undefined;

  constructor(private readonly options: PoolOptions = {}) {
    this.size = options.threads ?? threadsFor(availableParallelism());
    if (options.own) this.idle.push(options.own);
  }

  get threadCount(): number {
    return this.busy.size + this.idle.length;
  }

  /** Starts the workers ahead of a scan that is likely to come. */
  warmUp(): void {
    while (this.threadCount < this.size) this.idle.push(this.newWorker());
    this.dispatch();
  }

  async run<J extends Job>(job: J, options: RunOptions = {}): Promise<Answers[J['kind']]> {
    const thread = await this.acquire(options);
    const wasLinear = job.plan.linear;
    try {
      options.signal?.throwIfAborted();
      const reply = await thread.run(job, options.signal);
      if ('error' in reply) throw new Fault(reply.error);
      return reply.answer as Answers[J['kind']];
    } catch (error) {
      if (!(error instanceof Stall) || wasLinear) throw error;
      job.plan.linear = true;
    } finally {
      this.busy.delete(thread);
      this.idle.push(thread);
      this.dispatch();
    }
    return this.run(job, { signal: options.signal });
  }

  /** Ends every worker. A later job starts new ones. */
  async end(): Promise<void> {
    await Promise.all(
      [...this.busy, ...this.idle.splice(0)].map((thread) => thread.end(new Fault('The scan was stopped.'))),
    );
  }

  private acquire({ signal, bulk }: RunOptions): Promise<Thread> {
    signal?.throwIfAborted();
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.waiting.splice(this.waiting.indexOf(take), 1);
        reject(signal?.reason as Error);
      };
      const take = (thread: Thread): void => {
        signal?.removeEventListener('abort', leave);
        resolve(thread);
      };
      signal?.addEventListener('abort', leave);
      this.waiting.splice(bulk ? this.waiting.length : 0, 0, take);
      this.jobCount++;
      this.dispatch();
    });
  }

  private dispatch(): void {
    clearTimeout(this.idleTimer);
    this.idle = this.idle.filter((thread) => !thread.hasEnded);
    while (this.waiting.length > 0 && this.busy.size < this.size) {
      const thread = this.freeThread();
      if (!thread) break;
      this.busy.add(thread);
      this.waiting.shift()?.(thread);
    }
    if (this.busy.size === 0 && !this.options.own) {
      this.idleTimer = setTimeout(() => void this.end(), this.options.idleMs ?? 30_000).unref();
    }
  }

  private freeThread(): Thread | undefined {
    if (!this.options.own) return this.idle.pop() ?? this.newWorker();
    const ready = this.idle.findLastIndex(({ isReady }) => isReady);
    if (ready >= 0) return this.idle.splice(ready, 1)[0];
    while (this.jobCount > JOBS_WITHOUT_WORKERS && this.threadCount < this.size) this.idle.push(this.newWorker());
    return undefined;
  }

  private newWorker(): Thread {
    return new WorkerThread(() => this.dispatch(), this.options.script);
  }
}
