import { MIB } from '../files/bytes';
import { unpackShapes, type Shape } from '../kinds/shape';
import type { ShapeTable } from '../kinds/shape-table';
import { pace } from '../pace';
import type { RangeBuilder } from '../ranges/builder';
import type { RangeCursor } from '../ranges/cursor';
import type { RangeSet } from '../ranges/range-set';
import { EARLIER_SHAPE, type ShapesReport } from './jobs';

const RUNS_AT_A_TIME = 8192;
/** About what the shapes of one job should take. */
const REPORT_BYTES = 2 * MIB;

export interface ShapeChoice {
  /** Only these lines are sorted into shapes. */
  readonly lines?: RangeSet;
  /** It is shown each shape, and those that it refuses are left out. */
  readonly takes?: (shape: Shape) => boolean;
}

/** By the index of a shape, plus one: where its lines go, or `null` if nowhere. */
type Builders = (RangeBuilder | null | undefined)[];

/** Joins the shapes of jobs, in order, into one table. */
export class ShapeTally {
  /** A job meets each shape anew, so it should be large, unless most of its lines differ. */
  jobBytes = REPORT_BYTES;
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
    const builders: Builders = new Array<undefined>(shapes.count + 1).fill(undefined);
    const builderOf = (index: number): RangeBuilder | null => {
      const shape = index === EARLIER_SHAPE ? this.open : shapeAt(index);
      return (builders[index + 1] = shape && (takes?.(shape) ?? true) ? this.table.add(shape) : null);
    };
    const cursor = lines?.cursor(firstLine);
    for (let i = 0; i < runs.length; i += 3 * RUNS_AT_A_TIME) {
      addRuns(runs.subarray(i, i + 3 * RUNS_AT_A_TIME), firstLine, cursor, builders, builderOf);
      await pace();
    }
    const index = runs.at(-3) ?? EARLIER_SHAPE;
    const open = index === EARLIER_SHAPE ? this.open : shapeAt(index);
    this.open = open && builders[index + 1] ? { ...open, records: 0 } : open;
  }

  /** The report was on so many bytes. */
  fitJobsTo({ shapes }: ShapesReport, bytes: number): void {
    const size = shapes.lists.reduce((sum, { byteLength }) => sum + byteLength, 1);
    if (bytes >= REPORT_BYTES / 8) this.jobBytes = Math.max(REPORT_BYTES / 2, Math.ceil((bytes * REPORT_BYTES) / size));
  }

  clone(choice = this.choice): ShapeTally {
    return Object.assign(new ShapeTally(this.table.clone(), choice), { open: this.open });
  }
}

/** With a cursor, only its lines are added. */
function addRuns(
  runs: Int32Array,
  firstLine: number,
  cursor: RangeCursor | undefined,
  builders: Builders,
  builderOf: (index: number) => RangeBuilder | null,
): void {
  for (let i = 0; i < runs.length; i += 3) {
    const last = firstLine + runs[i + 2];
    for (let first = firstLine + runs[i + 1]; first <= last; first = (cursor?.last ?? last) + 1) {
      while (cursor && cursor.last < first) cursor.advance();
      if (cursor && cursor.first > last) break;
      const known = builders[runs[i] + 1];
      const builder = known === undefined ? builderOf(runs[i]) : known;
      builder?.add(Math.max(first, cursor?.first ?? first), Math.min(last, cursor?.last ?? last));
    }
  }
}
