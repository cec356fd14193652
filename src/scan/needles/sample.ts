import type { ByteClass, Needle } from '../../criteria/needles';
import { LF } from '../../files/line-ends';

export const SAMPLE_BYTES = 32 * 1024;
/** Counted along with the sample, so that a short or odd one still gives a fair guess. */
const COMMON_BYTES = Buffer.from('  eeettaaooiinnssrrllcdhumpfg000111223456789::..--/=');

/** Some text of the log itself, to tell which bytes are rare in it. */
export class Sample {
  private readonly counts = new Float64Array(256).fill(0.5);
  private readonly text: string;

  constructor(bytes: Buffer) {
    this.text = bytes.toString('latin1');
    for (let i = 0; i < bytes.length; i++) this.counts[bytes[i]]++;
    for (const byte of COMMON_BYTES) this.counts[byte] += 4;
  }

  count(bytes: ByteClass): number {
    return bytes.reduce((sum, byte) => sum + this.counts[byte], 0);
  }

  /** How often a run of classes occurs. Bytes of a log are far from independent, so it is counted and not worked out. */
  occurrences(classes: readonly (ByteClass | undefined)[]): number {
    const hex = (byte: number): string => `\\x${byte.toString(16).padStart(2, '0')}`;
    const regex = new RegExp(classes.map((bytes) => (bytes ? `[${bytes.map(hex).join('')}]` : '[^]')).join(''), 'g');
    let count = 0;
    while (regex.test(this.text)) count++;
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
}
