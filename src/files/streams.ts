// Ways to look into a stream of bytes that can be read only once.
import { setTimeout as sleep } from 'node:timers/promises';
import { Fault } from '../fault';
import { MIB, type Chunks } from './bytes';

const LULL_MS = 50;
const MOST_REPLAYED = 32 * MIB;

/** The first `length` bytes or more, and the whole stream again. If it fails early, it fails again when read. A lull after a whole line ends the wait. */
export async function peek(chunks: Chunks, length: number): Promise<{ head: Uint8Array; chunks: Chunks }> {
  const iterator = chunks[Symbol.asyncIterator]();
  const taken: Uint8Array[] = [];
  let next = iterator.next();
  for (let size = 0; size < length; next = iterator.next()) {
    const step = await next.catch(() => undefined);
    if (!step || step.done) break;
    if (step.value.length === 0 && taken.some((chunk) => chunk.includes(0x0a))) break;
    taken.push(step.value);
    size += step.value.length;
  }
  next.catch(() => undefined);
  const head = Buffer.concat(taken);

  async function* whole(): Chunks {
    try {
      yield head;
      for (let step = await next; !step.done; step = await iterator.next()) yield step.value;
    } finally {
      await iterator.return?.();
    }
  }
  return { head, chunks: whole() };
}

/** A pipe that rests gives empty chunks, so that what it has given so far is not held back. */
export async function* withLulls(chunks: Chunks): Chunks {
  const iterator = chunks[Symbol.asyncIterator]();
  for (let next = iterator.next(); ;) {
    const step = await Promise.race([next, sleep(LULL_MS, undefined, { ref: false })]);
    if (step?.done) return;
    yield step?.value ?? new Uint8Array();
    if (step) next = iterator.next();
  }
}

/** Frees what a stream holds. A generator that has not started runs no `finally`, so it is started first. */
export async function discard(chunks: Chunks): Promise<void> {
  const iterator = chunks[Symbol.asyncIterator]();
  await iterator.next();
  await iterator.return?.();
}

/** Lets a pipe be read from its start again, as long as not much of it has gone by. */
export function replayable(chunks: Chunks): () => Chunks {
  const iterator = chunks[Symbol.asyncIterator]();
  const kept: Promise<IteratorResult<Uint8Array>>[] = [];
  let size = 0;
  return async function* () {
    if (size > MOST_REPLAYED) {
      throw new Fault(
        'The format of the timestamps showed only after the first 32 MiB, and a pipe cannot be read twice. ' +
          'Scan it as a file, or give --date-order.',
      );
    }
    for (let i = 0; ; i++) {
      const isNew = i >= kept.length;
      const next = isNew ? iterator.next() : kept[i];
      if (size > MOST_REPLAYED) kept.length = 0;
      else if (isNew) kept.push(next);
      const step = await next;
      if (step.done) return;
      if (isNew) size += step.value.length;
      yield step.value;
    }
  };
}
