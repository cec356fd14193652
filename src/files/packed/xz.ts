// The library's decoder knows no SHA-256, and refuses a dictionary of more than 64 MiB even for three lines.
// So each block is handed to it as a stream of its own that asks for neither, and the SHA-256 is checked here.
import { createHash } from 'node:crypto';
import { XzReadableStream } from 'xz-decompress';
import { crc32 } from './gzip';
import type { PulledBytes } from './pulled-bytes';

const MAGIC = Buffer.from('\xfd7zXZ\0', 'latin1');
const [NO_CHECK, CRC32, CRC64, SHA256] = [0, 1, 4, 10];
const CHECK_BYTES = new Map([
  [NO_CHECK, 0],
  [CRC32, 4],
  [CRC64, 8],
  [SHA256, 32],
]);
const LZMA2 = 0x21;
/** How 64 MiB is written. A block that really reaches further back then fails as damaged. */
const LARGEST_DICTIONARY = 28;

function must(holds: boolean): void {
  if (!holds) throw new Error('The archive is damaged.');
}

const word = (value: number): Buffer => Buffer.from(Uint32Array.of(value).buffer);
const summed = (bytes: Buffer): Buffer => Buffer.concat([bytes, word(crc32(bytes, 0))]);
const padding = (length: number): number => -length & 3;
const varint = (value: number): number[] =>
  value < 128 ? [value] : [(value % 128) + 128, ...varint(Math.floor(value / 128))];

export async function unxz(input: PulledBytes, emit: (chunk: Uint8Array) => void): Promise<void> {
  do {
    const header = input.take(12);
    const check = header[7];
    must(header.equals(Buffer.concat([MAGIC, summed(Buffer.of(0, check))])) && CHECK_BYTES.has(check));
    const records: number[][] = [];
    for (let size; (size = input.byte()) !== 0;) {
      records.push(await unpackBlock(Buffer.concat([Buffer.of(size), input.take(size * 4 + 3)]), check, input, emit));
    }
    const ending = endingOf(records, check).subarray(1);
    must(input.take(ending.length).equals(ending));
  } while (input.skipZeros());
}

/** The index of a stream, and its footer. A record is the size of a block, packed and unpacked. */
function endingOf(records: readonly number[][], check: number): Buffer {
  const listed = Buffer.from([0, ...varint(records.length), ...records.flat().flatMap(varint)]);
  const index = summed(Buffer.concat([listed, Buffer.alloc(padding(listed.length))]));
  const footer = Buffer.concat([word(index.length / 4 - 1), Buffer.of(0, check)]);
  return Buffer.concat([index, word(crc32(footer, 0)), footer, Buffer.from('YZ')]);
}

/** Returns its record. */
async function unpackBlock(
  header: Buffer,
  check: number,
  input: PulledBytes,
  emit: (chunk: Uint8Array) => void,
): Promise<number[]> {
  const fields = Buffer.from(header.subarray(0, -4));
  must(summed(fields).equals(header));
  // LZMA2 is the last filter, and its one byte is the size of the dictionary.
  const dictionary = fields.lastIndexOf(Buffer.of(LZMA2, 1)) + 2;
  fields[dictionary] = Math.min(fields[dictionary], LARGEST_DICTIONARY);
  const passed = check === SHA256 ? NO_CHECK : check;
  let [packed, unpacked] = [header.length, 0];
  let sum: Buffer = Buffer.alloc(0);

  function* stream(): Generator<Uint8Array, void> {
    yield Buffer.concat([MAGIC, summed(Buffer.of(0, passed)), summed(fields)]);
    for (let control; (control = input.byte()) !== 0;) {
      const sizes = input.take(control >= 0xc0 ? 5 : control >= 0x80 ? 4 : 2);
      const length = sizes.readUInt16BE(control >= 0x80 ? 2 : 0) + 1;
      unpacked += sizes.readUInt16BE() + 1 + (control >= 0x80 ? (control & 0x1f) << 16 : 0);
      packed += 1 + sizes.length + length;
      yield Buffer.concat([Buffer.of(control), sizes]);
      for (let left = length, part; left > 0; left -= part.length) yield (part = input.some(left));
    }
    const rest = input.take(padding(++packed));
    sum = input.take(CHECK_BYTES.get(check) ?? 0);
    const kept = passed === check ? sum : Buffer.alloc(0);
    yield Buffer.concat([Buffer.of(0), rest, kept, endingOf([[packed + kept.length, unpacked]], passed)]);
  }

  const pieces = stream();
  const pull = (to: ReadableStreamDefaultController<Uint8Array>): void => {
    const { value } = pieces.next();
    if (value) to.enqueue(value);
    else to.close();
  };
  const hash = check === SHA256 ? createHash('sha256') : undefined;
  const reader = new XzReadableStream(new ReadableStream({ pull }, { highWaterMark: 0 })).getReader();
  for (let step; !(step = await reader.read()).done;) {
    hash?.update(step.value);
    emit(step.value);
  }
  must(hash?.digest().equals(sum) ?? true);
  return [packed + sum.length, unpacked];
}
