// Chooses how the kernel looks for a set of needles, and lays them out in its memory.
import type { ByteClass, Needle } from '../../criteria/needles';
import { gramSweep, gramsFit } from './gram-sweep';
import type { Kernel } from '../../kernel/kernel';
import { pairSweep } from './pair-sweep';
import type { Sweep, StoredNeedle } from './sweep';
import type { Sample } from './sample';

const MAYBE = 1;
const YES = 3;
/** A gram sweep that looks at every byte costs about as much as this many pair sweeps. */
const PAIRS_PER_GRAM_PASS = 12;
const STRIDES = [8, 4, 2, 1];

export class NeedleStore {
  private readonly tables = new Map<string, number>();

  constructor(
    private readonly kernel: Kernel,
    readonly sample: Sample,
  ) {}

  /** The sweeps for a block of ASCII alone, and the further ones that any other block needs. */
  sweepsFor(needles: readonly Needle[], wholeWord: boolean): { ascii: Sweep[]; other: Sweep[] } {
    const stored = needles.map((needle) => this.store(needle, wholeWord));
    const fitsAscii = ({ classes }: StoredNeedle): boolean =>
      classes.every((bytes) => bytes.some((byte) => byte < 0x80));
    return {
      ascii: this.chooseSweeps(stored.filter(fitsAscii)),
      other: this.chooseSweeps(stored.filter((each) => !fitsAscii(each))),
    };
  }

  /** A few needles get a pair sweep each. Many share a gram sweep, with the stride that leaves the least work. */
  private chooseSweeps(needles: readonly StoredNeedle[]): Sweep[] {
    let best = { cost: needles.length, stride: 0, shared: new Set<StoredNeedle>() };
    for (const stride of needles.length > 2 ? STRIDES : []) {
      const shared = new Set(needles.filter((needle) => gramsFit(needle, stride)));
      const cost = 1 + PAIRS_PER_GRAM_PASS / stride + needles.length - shared.size;
      if (cost < best.cost) best = { cost, stride, shared };
    }
    const pairs = needles
      .filter((needle) => !best.shared.has(needle))
      .map((needle) => pairSweep(this.kernel, needle, this.sample));
    return best.stride === 0 ? pairs : [gramSweep(this.kernel, [...best.shared], best.stride, this.sample), ...pairs];
  }

  private store({ classes, isProof }: Needle, wholeWord: boolean): StoredNeedle {
    const tables = classes.map((bytes) => this.table(bytes));
    return {
      classes,
      address: this.kernel.store([classes.length, isProof ? YES : MAYBE, Number(isProof && wholeWord), ...tables]),
    };
  }

  private table(bytes: ByteClass): number {
    let address = this.tables.get(bytes.join());
    if (address === undefined) {
      address = this.kernel.allocateZeros(256);
      for (const byte of bytes) this.kernel.bytes[address + byte] = 1;
      this.tables.set(bytes.join(), address);
    }
    return address;
  }
}
