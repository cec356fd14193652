// Looks for one needle by the two of its bytes that are rarest together.
import type { ByteClass } from '../../criteria/needles';
import type { Kernel } from '../../kernel/kernel';
import type { Sweep, StoredNeedle } from './sweep';
import type { Sample } from './sample';

/** How many of the needle's rarest bytes are tried in pairs. */
const TRIED = 4;

/** One comparison that lets through a class, and with it every byte that differs only in the bits that vary within it. */
interface Probe {
  readonly offset: number;
  readonly sweeps: ByteClass;
  readonly packed: number;
}

export function pairSweep(kernel: Kernel, { classes, address }: StoredNeedle, sample: Sample): Sweep {
  const rarest = classes
    .map(probeOf)
    .map((probe) => ({ probe, count: sample.count(probe.sweeps) }))
    .sort((a, b) => a.count - b.count)
    .slice(0, TRIED)
    .map(({ probe }) => probe);
  const pairs = rarest.flatMap((a, i) => rarest.slice(i + 1).map((b) => ({ a, b, cost: costOf(a, b, sample) })));
  const { a, b } = pairs.sort((one, other) => one.cost - other.cost).at(0) ?? { a: rarest[0], b: rarest[0] };
  return (verdicts) => kernel.run.findByPair(address, a.packed, b.packed, verdicts);
}

function probeOf(bytes: ByteClass, offset: number): Probe {
  const ignored = bytes.reduce((bits, byte) => bits | (byte ^ bytes[0]), 0);
  const wanted = bytes[0] | ignored;
  const sweeps = [wanted];
  for (let cleared = ignored; cleared > 0; cleared = (cleared - 1) & ignored) sweeps.push(wanted ^ cleared);
  return { offset, sweeps, packed: (offset << 16) | (ignored << 8) | wanted };
}

/** Neighbours tend to occur together, so of two pairs that the sample cannot tell apart, the wider is taken. */
function costOf(a: Probe, b: Probe, sample: Sample): number {
  const [left, right] = a.offset < b.offset ? [a, b] : [b, a];
  const gap = Array.from({ length: right.offset - left.offset - 1 }, () => undefined);
  return sample.occurrences([left.sweeps, ...gap, right.sweeps]) + (gap.length === 0 ? 0.5 : 0);
}
