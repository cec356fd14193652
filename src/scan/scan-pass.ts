import { setMaxListeners } from 'node:events';
import { isDeepStrictEqual } from 'node:util';
import { needsLayout, readsDifferently, type Needs } from '../criteria/needs';
import type { Pass } from '../files/input';
import { bytesInReach, UNKNOWN_LAYOUT } from '../logs/layout';
import { mergeSurveys } from '../logs/time/survey';
import { extentOf, withFollowing, type Followed } from './following';
import type { Plan, ScanJob, ScanReport } from './jobs';
import { faultAt, sentFault } from './line-fault';
import type { Pool } from './pool';
import { secondJobFor } from './second-job';
import type { Tally } from './tally';
import { Stall } from './watchdog';

export interface PassOptions {
  readonly pool: Pool;
  readonly plan: Plan;
  readonly needs: Needs;
  readonly blockBytes?: number;
  readonly reach?: number;
  readonly signal?: AbortSignal;
  /** Called before a segment is added to the tally, and after. */
  readonly before: (segment: Followed) => void;
  readonly after: () => Promise<void> | void;
}

interface Started extends Followed {
  readonly job: ScanJob;
  readonly report: Promise<ScanReport | Stall>;
}

/** Hands the segments of a log to the workers, a few ahead, and adds their reports to a tally in order. */
export class ScanPass {
  private readonly started: Started[] = [];
  /** The latest segment had no records. The next is then likely to have above it what that one had. */
  private isHeadless = true;
  private readonly abandon = new AbortController();

  constructor(
    private readonly pass: Pass,
    private readonly tally: Tally,
    private readonly options: PassOptions,
  ) {
    setMaxListeners(0, this.abandon.signal);
  }

  /** Returns false if the log turned out to have another order of dates, under which it has to be scanned from its start. */
  async run(): Promise<boolean> {
    const { signal } = this.options;
    const stop = (): void => this.abandon.abort(signal?.reason);
    signal?.throwIfAborted();
    signal?.addEventListener('abort', stop);
    try {
      return await this.scanSegments();
    } finally {
      signal?.removeEventListener('abort', stop);
      if (this.started.length > 0) this.abandon.abort();
      await Promise.allSettled(this.started.map(({ report }) => report));
    }
  }

  private get readsHeads(): boolean {
    return (
      needsLayout(this.options.needs) || this.options.plan.summarises === true || this.options.plan.groups !== undefined
    );
  }

  private async scanSegments(): Promise<boolean> {
    const { pool, needs, reach = UNKNOWN_LAYOUT.reach } = this.options;
    const failure: unknown[] = [];
    const segments = untilFailure(
      this.pass.segments(this.tally.offset, () => this.tally.shapes?.jobBytes),
      failure,
    );
    for await (const followed of withFollowing(segments, this.readsHeads ? bytesInReach(reach) : 0)) {
      // The first segment mostly settles the order of dates, and a `lines` term needs the count of all lines before.
      const ahead =
        followed.segment.isBeforeLull || needs.lineNumbers || (needs.dates && this.tally.lineCount === 0)
          ? 0
          : pool.size * 2;
      await this.start(followed);
      if (!(await this.finishAllBut(ahead))) return false;
    }
    if (!(await this.finishAllBut(0))) return false;
    if (failure.length > 0) throw failure[0];
    return true;
  }

  private async start(followed: Followed): Promise<void> {
    const { pool, plan, blockBytes, reach } = this.options;
    const text = {
      extent: extentOf(followed.segment),
      following: followed.following,
      encoding: this.pass.encoding,
      blockBytes,
    };
    if (this.readsHeads) {
      this.tally.layout ??= await pool.run(
        { kind: 'learn', plan, reach, sought: this.options.needs.paths, ...text },
        { signal: this.abandon.signal },
      );
    }
    const job: ScanJob = {
      kind: 'scan',
      plan,
      ...text,
      layout: this.tally.layout ?? UNKNOWN_LAYOUT,
      survey: this.tally.survey,
      firstLine: this.tally.lineCount + 1,
      mostLines: Infinity,
      above: this.started.length === 0 || (this.isHeadless && this.tally.lineCount > 0) ? this.tally.above : undefined,
    };
    const report = this.attempt(job, this.started.length > 0);
    report.catch(() => undefined);
    this.started.push({ ...followed, job, report });
  }

  private async finishAllBut(count: number): Promise<boolean> {
    const { tally, options } = this;
    for (; this.started.length > count; this.started.shift()) {
      const { segment, job } = this.started[0];
      const report = await this.settled(job, await this.started[0].report);
      const second = secondJobFor(job, report, tally.above);
      const skipped = second && (await this.settled(second, await this.attempt(second)));
      this.isHeadless = report.counts.records + (skipped?.counts.records ?? 0) === 0;

      const survey = mergeSurveys(tally.survey, report.survey);
      if (readsDifferently(options.needs, tally.survey, survey)) {
        tally.survey = survey;
        return false;
      }
      options.before(this.started[0]);
      tally.survey = survey;
      for (const each of skipped ? [skipped, report] : [report]) {
        await tally.add(each, each === skipped ? report.start : segment.end);
        if (each.fault) throw faultAt(tally.lineCount + 1, each.fault);
      }
      segment.release?.();
      await options.after();
      options.signal?.throwIfAborted();
    }
    return true;
  }

  /** A report that holds for what is truly above its job. */
  private async settled(job: ScanJob, answer: ScanReport | Stall): Promise<ScanReport> {
    const known = { ...job, above: this.tally.above };
    if (!(answer instanceof Stall)) {
      const isRight = !job.above || !this.readsHeads || isDeepStrictEqual(job.above, known.above);
      return isRight ? answer : this.settled(known, await this.attempt(known));
    }
    // A worker stuck on a line is ended, and what it had found is lost. So the lines before are scanned again.
    const before = { ...known, mostLines: answer.line };
    const report = await this.settled(before, await this.attempt(before));
    return { ...report, fault: report.fault ?? sentFault(answer) };
  }

  private attempt(job: ScanJob, bulk = false): Promise<ScanReport | Stall> {
    return this.options.pool.run(job, { signal: this.abandon.signal, bulk }).catch((error: unknown) => {
      if (error instanceof Stall) return error;
      throw error;
    });
  }
}

/** The segments read before an archive turns out to be damaged are still to be scanned. */
async function* untilFailure<T>(items: AsyncIterable<T>, failure: unknown[]): AsyncGenerator<T> {
  try {
    yield* items;
  } catch (error) {
    failure.push(error);
  }
}
