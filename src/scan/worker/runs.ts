import type { LineMask } from './line-mask';

/** Collects the edges of runs of lines: the first line of each, and the line after its last. */
export class Runs {
  private edges = new Uint32Array(1024);
  private count = 0;

  add(from: number, to: number): void {
    this.reserve(2);
    this.edges[this.count++] = from;
    this.edges[this.count++] = to;
  }

  addMask({ words }: LineMask, firstLine: number): void {
    this.reserve(words.length * 32);
    const { edges } = this;
    let { count } = this;
    for (let i = 0, before = 0; i < words.length; before = words[i++] >>> 31) {
      for (let changes = words[i] ^ ((words[i] << 1) | before); changes !== 0; changes &= changes - 1) {
        edges[count++] = firstLine + i * 32 + 31 - Math.clz32(changes & -changes);
      }
    }
    this.count = count;
  }

  /** Hands over the edges, and starts afresh. */
  take(): Uint32Array<ArrayBuffer> {
    const taken = this.edges.slice(0, this.count);
    this.count = 0;
    return taken;
  }

  private reserve(more: number): void {
    if (this.count + more <= this.edges.length) return;
    const larger = new Uint32Array((this.count + more) * 2);
    larger.set(this.edges);
    this.edges = larger;
  }
}
