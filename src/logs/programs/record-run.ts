import { LineField } from '../../kernel/assembly/codes';
import type { Kernel } from '../../kernel/kernel';
import type { Head } from '../records';
import type { Timestamp } from '../time/timestamp';

/** For each slot of the kernel's hours: a timestamp in that hour, and the clock that its nanoseconds count from. */
export interface Hours {
  readonly times: readonly (Timestamp | undefined)[];
  readonly clocks: Float64Array;
}

/** Lines in a row that are each a whole record, as the kernel has listed them. It holds until the kernel lists others. */
export class RecordRun {
  private readonly words: Uint32Array;
  private readonly at: number;

  constructor(
    private readonly kernel: Kernel,
    readonly length: number,
    private readonly programs: readonly { readonly head: Head }[],
    private readonly hours: Hours,
  ) {
    this.words = kernel.words;
    this.at = kernel.run.LINES.value / 4;
  }

  headAt(index: number): Head {
    return this.programs[this.field(index, LineField.head)].head;
  }

  /** A line's time is this timestamp with the clock of `clockAt`. */
  timeAt(index: number): Timestamp | undefined {
    const hour = this.field(index, LineField.hour);
    return hour < 0 ? undefined : this.hours.times[hour];
  }

  clockAt(index: number): number {
    const hour = this.field(index, LineField.hour);
    const nanosAt = (this.at + index * LineField.size + LineField.nanos) * 4;
    return hour < 0 ? 0 : this.hours.clocks[hour] + this.kernel.data.getFloat64(nanosAt, true);
  }

  /** Its index in the kernel's list of shapes, if those were asked for. */
  shapeAt(index: number): number {
    return this.field(index, LineField.shape);
  }

  private field(index: number, field: LineField): number {
    return this.words[this.at + index * LineField.size + field] | 0;
  }
}
