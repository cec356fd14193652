// A worker thread: says that it is ready, and then answers each job.
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { MIB } from '../../files/bytes';
import type { Job, ScanReport } from '../jobs';
import { Pulse } from '../watchdog';
import { JobRunner } from './job-runner';

/** A kernel's memory never shrinks, so a worker whose own a long line has grown past this is not kept. */
const MOST_KEPT_BYTES = 32 * MIB;

const port = parentPort as MessagePort;
const runner = new JobRunner(new Pulse(workerData as Uint32Array));

port.on('message', (job: Job) => {
  const reply = runner.reply(job);
  const report = job.kind === 'scan' && 'answer' in reply ? (reply.answer as ScanReport) : undefined;
  const isSpent = runner.kernel.bytes.length > MOST_KEPT_BYTES;
  const arrays = [report?.edges, report?.shapes?.runs, ...(report?.shapes?.shapes.lists ?? [])];
  port.postMessage(
    { ...reply, isSpent },
    arrays.flatMap((array) => array?.buffer ?? []),
  );
});
port.postMessage('ready');
