import type { Kind } from '../../../kinds/kind';
import { noteTrouble } from '../../journal';
import type { Outcome } from '../result';

const LEAST_PAUSE_MS = 1000;
/** Joining takes time from the scan, so it rests for so many times as long as it took. */
const REST = 8;

/** The kinds of an overview that is still being scanned. Each keeps its place, and new ones come below. */
export class PartialKinds {
  private kinds: readonly Kind[] | undefined;
  private dueAt = 0;

  addTo(outcome: Outcome): Outcome {
    const { shapes } = outcome.scan;
    const started = performance.now();
    if (shapes && started >= this.dueAt) {
      this.dueAt = Infinity;
      shapes.kinds().then((kinds) => {
        const places = new Map(this.kinds?.map(({ example }, i) => [example.first, i]));
        const placeOf = ({ example }: Kind): number => places.get(example.first) ?? places.size;
        this.kinds = kinds.sort((a, b) => placeOf(a) - placeOf(b));
        this.dueAt = performance.now() + Math.max(LEAST_PAUSE_MS, (performance.now() - started) * REST);
      }, noteTrouble);
    }
    return this.kinds && !outcome.grouping ? { ...outcome, grouping: { kinds: this.kinds } } : outcome;
  }
}
