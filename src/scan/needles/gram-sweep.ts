// Looks for many needles at once. The kernel hashes four bytes at every `stride`-th place, so each needle
// lists `stride` grams in a row: wherever it starts, one of them falls on such a place.
import type { ByteClass } from '../../criteria/needles';
import type { Kernel } from '../../kernel/kernel';
import type { Sweep, StoredNeedle } from './sweep';
import type { Sample } from './sample';

const GRAM = 4;
const HASHES = 65_536;
const MOST_SPELLINGS = 16;

export function gramsFit(needle: StoredNeedle, stride: number): boolean {
  return windowsOf(needle, stride).length > 0;
}

export function gramSweep(kernel: Kernel, needles: readonly StoredNeedle[], stride: number, sample: Sample): Sweep {
  const flags = kernel.allocateZeros(HASHES);
  const chains = kernel.allocateZeros(HASHES * 4);
  for (const needle of needles) {
    const weights = needle.classes.map((bytes) => Math.log(sample.count(bytes)));
    const weigh = (start: number): number => weights.slice(start, start + stride + GRAM - 1).reduce((a, b) => a + b);
    const [rarest] = windowsOf(needle, stride).sort((a, b) => weigh(a) - weigh(b));
    for (let offset = rarest; offset < rarest + stride; offset++) {
      for (const gram of spellingsOf(needle.classes.slice(offset, offset + GRAM))) {
        const hash = kernel.run.gramHash(gram);
        const entry = kernel.store([needle.address, offset, kernel.words[chains / 4 + hash]]);
        kernel.words[chains / 4 + hash] = entry;
        kernel.bytes[flags + hash] = 1;
      }
    }
  }
  return (verdicts) => kernel.run.findByGrams(flags, chains, stride, verdicts);
}

/** The offsets at which `stride` grams in a row each have few spellings. */
function windowsOf({ classes }: StoredNeedle, stride: number): number[] {
  const sizes = classes.map((bytes) => folded(bytes).length);
  const isNarrow = sizes
    .slice(GRAM - 1)
    .map((_, at) => sizes.slice(at, at + GRAM).reduce((a, b) => a * b) <= MOST_SPELLINGS);
  return isNarrow.slice(stride - 1).flatMap((_, at) => (isNarrow.slice(at, at + stride).every(Boolean) ? [at] : []));
}

function spellingsOf(classes: readonly ByteClass[]): number[] {
  return classes.reduce<number[]>(
    (grams, bytes, i) => grams.flatMap((gram) => folded(bytes).map((byte) => gram | (byte << (8 * i)))),
    [0],
  );
}

/** The hash ignores the bit that tells capitals from small letters. */
function folded(bytes: ByteClass): number[] {
  return [...new Set(bytes.map((byte) => byte | 0x20))];
}
