const PIECE_LENGTH = 64 * 1024;
/** Room for what is added between two looks at `isFull`. */
const SPARE = 64;
const ZERO = 0x30;

/** Line numbers and ASCII marks, gathered as bytes. To make a string of each number is several times slower. */
export class NumberText {
  /** Lower it to take back what was added. */
  length = 0;
  private readonly bytes: Buffer;

  /** A text that ends soon after `expected` characters needs less room. */
  constructor(expected = Infinity) {
    this.bytes = Buffer.allocUnsafe(Math.min(Math.max(0, expected), PIECE_LENGTH) + SPARE);
  }

  get isFull(): boolean {
    return this.length >= PIECE_LENGTH;
  }

  add(marks: string, line?: number): this {
    const { bytes } = this;
    for (let i = 0; i < marks.length; i++) bytes[this.length++] = marks.charCodeAt(i);
    if (line === undefined) return this;
    for (let power = 1; power <= line; power *= 10) this.length++;
    for (let at = this.length, rest = line >>> 0; rest > 0; rest = (rest / 10) >>> 0) bytes[--at] = ZERO + (rest % 10);
    return this;
  }

  /** Hands over the text, and starts afresh. */
  take(): string {
    const text = this.bytes.toString('latin1', 0, this.length);
    this.length = 0;
    return text;
  }
}
