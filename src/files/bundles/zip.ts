import { isUtf8 } from 'node:buffer';
import { buffer } from 'node:stream/consumers';
import type { Entry as ZipEntry } from 'yauzl';
import { lateLibrary } from '../../bundled';
import { codeOf, Fault } from '../../fault';
import { KIB, readAt, type Bytes, type Chunks } from '../bytes';
import { ByteQueue } from '../packed/byte-queue';
import { decoderOf } from '../packed/decoder-thread';
import { SPLIT_ZIP } from '../packed/formats';
import { crc32, inflate } from '../packed/gzip';
import type { Entry } from './entry';

const LOCAL_HEADER_BYTES = 30;
const [FILE_TYPE, FOLDER, LINK] = [0o170000, 0o040000, 0o120000];
const UNLISTED = 'The zip archive is cut off or damaged: its list of members cannot be read.';
const END_BYTES = 22;
/** The longest comment, and the padding of a tape. */
const MOST_AFTER_END = 128 * KIB;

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
  9: decoderOf('Deflate64'),
  12: decoderOf('bzip2'),
  93: decoderOf('zstd'),
  95: decoderOf('xz'),
};

/** Where the record that ends a zip stands in the last bytes of a file, or -1. Only zeros may come after its comment. */
export function zipEndIn(tail: Buffer): number {
  const content = tail.findLastIndex(Boolean) + 1;
  for (let at = tail.length - END_BYTES; at >= 0 && (at = tail.lastIndexOf('PK\x05\x06', at, 'latin1')) >= 0; at--) {
    const end = at + END_BYTES + tail.readUInt16LE(at + 20);
    if (end >= content && end <= tail.length) return at;
  }
  return -1;
}

/** The zip itself, without a program before it that its offsets do not count, and without padding after it. */
async function extentOfZip(bytes: Bytes, size: number): Promise<{ start: number; end: number }> {
  const from = Math.max(0, size - MOST_AFTER_END);
  const tail = Buffer.from(await readAt(bytes, from, size - from));
  const at = zipEndIn(tail);
  if (at < 0) {
    const isFirstPart = Buffer.from(await readAt(bytes, 0, 4)).toString('latin1') === 'PK\x07\x08';
    throw new Fault(isFirstPart ? SPLIT_ZIP : UNLISTED);
  }
  const isZip64 = at >= 20 && tail.toString('latin1', at - 20, at - 16) === 'PK\x06\x07';
  if (isZip64 ? tail.readUInt32LE(at - 4) > 1 : tail.readUInt16LE(at + 4) > 0) throw new Fault(SPLIT_ZIP);
  const start = isZip64 ? 0 : from + at - tail.readUInt32LE(at + 12) - tail.readUInt32LE(at + 16);
  if (start < 0) throw new Fault(`${UNLISTED} It may be the last part of a split one.`);
  return { start, end: from + at + END_BYTES + tail.readUInt16LE(at + 20) };
}

export async function* zipEntries(bytes: Bytes, size: number): AsyncGenerator<Entry> {
  const { start, end } = await extentOfZip(bytes, size);
  const yauzl = lateLibrary('yauzl');
  class BytesReader extends yauzl.RandomAccessReader {
    override read(
      into: Buffer,
      offset: number,
      length: number,
      position: number,
      done: (error: Error | null, count?: number) => void,
    ): void {
      readAt(bytes, start + position, length).then((part) => done(null, Buffer.from(part).copy(into, offset)), done);
    }
  }
  try {
    // The library would refuse the whole bundle for one name such as `../up.log`, if it decoded them.
    const options = { decodeStrings: false, validateEntrySizes: false };
    for await (const entry of (
      await yauzl.fromRandomAccessReaderPromise(new BytesReader(), end - start, options)
    ).eachEntry()) {
      const { generalPurposeBitFlag: flags, fileNameRaw: raw, extraFields } = entry;
      const name = yauzl.getFileNameLowLevel(isUtf8(raw) ? flags | 0x800 : flags, raw, extraFields, false);
      const type = (entry.externalFileAttributes >>> 16) & FILE_TYPE;
      // What was packed from a pipe or a device is marked as one, and has content all the same.
      const isFile = !name.endsWith('/') && type !== FOLDER && type !== LINK;
      if (isFile) yield { name, size: entry.uncompressedSize, read: contentOf(entry, start) };
    }
  } catch (error) {
    throw codeOf(error) ? error : new Fault(UNLISTED);
  }
}

/** Only a few numbers of the entry are kept, as a bundle may have very many. */
function contentOf(entry: ZipEntry, shift: number): Entry['read'] {
  const at = entry.relativeOffsetOfLocalHeader + shift;
  const { compressionMethod, compressedSize, uncompressedSize, crc32: wanted } = entry;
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
    if (size < uncompressedSize) throw new Fault('The member is damaged: it is shorter than it says.');
    if (sum !== wanted) throw new Fault('The member is damaged: its checksum is wrong.');
  };
}
