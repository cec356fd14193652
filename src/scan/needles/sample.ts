import type { ByteClass, Needle } from '../../criteria/needles';
import { LF } from '../../files/line-ends';

export const SAMPLE_BYTES = 32 * 1024;
/** Counted along with the sample, so that a short or odd one still gives a fair guess. */
const COMMON_BYTES = Buffer.from('  eeettaaooiinnssrrllcdhumpfg000111223456789::..--/=');
/** The places of a common class are judged by so many of them. */
const MOST_TRIED = 300;

/** Some text of the log itself, to tell which bytes are rare in it. */
export class Sample {
  private readonly counts = new Array<number>(256).fill(0.5);
  private readonly text: readonly number[];
  /** The places of each byte, as a chain: its last one, and for each place the one before. They end at -1. */
  private readonly last = new Array<number>(256).fill(-1);
  private readonly before: readonly number[];

  constructor(bytes: Buffer) {
    const [text, before] = [new Array<number>(bytes.length), new Array<number>(bytes.length)];
    for (let at = 0; at < bytes.length; at++) {
      const byte = (text[at] = bytes[at]);
      this.counts[byte]++;
      before[at] = this.last[byte];
      this.last[byte] = at;
    }
    [this.text, this.before] = [text, before];
    for (const byte of COMMON_BYTES) this.counts[byte] += 4;
  }

  count(bytes: ByteClass): number {
    return bytes.reduce((sum, byte) => sum + this.counts[byte], 0);
  }

  /** How often a run of classes occurs. Bytes of a log are far from independent, so it is counted and not worked out. */
  occurrences(classes: readonly (ByteClass | undefined)[]): number {
    const counts = classes.map((bytes) => (bytes ? this.count(bytes) : Infinity));
    const rarest = counts.indexOf(Math.min(...counts));
    const bytes = classes[rarest] ?? [];
    let count = 0;
    for (const byte of bytes) {
      let [at, tried, found] = [this.last[byte], 0, 0];
      for (; at >= rarest && tried * bytes.length < MOST_TRIED; at = this.before[at], tried++) {
        if (this.fits(classes, at - rarest)) found++;
      }
      count += at < rarest ? found : (found / tried) * this.counts[byte];
    }
    return count;
  }

  /** Whether the needles are on about every line, and so would rule out none. */
  isFullOf(needles: readonly Needle[]): boolean {
    return needles.reduce((sum, { classes }) => sum + this.occurrences(classes), 0) >= this.count([LF]) * 0.9;
  }

  /** Lines that a needle lets through cost most. Where the sample has none, a longer needle is the safer bet. */
  cost(needles: readonly Needle[]): number {
    return needles.reduce((sum, { classes }) => sum + this.occurrences(classes) + 1 + 8 / classes.length, 0);
  }

  private fits(classes: readonly (ByteClass | undefined)[], start: number): boolean {
    if (start + classes.length > this.text.length) return false;
    for (let i = 0; i < classes.length; i++) if (classes[i]?.includes(this.text[start + i]) === false) return false;
    return true;
  }
}
