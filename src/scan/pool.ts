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

interface Waiting {
  readonly bulk: boolean;
  readonly take: (thread: Thread) => void;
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
  /** Each thread, with the count of the jobs that it holds. */
  private readonly loads = new Map<Thread, number>();
  private readonly waiting: Waiting[] = [];
  private jobCount = 0;
  private idleTimer: NodeJS.Timeout | undefined;

  constructor(private readonly options: PoolOptions = {}) {
    this.size = options.threads ?? threadsFor(availableParallelism());
    if (options.own) this.loads.set(options.own, 0);
  }

  get threadCount(): number {
    return this.loads.size;
  }

  /** Starts the workers ahead of a scan that is likely to come. */
  warmUp(): void {
    while (this.threadCount < this.size) this.startWorker();
    this.dispatch();
  }

  async run<J extends Job>(job: J, options: RunOptions = {}): Promise<Answers[J['kind']]> {
    const thread = await this.acquire(options);
    const wasLinear = job.plan.linear;
    try {
      options.signal?.throwIfAborted();
      const reply = await thread.run(job, options.signal);
      if (reply && 'error' in reply) throw new Fault(reply.error);
      if (reply) return reply.answer as Answers[J['kind']];
    } catch (error) {
      if (!(error instanceof Stall) || wasLinear) throw error;
      job.plan.linear = true;
    } finally {
      this.addLoad(thread, -1);
      this.dispatch();
    }
    return this.run(job, { signal: options.signal });
  }

  /** Ends every worker. A later job starts new ones. */
  async end(): Promise<void> {
    const threads = [...this.loads.keys()];
    this.loads.clear();
    await Promise.all(threads.map((thread) => thread.end(new Fault('The scan was stopped.'))));
  }

  private acquire({ signal, bulk = false }: RunOptions): Promise<Thread> {
    signal?.throwIfAborted();
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.waiting.splice(this.waiting.indexOf(waiting), 1);
        reject(signal?.reason as Error);
      };
      const take = (thread: Thread): void => {
        signal?.removeEventListener('abort', leave);
        resolve(thread);
      };
      const waiting = { bulk, take };
      signal?.addEventListener('abort', leave);
      this.waiting.splice(bulk ? this.waiting.length : 0, 0, waiting);
      this.jobCount++;
      this.dispatch();
    });
  }

  private dispatch(): void {
    clearTimeout(this.idleTimer);
    for (const thread of this.loads.keys()) if (thread.hasEnded) this.loads.delete(thread);
    for (let thread; this.waiting.length > 0 && (thread = this.threadFor(this.waiting[0].bulk));) {
      this.addLoad(thread, 1);
      this.waiting.shift()?.take(thread);
    }
    if (this.options.own || [...this.loads.values()].some(Boolean)) return;
    this.idleTimer = setTimeout(() => void this.end(), this.options.idleMs ?? 30_000).unref();
  }

  /**
   * A worker holds its next bulk job in advance, so that it does not rest while the main thread is busy. That thread
   * has the reports to add up, so it takes only the bulk jobs that the workers have no room for.
   */
  private threadFor(bulk: boolean): Thread | undefined {
    const { own } = this.options;
    const workers = [...this.loads.keys()].filter((thread) => thread !== own && (!own || thread.isReady));
    const holding = (count: number): Thread | undefined => workers.find((thread) => this.loads.get(thread) === count);
    const freeOwn = own && this.loads.get(own) === 0 ? own : undefined;
    const free = bulk ? holding(0) : (freeOwn ?? holding(0));
    if (free) return free;
    if (this.threadCount < this.size && (!own || this.jobCount > JOBS_WITHOUT_WORKERS)) {
      this.startWorker();
      return this.threadFor(bulk);
    }
    return bulk ? (holding(1) ?? freeOwn) : undefined;
  }

  private startWorker(): void {
    this.loads.set(new WorkerThread(() => this.dispatch(), this.options.script), 0);
  }

  private addLoad(thread: Thread, change: number): void {
    const load = this.loads.get(thread);
    if (load !== undefined) this.loads.set(thread, load + change);
  }
}
