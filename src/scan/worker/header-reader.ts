import { type Header, readHeader, TextHeader } from '../../logs/header';
import { type Level, LEVEL_WORDS, levelOfWord } from '../../logs/levels';
import type { Timestamp } from '../../logs/timestamp';
import type { Block } from './block';
import { Minute } from './minute';

/** Learning a minute costs as much as a few lines, so where lines rarely share one it is done only now and then. */
const MISSES_BETWEEN_TRIES = 32;

/** Gives what `readHeader` gives, for the lines of one block, and spares it those of a known minute. */
export class HeaderReader {
  private minute: Minute | undefined;
  private misses = 0;

  constructor(
    private readonly block: Block,
    private readonly logHasTimestamps: boolean,
  ) {}

  read(line: number): Header | undefined {
    const { block, minute } = this;
    const start = block.startOf(line);
    if (minute?.opens(block.kernel.data, start)) {
      this.misses = 0;
      return new KnownHeader(block, line, start, minute);
    }
    const text = block.line(line);
    const header = readHeader(text, this.logHasTimestamps);
    if (header?.stamp && this.misses++ % MISSES_BETWEEN_TRIES === 0) this.minute = Minute.of(text, header) ?? minute;
    return header;
  }
}

class KnownHeader implements Header {
  constructor(
    private readonly block: Block,
    private readonly line: number,
    private readonly start: number,
    private readonly minute: Minute,
  ) {}

  hasLevel(accept: (level: Level) => boolean): boolean {
    const { block, start, minute } = this;
    // In glog the level is the letter that opens the timestamp.
    const level =
      block.kernel.bytes[start + minute.stamp.start] <= 0x39
        ? capitalLevelAt(block.kernel.bytes, start + minute.stamp.end + 1)
        : undefined;
    return level === undefined ? new TextHeader(block.line(this.line), minute.stamp).hasLevel(accept) : accept(level);
  }

  hasTimestamp(accept: (timestamp: Timestamp) => boolean): boolean {
    return accept(this.minute.timestampAt(this.block.kernel.data, this.start));
  }
}

const MOST_LETTERS = 7;
const keyOf = (key: number, capital: number): number => key * 27 + capital - 0x40;
const LEVELS_BY_KEY = new Map(
  LEVEL_WORDS.map((word) => [Buffer.from(word.toUpperCase()).reduce(keyOf, 0), levelOfWord(word)]),
);

/** The commonest place of a level: in capitals, straight after the timestamp or a dash, and before a space. */
function capitalLevelAt(bytes: Uint8Array, at: number): Level | undefined {
  if (bytes[at] === 0x2d && bytes[at + 1] === 0x20) at += 2;
  let key = 0;
  for (const end = at + MOST_LETTERS; at < end && bytes[at] > 0x40 && bytes[at] <= 0x5a; at++)
    key = keyOf(key, bytes[at]);
  return bytes[at] === 0x20 ? LEVELS_BY_KEY.get(key) : undefined;
}
