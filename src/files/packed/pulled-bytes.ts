/** The input of a decoder, which waits for more where it needs it. */
export class PulledBytes {
  private chunk: Uint8Array = new Uint8Array();
  private at = 0;

  constructor(private readonly input: Iterator<Uint8Array, void>) {}

  get isAtEnd(): boolean {
    while (this.at === this.chunk.length) {
      const { value } = this.input.next();
      if (!value) return true;
      [this.chunk, this.at] = [value, 0];
    }
    return false;
  }

  byte(): number {
    if (this.isAtEnd) throw new Error('The input has ended.');
    return this.chunk[this.at++];
  }

  /** At least one byte, and at most so many. */
  some(most: number): Uint8Array {
    this.byte();
    const part = this.chunk.subarray(this.at - 1, this.at - 1 + most);
    this.at += part.length - 1;
    return part;
  }

  take(length: number): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    for (let filled = 0, part; filled < length; filled += part.length) {
      bytes.set((part = this.some(length - filled)), filled);
    }
    return bytes;
  }

  /** Passes over padding. Returns whether anything comes after it. */
  skipZeros(): boolean {
    while (!this.isAtEnd && this.chunk[this.at] === 0) this.at++;
    return !this.isAtEnd;
  }
}
