import { isUtf8 } from 'node:buffer';
import { buffer } from 'node:stream/consumers';
import type { Entry as ZipEntry } from 'yauzl';
import { lateLibrary } from '../../bundled';
import { codeOf, Fault } from '../../fault';
import { readAt, type Bytes, type Chunks } from '../bytes';
import { ByteQueue } from '../packed/byte-queue';
import { decoderOf } from '../packed/decoder-thread';
import { crc32, inflate } from '../packed/gzip';
import type { Entry } from './entry';

const LOCAL_HEADER_BYTES = 30;
const [FILE_TYPE, REGULAR] = [0o170000, 0o100000];

async function* deflated(packed: Chunks): Chunks {
  const input = new ByteQueue(packed);
  try {
    yield* inflate(input, 'member');
  } finally {
    await input.close();
  }
}

const METHODS: Record<number, ((packed: Chunks) => Chunks) | undefined> = {
  0: (stored) => stored,
  8: deflated,
  12: decoderOf('bzip2'),
  93: decoderOf('zstd'),
  95: decoderOf('xz'),
};

export async function* zipEntries(bytes: Bytes, size: number): AsyncGenerator<Entry> {
  const yauzl = lateLibrary('yauzl');
  class BytesReader extends yauzl.RandomAccessReader {
    override read(
      into: Buffer,
      offset: number,
      length: number,
      position: number,
      done: (error: Error | null, count?: number) => void,
    ): void {
      readAt(bytes, position, length).then((part) => done(null, Buffer.from(part).copy(into, offset)), done);
    }
  }
  try {
    // The library would refuse the whole bundle for one name such as `../up.log`, if it decoded them.
    const options = { decodeStrings: false, validateEntrySizes: false };
    for await (const entry of (
      await yauzl.fromRandomAccessReaderPromise(new BytesReader(), size, options)
    ).eachEntry()) {
      const { generalPurposeBitFlag: flags, fileNameRaw: raw, extraFields } = entry;
      const name = yauzl.getFileNameLowLevel(isUtf8(raw) ? flags | 0x800 : flags, raw, extraFields, false);
      const type = (entry.externalFileAttributes >>> 16) & FILE_TYPE;
      // Info-ZIP marks what it has packed from a pipe as one.
      const isFile = !name.endsWith('/') && (type === 0 || type === REGULAR || name === '-');
      if (isFile) yield { name, size: entry.uncompressedSize, read: contentOf(entry) };
    }
  } catch (error) {
    throw codeOf(error)
      ? error
      : new Fault('The zip archive is cut off or damaged: its list of members cannot be read.');
  }
}

/** Only a few numbers of the entry are kept, as a bundle may have very many. */
function contentOf(entry: ZipEntry): Entry['read'] {
  const { relativeOffsetOfLocalHeader: at, compressionMethod, compressedSize, uncompressedSize, crc32: wanted } = entry;
  const isEncrypted = entry.isEncrypted();
  return async function* (slice) {
    const unpack = METHODS[compressionMethod];
    if (isEncrypted) throw new Fault('The member is encrypted.');
    if (!unpack) throw new Fault(`The member is packed with method ${compressionMethod} of zip, which cannot be read.`);
    const header = await buffer(slice(at, LOCAL_HEADER_BYTES));
    if (header.toString('latin1', 0, 4) !== 'PK\x03\x04') throw new Fault('The member is damaged: it has no header.');
    const start = at + LOCAL_HEADER_BYTES + header.readUInt16LE(26) + header.readUInt16LE(28);
    let [sum, size] = [0, 0];
    for await (const chunk of unpack(slice(start, compressedSize))) {
      if ((size += chunk.length) > uncompressedSize) {
        throw new Fault('The member is damaged: it is longer than it says.');
      }
      sum = crc32(chunk, sum);
      yield chunk;
    }
    if (sum !== wanted) throw new Fault('The member is damaged: its checksum is wrong.');
  };
}
