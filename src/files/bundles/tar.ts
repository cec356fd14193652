// Lists a tar as POSIX, GNU tar and bsdtar write it. No library that runs here reads their sparse files.
import { Fault } from '../../fault';
import { KIB, MIB, type Chunks } from '../bytes';
import { ByteQueue } from '../packed/byte-queue';
import { isTarHeader } from '../packed/formats';
import type { Entry } from './entry';

const BLOCK = 512;
/** Of a long name, of extended headers, and of the map of a sparse file. */
const MOST_HEADER_BYTES = 16 * MIB;
const HOLE = new Uint8Array(256 * KIB);

const damaged = (): Fault => new Fault('The tar archive is damaged.');
const cutOff = (): Fault => new Fault('The tar archive is cut off.');
const textIn = (bytes: Buffer, start: number, length: number): string =>
  bytes.toString('utf8', start, start + length).split('\0', 1)[0];

function whole(number: number): number {
  if (!Number.isSafeInteger(number) || number < 0) throw damaged();
  return number;
}

/** In octal digits, or with its first bit set in base 256. */
function numberIn(bytes: Buffer, start: number): number {
  if (bytes[start] & 0x80) {
    return whole(bytes.subarray(start + 1, start + 12).reduce((sum, byte) => sum * 256 + byte, 0));
  }
  return whole(parseInt(textIn(bytes, start, 12).trim() || '0', 8));
}

class Blocks {
  position = 0;
  private readonly input: ByteQueue;

  constructor(chunks: Chunks) {
    this.input = new ByteQueue(chunks);
  }

  /** Nothing at the end of the archive. */
  async header(): Promise<Buffer | undefined> {
    for (;;) {
      const block = await this.input.take(BLOCK);
      this.position += block.length;
      // Archives that have been joined have blocks of zeros between them.
      if (!block.some(Boolean) && block.length < BLOCK) return undefined;
      if (block.length < BLOCK) throw cutOff();
      if (block.some(Boolean)) return block;
    }
  }

  async take(length: number): Promise<Buffer> {
    if (length > MOST_HEADER_BYTES) throw damaged();
    const bytes = await this.input.take(padded(length));
    if (bytes.length < length) throw cutOff();
    this.position += bytes.length;
    return bytes.subarray(0, length);
  }

  async skipTo(position: number): Promise<void> {
    while (this.position < position) {
      const chunk = await this.input.next();
      if (!chunk) throw cutOff();
      this.input.putBack(chunk.subarray(position - this.position));
      this.position = Math.min(position, this.position + chunk.length);
    }
  }

  close(): Promise<void> {
    return this.input.close();
  }
}

const padded = (length: number): number => Math.ceil(length / BLOCK) * BLOCK;

/** Reads the bundle through once. After a fault, the entries so far are still good. */
export async function* tarEntries(chunks: Chunks): AsyncGenerator<Entry> {
  const blocks = new Blocks(chunks);
  let extended: [string, string][] = [];
  try {
    for (let header; (header = await blocks.header());) {
      if (!isTarHeader(header)) throw damaged();
      const type = textIn(header, 156, 1) || '0';
      if ('xgLK'.includes(type)) {
        const content = await blocks.take(numberIn(header, 124));
        if (type === 'L') extended.push(['path', textIn(content, 0, content.length)]);
        if (type === 'x') extended = [...extended, ...recordsIn(content)];
        continue;
      }
      const pax = new Map(extended);
      const prefix = textIn(header, 257, 6) === 'ustar' ? textIn(header, 345, 155) : '';
      const name =
        pax.get('GNU.sparse.name') ?? pax.get('path') ?? [prefix, textIn(header, 0, 100)].filter(Boolean).join('/');
      const stored = '125'.includes(type) ? 0 : whole(Number(pax.get('size') ?? numberIn(header, 124)));
      const oldMap = type === 'S' ? await mapInHeaders(header, blocks) : undefined;
      const end = blocks.position + stored;
      const map = oldMap ?? (pax.has('GNU.sparse.major') ? await mapInContent(blocks) : mapInRecords(extended));
      const size = oldMap
        ? numberIn(header, 483)
        : whole(Number(pax.get('GNU.sparse.realsize') ?? pax.get('GNU.sparse.size') ?? stored));
      const start = blocks.position;
      if (type === 'M') {
        yield { name, size, read: () => refuse('The member goes on from another volume of the tar archive.') };
      } else if ('07S'.includes(type) && !name.endsWith('/')) {
        yield {
          name,
          size,
          read: (slice) =>
            map ? filledIn(map, size, end - start, (at, length) => slice(start + at, length)) : slice(start, size),
        };
      }
      await blocks.skipTo(padded(end));
      extended = [];
    }
  } finally {
    await blocks.close();
  }
}

