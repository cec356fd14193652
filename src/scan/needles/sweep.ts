import type { ByteClass } from '../../criteria/needles';

/** Goes over the current block once, and raises verdicts. */
export type Sweep = (verdicts: number) => void;

export interface StoredNeedle {
  readonly classes: readonly ByteClass[];
  readonly address: number;
}
