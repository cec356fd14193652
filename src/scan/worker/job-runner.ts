import { diagnose } from '../../causes/diagnose';
import { asFault } from '../../files/io-fault';
import { learnLayout } from '../../logs/learn';
import type { Answers, Job, Reply, ScanJob } from '../jobs';
import { theKernel } from '../../kernel/kernel';
import { Pulse } from '../watchdog';
import { Highlighter } from './highlighter';
import { linesFrom } from './lookahead';
import { Matcher } from './matcher';
import { readLines, sampledLines, saveLines } from './read-back';
import { scanSegment } from './scan-segment';

const MOST_MATCHERS = 8;

/** Where a thread does its jobs. It keeps the searches that it has prepared. */
export class JobRunner {
  readonly kernel = theKernel();
  private readonly matchers = new Map<string, Matcher>();

  constructor(private readonly pulse: Pulse) {}

  reply(job: Job): Reply {
    try {
      return { answer: this.answer(job) };
    } catch (error) {
      return { error: asFault(error).message };
    }
  }

  private answer(job: Job): Answers[Job['kind']] {
    const { kernel, pulse } = this;
    let made: Highlighter | undefined;
    const highlighter = (): Highlighter => (made ??= new Highlighter(job.plan, pulse));
    if (job.kind === 'scan') return scanSegment(job, () => this.matcherFor(job));
    if (job.kind === 'learn') {
      const { keepEscapes, layout: taught } = job.plan.search;
      return learnLayout(linesFrom(kernel, job, job.extent.start, keepEscapes), {
        taught,
        reach: job.reach,
        sought: job.sought,
      });
    }
    if (job.kind === 'highlight') return job.lines.map((line) => highlighter().spans(line));
    if (job.kind === 'read') return readLines(kernel, job, highlighter, pulse);
    return job.kind === 'diagnose' ? diagnose(sampledLines(kernel, job, pulse), job.records) : saveLines(kernel, job);
  }

  private matcherFor(job: ScanJob): Matcher {
    const { kernel, matchers, pulse } = this;
    const key = `${job.plan.id} ${job.plan.linear}`;
    if (!matchers.has(key) && matchers.size === MOST_MATCHERS) {
      matchers.clear();
      kernel.clear();
    }
    const matcher = matchers.get(key) ?? new Matcher(kernel, job.plan, job, pulse);
    matchers.set(key, matcher);
    return matcher;
  }
}
