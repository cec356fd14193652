export interface LineStart {
  readonly line: number;
  readonly offset: number;
}

/** Where some lines start, so that any line is one small read away. */
export class LineIndex {
  private lines: number[] = [];
  private offsets: number[] = [];

  add(line: number, offset: number): void {
    this.lines.push(line);
    this.offsets.push(offset);
  }

  clone(): LineIndex {
    return Object.assign(new LineIndex(), { lines: this.lines.slice(), offsets: this.offsets.slice() });
  }

  /** The nearest known start at or before a line of the log. */
  before(line: number): LineStart {
    return this.at(this.indexOf(line));
  }

  /** The nearest known start after a line. */
  after(line: number): LineStart | undefined {
    const index = this.indexOf(line) + 1;
    return index < this.lines.length ? this.at(index) : undefined;
  }

  private at(index: number): LineStart {
    return { line: this.lines[index], offset: this.offsets[index] };
  }

  private indexOf(line: number): number {
    let low = 0;
    let high = this.lines.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (this.lines[middle] <= line) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
