// A worker thread: takes a job, and sends back its answer.
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { MIB } from '../../files/bytes';
import { asFault } from '../../files/io-fault';
import { learnLayout } from '../../logs/learn';
import type { Answers, Job, Reply, ScanJob, ScanReport } from '../jobs';
import { Kernel } from '../kernel/kernel';
import { Pulse } from '../watchdog';
import { Highlighter } from './highlighter';
import { linesFrom } from './lookahead';
import { Matcher } from './matcher';
import { readLines, saveLines } from './read-back';
import { scanSegment } from './scan-segment';
import { findShapes } from './shapes';

const MOST_MATCHERS = 8;
/** A kernel's memory never shrinks, so a worker whose own a long line has grown past this is not kept. */
const MOST_KEPT_BYTES = 32 * MIB;

const port = parentPort as MessagePort;
const pulse = new Pulse(workerData as Uint32Array);
const matchers = new Map<string, Matcher>();
/** The only one: the memory sandbox of desktop VS Code allows few instances at a time, and frees them late. */
const kernel = new Kernel();

function matcherFor(job: ScanJob): Matcher {
  const key = `${job.plan.id} ${job.plan.linear}`;
  if (!matchers.has(key) && matchers.size === MOST_MATCHERS) {
    matchers.clear();
    kernel.clear();
  }
  const matcher = matchers.get(key) ?? new Matcher(kernel, job.plan, job, pulse);
  matchers.set(key, matcher);
  return matcher;
}

function answer(job: Job): Answers[Job['kind']] {
  let made: Highlighter | undefined;
  const highlighter = (): Highlighter => (made ??= new Highlighter(job.plan, pulse));
  if (job.kind === 'scan') return scanSegment(job, () => matcherFor(job));
  if (job.kind === 'learn') {
    const { keepEscapes, layout: taught } = job.plan.search;
    return learnLayout(linesFrom(kernel, job, job.extent.start, keepEscapes), { taught, reach: job.reach });
  }
  if (job.kind === 'highlight') return job.lines.map((line) => highlighter().spans(line));
  if (job.kind === 'read') return readLines(kernel, job, highlighter, pulse);
  return job.kind === 'shapes' ? findShapes(kernel, job, pulse) : saveLines(kernel, job);
}

function reply(job: Job): Reply {
  try {
    return { answer: answer(job) };
  } catch (error) {
    return { error: asFault(error).message };
  }
}

port.on('message', (job: Job) => {
  const message = reply(job);
  const report = job.kind === 'scan' && 'answer' in message ? (message.answer as ScanReport) : undefined;
  const isSpent = kernel.bytes.length > MOST_KEPT_BYTES;
  port.postMessage({ ...message, isSpent }, report ? [report.edges.buffer] : []);
});
