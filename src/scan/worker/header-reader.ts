import { type Header, readHeader, TextHeader } from '../../logs/header';
import { type Level, LEVEL_WORDS, levelOfWord } from '../../logs/levels';
import type { Timestamp } from '../../logs/timestamp';
import type { Block } from './block';
import { isDigit, Opening } from './opening';

/** Learning an opening costs as much as a few lines, so where lines rarely share one it is done only now and then. */
const MISSES_BETWEEN_TRIES = 32;

/** Gives what `readHeader` gives, for the lines of one block, and spares it those of a known opening. */
export class HeaderReader {
  /** A log merged from two sources goes back and forth between two openings. */
  private newer: Opening | undefined;
  private older: Opening | undefined;
  private misses = 0;

  constructor(
    private readonly block: Block,
    private readonly logHasTimestamps: boolean,
  ) {}

  read(line: number): Header | undefined {
    const { block, newer, older } = this;
    const start = block.startOf(line);
    const { data } = block.kernel;
    const opening = newer?.opens(data, start) ? newer : older?.opens(data, start) ? older : undefined;
    if (opening) {
      this.misses = 0;
      return new KnownHeader(block, line, start, opening);
    }
    const text = block.line(line);
    const header = readHeader(text, this.logHasTimestamps);
    const learned = header?.stamp && this.misses++ % MISSES_BETWEEN_TRIES === 0 && Opening.of(text, header);
    if (learned) [this.newer, this.older] = [learned, newer];
    return header;
  }
}

class KnownHeader implements Header {
  constructor(
    private readonly block: Block,
    private readonly line: number,
    private readonly start: number,
    private readonly opening: Opening,
  ) {}

  hasLevel(accept: (level: Level) => boolean): boolean {
    const { block, start, opening } = this;
    const level = opening.hasLevel ? undefined : capitalLevelAt(block.kernel.bytes, start + opening.stamp.end + 1);
    return level === undefined ? new TextHeader(block.line(this.line), opening.stamp).hasLevel(accept) : accept(level);
  }

  hasTimestamp(accept: (timestamp: Timestamp) => boolean): boolean {
    return accept(this.opening.timestampAt(this.block.kernel.data, this.start));
  }
}

const MOST_LETTERS = 7;
const MOST_DIGITS = 7;
const keyOf = (key: number, capital: number): number => key * 27 + capital - 0x40;
const LEVELS_BY_KEY = new Map(
  LEVEL_WORDS.map((word) => [Buffer.from(word.toUpperCase()).reduce(keyOf, 0), levelOfWord(word)]),
);

/** The commonest place of a level: in capitals, after the timestamp and maybe a dash or a process id, and before a space. */
function capitalLevelAt(bytes: Uint8Array, at: number): Level | undefined {
  let after = at;
  if (bytes[after] === 0x2d) after++;
  else while (after < at + MOST_DIGITS && isDigit(bytes[after])) after++;
  if (bytes[after] === 0x20) at = after + 1;
  let key = 0;
  for (const end = at + MOST_LETTERS; at < end && bytes[at] > 0x40 && bytes[at] <= 0x5a; at++) {
    key = keyOf(key, bytes[at]);
  }
  return bytes[at] === 0x20 ? LEVELS_BY_KEY.get(key) : undefined;
}
