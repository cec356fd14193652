import { LineRegex } from '../../criteria/line-regex';
import { needlesOf } from '../../criteria/needles';
import type { Pattern } from '../../criteria/pattern';
import { withWideWords } from '../../criteria/wide-words';
import type { NeedleStore } from '../needles/needle-search';
import type { Pulse } from '../watchdog';
import type { Block } from './block';
import type { LineMask } from './line-mask';

/** Clears the lines of a mask that do not match. `firstLine` is the block's place in its job. */
export type Filter = (block: Block, mask: LineMask, firstLine: number) => void;

export function regexFilter(pattern: Pattern, linear: boolean, pulse: Pulse): Filter {
  if (pattern.source === '') return () => undefined;
  // Most text is settled by its needles, and never needs the regex to be built.
  let built: LineRegex | undefined;
  return (block, mask, firstLine) => {
    if (mask.isEmpty) return;
    const regex = (built ??= new LineRegex(pattern, linear));
    try {
      mask.filter((line) => {
        const text = block.line(line);
        if (regex.backtracks) pulse.enter(firstLine + line);
        return regex.test(text, block.isAscii);
      });
    } finally {
      pulse.leave();
    }
  };
}

/**
 * Spares `slow` the lines that have none of a pattern's needles. If the pattern `decides`, it is also spared
 * those where a needle proves the match.
 */
export function withNeedles(slow: Filter, pattern: Pattern, store: NeedleStore, decides: boolean): Filter {
  const source = withWideWords(pattern.source);
  const forAscii = behindNeedles(slow, pattern, store, decides);
  if (source === pattern.source) return forAscii;
  const forAny = behindNeedles(slow, { ...pattern, source }, store, decides);
  return (block, ...rest) => (block.isAscii ? forAscii : forAny)(block, ...rest);
}

function behindNeedles(slow: Filter, pattern: Pattern, store: NeedleStore, decides: boolean): Filter {
  const needles = needlesOf(pattern, (choice) => store.sample.cost(choice));
  if (!needles || (!decides && store.sample.isFullOf(needles))) return slow;
  const sweeps = store.sweepsFor(
    decides ? needles : needles.map(({ classes }) => ({ classes, isProof: false })),
    pattern.wholeWord,
  );

  return (block, mask, firstLine) => {
    const { kernel } = block;
    const { top } = kernel;
    const { words } = mask;
    const verdicts = kernel.allocateZeros(words.length * 8);
    block.use();
    for (const sweep of sweeps.ascii) sweep(verdicts);
    if (!block.isAscii) for (const sweep of sweeps.other) sweep(verdicts);

    const unsure = mask.copy();
    for (let i = 0, at = verdicts / 4; i < words.length; i++, at += 2) {
      words[i] &= kernel.words[at];
      unsure.words[i] &= kernel.words[at + 1] & ~kernel.words[at];
    }
    kernel.top = top;
    slow(block, unsure, firstLine);
    mask.addAll(unsure);
  };
}
