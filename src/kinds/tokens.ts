// Cuts a message into tokens, and tells those that are plainly values. It runs on every record, and makes no objects.
import { MONTH_NAMES } from '../logs/time/timestamp-formats';

/** A glyph is a character of a script that has no spaces, such as Chinese. */
export const [WORD, VALUE, MARK, GLYPH] = [0, 1, 2, 3];

const MOST_TOKENS = 120;
export const MOST_LENGTH = 8192;
const LONGEST_WORD = 120;
const [SPACE, PARTS, LETTER, DIGIT, SLASH, DOT, NOT_HEX, QUERY] = [1, 2, 4, 8, 16, 32, 64, 128];
const [COMMA, COLON, FULL_STOP, TILDE, OPEN, CLOSE, LAST_CAPITAL] = Buffer.from(',:.~()Z');
const IN_QUERY = Buffer.from('=,;:');

/** The first bytes of Chinese and Japanese, and of their wide marks. */
const opensGlyph = (byte: number): boolean => (byte >= 0xe3 && byte <= 0xe9) || byte === 0xef;

const CLASSES = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  if (byte <= 0x20) return SPACE;
  if (opensGlyph(byte) || '=,;:()[]{}<>"\'|`'.includes(character)) return PARTS;
  if (/[\d@\\]/.test(character)) return DIGIT;
  if (/[a-z\x80-\xff]/i.test(character)) return /[a-f]/i.test(character) ? LETTER : LETTER | NOT_HEX;
  return ({ '/': SLASH, '.': DOT, '?': QUERY }[character] ?? 0) | NOT_HEX;
});

export const mixed = (hash: number, more: number): number => Math.imul(hash ^ (hash >>> 15) ^ more, 0x2c1b3c6d);
const step = (hash: number, code: number): number => Math.imul(hash ^ code, 0x01000193);
export const hashOf = (text: string): number => [...text].reduce((hash, each) => step(hash, each.charCodeAt(0)), 1);

const DATE_WORDS = new Set(
  [...MONTH_NAMES, ...'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ')]
    .flatMap((name) => [name, name.slice(0, 3)])
    .map(hashOf),
);

/** The tokens of the message that was read last. */
export class Tokens {
  count = 0;
  /** The message goes on after the last token. */
  isCut = false;
  readonly types = new Uint8Array(MOST_TOKENS);
  readonly starts = new Int32Array(MOST_TOKENS);
  readonly ends = new Int32Array(MOST_TOKENS);
  readonly hashes = new Int32Array(MOST_TOKENS);

  /** Starts and ends count in these, the message as UTF-8. */
  private readonly bytes = Buffer.alloc(MOST_LENGTH + 4);

  read(text: string): this {
    const { bytes } = this;
    const length = bytes.write(text);
    const end = Math.min(length, MOST_LENGTH);
    let at = 0;
    this.count = 0;
    while (at < end && this.count < MOST_TOKENS - 1) {
      const byte = bytes[at];
      const type = CLASSES[byte];
      if (type === SPACE) at++;
      else if (type !== PARTS && (byte !== FULL_STOP || at + 1 < end)) at = this.readWord(at, end);
      else if (byte > 0x7f) this.add(byte === 0xef ? MARK : GLYPH, at, (at += 3), bytes.readUIntBE(at - 3, 3));
      else {
        // Empty brackets are a value that is missing.
        if (byte === CLOSE && bytes[at - 1] === OPEN) this.add(VALUE, at, at, 0);
        this.add(MARK, at, ++at, byte);
      }
    }
    this.isCut = at < length;
    return this;
  }

  textAt(index: number): string {
    return this.bytes.toString('utf8', this.starts[index], this.ends[index]);
  }

  hasGap(index: number): boolean {
    return index > 0 && this.starts[index] > this.ends[index - 1];
  }

  /** What a token adds to the shape of its message. All values add the same. */
  shapeAt(index: number): number {
    return (this.types[index] === VALUE ? 2 : this.hashes[index]) ^ (this.hasGap(index) ? 0x5bd1e995 : 0);
  }

  private readWord(start: number, end: number): number {
    const { bytes } = this;
    let at = start;
    let hash = 1;
    let seen = 0;
    for (; at < end; at++) {
      const byte = bytes[at];
      const type = CLASSES[byte];
      // An address takes its query along.
      if (type & (SPACE | PARTS) && (~seen & (SLASH | QUERY) || !IN_QUERY.includes(byte))) break;
      if (byte === FULL_STOP && at + 1 === end) break;
      seen |= type;
      hash = step(hash, byte);
    }
    const length = at - start;
    const isValue =
      (seen & DIGIT) !== 0 ||
      length > LONGEST_WORD ||
      (seen === LETTER && length >= 8) ||
      ((seen & SLASH) !== 0 && this.isPath(start, at)) ||
      (length <= 9 && bytes[start] <= LAST_CAPITAL && DATE_WORDS.has(hash));
    if (isValue) this.addValue(start, at, hash);
    else this.add(seen & LETTER ? WORD : MARK, start, at, hash);
    return at;
  }

  /** "I/O" and "and/or" are words. */
  private isPath(start: number, end: number): boolean {
    const { bytes } = this;
    if (CLASSES[bytes[start]] & (SLASH | DOT) || bytes[start] === TILDE) return end - start > 1;
    let at = start;
    while (!(CLASSES[bytes[at]] & SLASH)) at++;
    while (++at < end) if (CLASSES[bytes[at]] & (SLASH | DOT)) return true;
    return false;
  }

  /** Values in a row are one, so that a date, an address with its port and a list of any length have one shape. */
  private addValue(start: number, end: number, hash: number): void {
    const { types, hashes } = this;
    let last = this.count - 1;
    if (last > 0 && types[last] === MARK && (hashes[last] === COMMA || hashes[last] === COLON)) last--;
    if (last < 0 || types[last] !== VALUE) return this.add(VALUE, start, end, hash);
    hashes[last] = mixed(hashes[last], hash);
    this.ends[last] = end;
    this.count = last + 1;
  }

  private add(type: number, start: number, end: number, hash: number): void {
    const at = this.count++;
    this.types[at] = type;
    this.starts[at] = start;
    this.ends[at] = end;
    this.hashes[at] = hash;
  }
}
