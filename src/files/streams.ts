// Ways to look into a stream of bytes that can be read only once.
import { Fault } from '../fault';
import { type Chunks, MIB } from './bytes';

const MOST_REPLAYED = 32 * MIB;

/** The first `length` bytes or more, and the whole stream again. If it fails early, it fails again when read. */
export async function peek(chunks: Chunks, length: number): Promise<{ head: Uint8Array; chunks: Chunks }> {
  const iterator = chunks[Symbol.asyncIterator]();
  const taken: Uint8Array[] = [];
  let next = iterator.next();
  for (let size = 0; size < length; next = iterator.next()) {
    const step = await next.catch(() => undefined);
    if (!step || step.done) break;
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