function refuse(why: string): never {
  throw new Fault(why);
}

/** Each is "LENGTH key=value\n". */
function recordsIn(content: Buffer): [string, string][] {
  const records: [string, string][] = [];
  for (let at = 0, length; at < content.length && content[at] !== 0; at += length) {
    length = parseInt(content.toString('latin1', at, at + 20), 10);
    const found = length > 0 ? /^\d+ ([^=]*)=([^]*)\n$/.exec(content.toString('utf8', at, at + length)) : null;
    if (!found) throw damaged();
    records.push([found[1], found[2]]);
  }
  return records;
}

// The map of a sparse file has the offset and the length of each part that is no hole. It is kept in one of three places.

async function mapInHeaders(header: Buffer, blocks: Blocks): Promise<number[]> {
  const numbersIn = (block: Buffer, start: number, count: number): number[] =>
    Array.from({ length: count }, (_, i) => start + i * 12).flatMap((at) =>
      block[at] === 0 ? [] : numberIn(block, at),
    );
  const map = numbersIn(header, 386, 8);
  for (let hasMore = header[482]; hasMore;) {
    const block = await blocks.take(BLOCK);
    if (map.push(...numbersIn(block, 0, 42)) * 12 > MOST_HEADER_BYTES) throw damaged();
    hasMore = block[504];
  }
  return map;
}

function mapInRecords(records: readonly [string, string][]): number[] | undefined {
  const parts = records.filter(([key]) => /^GNU\.sparse\.(?:map|offset|numbytes)$/.test(key));
  return parts.length > 0
    ? parts.flatMap(([, value]) => value.split(',').map((each) => whole(Number(each))))
    : undefined;
}

async function mapInContent(blocks: Blocks): Promise<number[]> {
  const numbers: number[] = [];
  for (let rest = '', read = 0; numbers.length <= 2 * (numbers.at(0) ?? 0); read += BLOCK) {
    if (read > MOST_HEADER_BYTES) throw damaged();
    const lines = (rest + (await blocks.take(BLOCK)).toString('latin1')).split('\n');
    rest = (lines.pop() ?? '').slice(0, 20);
    numbers.push(...lines.map((line) => whole(Number(line))));
  }
  return numbers.slice(1, 1 + 2 * numbers[0]);
}

async function* filledIn(
  map: readonly number[],
  size: number,
  stored: number,
  slice: (at: number, length: number) => Chunks,
): Chunks {
  const parts = [...map, size, 0];
  for (let i = 0, position = 0, at = 0; i < parts.length; i += 2) {
    const [offset, length] = [parts[i], parts[i + 1]];
    if (!(offset >= position && offset + length <= size && at + length <= stored)) {
      refuse('The member is damaged: the map of its holes is wrong.');
    }
    for (; position < offset; position = Math.min(offset, position + HOLE.length)) {
      yield HOLE.subarray(0, offset - position);
    }
    if (length > 0) yield* slice(at, length);
    [position, at] = [position + length, at + length];
  }
}
