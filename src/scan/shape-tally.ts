import { unpackShapes, type Shape } from '../kinds/shape';
import type { ShapeTable } from '../kinds/shape-table';
import { pace } from '../pace';
import type { RangeBuilder } from '../ranges/builder';
import type { RangeSet } from '../ranges/range-set';
import { EARLIER_SHAPE, type ShapesReport } from './jobs';

const RUNS_AT_A_TIME = 1024;

export interface ShapeChoice {
  /** Only these lines are sorted into shapes. */
  readonly lines?: RangeSet;
  /** It is shown each shape, and those that it refuses are left out. */
  readonly takes?: (shape: Shape) => boolean;
}

/** Joins the shapes of jobs, in order, into one table. */
export class ShapeTally {
  /** Of the record that the lines so far end in. Once it is in the table, it counts no records. */
  private open: Shape | undefined;

  constructor(
    readonly table: ShapeTable,
    private readonly choice: ShapeChoice,
  ) {}

  /** `firstLine` is the number of the report's first. */
  async add({ shapes, runs }: ShapesReport, firstLine: number): Promise<void> {
    const { lines, takes } = this.choice;
    const shapeAt = unpackShapes(shapes, firstLine);
    const builders: (RangeBuilder | null | undefined)[] = [];
    const builderOf = (index: number): RangeBuilder | null => {
      const shape = index === EARLIER_SHAPE ? this.open : shapeAt(index);
      return (builders[index + 1] = shape && (takes?.(shape) ?? true) ? this.table.add(shape) : null);
    };
    const cursor = lines?.cursor(firstLine);
    const addRuns = (from: number, to: number): number => {
      for (let i = from; i < to; i += 3) {
        const last = firstLine + runs[i + 2];
        for (let first = firstLine + runs[i + 1]; first <= last; first = (cursor?.last ?? last) + 1) {
          while (cursor && cursor.last < first) cursor.advance();
          if (cursor && cursor.first > last) break;
          const known = builders[runs[i] + 1];
          const builder = known === undefined ? builderOf(runs[i]) : known;
          builder?.add(Math.max(first, cursor?.first ?? first), Math.min(last, cursor?.last ?? last));
        }
      }
      return to;
    };
    for (let i = 0; i < runs.length; await pace()) i = addRuns(i, Math.min(runs.length, i + 3 * RUNS_AT_A_TIME));
    const index = runs.at(-3) ?? EARLIER_SHAPE;
    const open = index === EARLIER_SHAPE ? this.open : shapeAt(index);
    this.open = open && builders[index + 1] ? { ...open, records: 0 } : open;
  }

  clone(choice = this.choice): ShapeTally {
    return Object.assign(new ShapeTally(this.table.clone(), choice), { open: this.open });
  }
}
