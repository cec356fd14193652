/** Some of the lines of a block, as one bit for each. Lines count from 0, and a span does not include its end. */
export class LineMask {
  constructor(readonly words: Int32Array) {}

  /** There is always a spare bit after the last line, so that every run has an end. */
  static none(lineCount: number): LineMask {
    return new LineMask(new Int32Array((lineCount >>> 5) + 1));
  }

  get isEmpty(): boolean {
    return !this.words.some(Boolean);
  }

  copy(): LineMask {
    return new LineMask(this.words.slice());
  }

  has(line: number): boolean {
    return (this.words[line >>> 5] & (1 << line)) !== 0;
  }

  set(line: number): void {
    this.words[line >>> 5] |= 1 << line;
  }

  hasAny(from: number, to: number): boolean {
    while (from < to && !this.has(from)) from++;
    return from < to;
  }

  add(from: number, to: number): this {
    while (from < to) {
      const count = Math.min(to - from, 32 - (from & 31));
      this.words[from >>> 5] |= (-1 >>> (32 - count)) << from;
      from += count;
    }
    return this;
  }

  addAll(other: LineMask): void {
    for (let i = 0; i < this.words.length; i++) this.words[i] |= other.words[i];
  }

  keepOnly(other: LineMask): void {
    for (let i = 0; i < this.words.length; i++) this.words[i] &= other.words[i];
  }

  remove(other: LineMask): void {
    for (let i = 0; i < this.words.length; i++) this.words[i] &= ~other.words[i];
  }

  /** Tries each line in order, and keeps those that pass. */
  filter(test: (line: number) => boolean): void {
    const { words } = this;
    for (let i = 0; i < words.length; i++) {
      for (let bits = words[i]; bits !== 0; bits &= bits - 1) {
        const bit = bits & -bits;
        if (!test(i * 32 + 31 - Math.clz32(bit))) words[i] ^= bit;
      }
    }
  }
}
