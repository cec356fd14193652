// A worker thread: takes a job, and sends back its answer.
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { MIB } from '../../files/bytes';
import { asFault } from '../../files/io-fault';
import type { Answers, Job, Reply, ScanJob, ScanReport } from '../jobs';
import { Kernel } from '../kernel/kernel';
import { Pulse } from '../watchdog';
import { Highlighter } from './highlighter';
import { Matcher } from './matcher';
import { readLines, readTimes, saveLines } from './read-back';
import { scanSegment } from './scan-segment';

const MOST_MATCHERS = 8;
/** A kernel's memory never shrinks, so one that a long line has grown past this is not kept. */
const MOST_KEPT_BYTES = 32 * MIB;

const port = parentPort as MessagePort;
const pulse = new Pulse(workerData as Uint32Array);
const matchers = new Map<string, Matcher>();
let reader: Kernel | undefined;

function matcherFor(job: ScanJob): Matcher {
  const key = `${job.plan.id} ${job.plan.linear}`;
  const matcher = matchers.get(key) ?? new Matcher(job.plan, job, pulse);
  matchers.set(key, matcher);
  return matcher;
}

function answer(job: Job): Answers[Job['kind']] {
  let made: Highlighter | undefined;
  const highlighter = (): Highlighter => (made ??= new Highlighter(job.plan, pulse));
  if (job.kind === 'scan') return scanSegment(job, () => matcherFor(job));
  if (job.kind === 'highlight') return job.lines.map((line) => highlighter().spans(line));
  reader ??= new Kernel();
  if (job.kind === 'read') return readLines(reader, job, highlighter);
  return job.kind === 'times' ? readTimes(reader, job) : saveLines(reader, job);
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
  port.postMessage(message, report ? [report.edges.buffer] : []);
  for (const [key, { kernel }] of matchers) {
    if (matchers.size > MOST_MATCHERS || kernel.bytes.length > MOST_KEPT_BYTES) matchers.delete(key);
  }
  if (reader && reader.bytes.length > MOST_KEPT_BYTES) reader = undefined;
});
