import { lateLibrary } from '../../bundled';
import { Fault, messageOf } from '../../fault';
import type { Chunks } from '../bytes';
import { asFault } from '../io-fault';
import type { Entry } from './entry';

/** Reads the bundle through once. After a fault, the entries so far are still good. */
export async function* tarEntries(chunks: Chunks): AsyncGenerator<Entry> {
  // The library's types lack the option for tar that is older than POSIX.
  const extract = lateLibrary('tar-stream').extract({ allowUnknownFormat: true } as object);
  const feed = async (): Promise<void> => {
    for await (const chunk of chunks) {
      if (extract.destroyed) return;
      if (!extract.write(Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length))) await drained(extract);
    }
  };
  // What came before a fault of the packing is listed first.
  let failure: unknown;
  const fed = feed()
    .catch((error: unknown) => (failure = error))
    .then(() => extract.end(undefined));
  try {
    for await (const content of extract) {
      const { name, type, size = 0 } = content.header;
      const start = (content.header as { byteOffset?: number }).byteOffset ?? 0;
      if (type === 'file' || type === 'contiguous-file') yield { name, size, read: (slice) => slice(start, size) };
      content.on('error', () => undefined).resume();
    }
  } catch (error) {
    failure ??= new Fault(`The tar archive is ${/end of data/.test(messageOf(error)) ? 'cut off' : 'damaged'}.`);
  } finally {
    extract.destroy();
    await fed;
  }
  if (failure !== undefined) throw asFault(failure);
}

function drained(stream: Pick<NodeJS.EventEmitter, 'on' | 'off'>): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => {
      stream.off('drain', done).off('close', done);
      resolve();
    };
    stream.on('drain', done).on('close', done);
  });
}
