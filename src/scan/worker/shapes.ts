// Finds the shapes of the records that start in a stretch of a log. The last of them is read to its end, however far.
import { extendRecord, openRecord, type GrowingRecord } from '../../kinds/record';
import { ShapeList } from '../../kinds/shape';
import { Reader } from '../../logs/reader';
import { afterHead } from '../../logs/reading';
import type { ShapesJob, ShapesReport } from '../jobs';
import { Kernel } from '../../kernel/kernel';
import { Pulse } from '../watchdog';
import { Block } from './block';
import { blocksOf } from './blocks';
import { linesFrom, Lookahead } from './lookahead';
import { Openings } from './openings';
import { Twins } from './twins';

export function findShapes(kernel: Kernel, job: ShapesJob, pulse: Pulse): ShapesReport {
  const { top } = kernel;
  try {
    return new ShapeFinder(kernel, job, pulse).find();
  } finally {
    kernel.top = top;
    pulse.leave();
  }
}

class ShapeFinder {
  private readonly openings: Openings;
  private readonly shapes = new ShapeList();
  private readonly twins: Twins;
  private readonly runs: Uint32Array;
  private runsEnd = 0;
  private record: GrowingRecord | undefined;
  /** The number of the line that is being read. */
  private number: number;
  private firstHead = Infinity;
  /** The index in `selected` of the first range that does not end above the record. */
  private next = 0;

  constructor(
    private readonly kernel: Kernel,
    private readonly job: ShapesJob,
    private readonly pulse: Pulse,
  ) {
    this.openings = openingsFor(kernel, job);
    this.twins = new Twins(kernel, this.shapes);
    this.runs = new Uint32Array((job.lastLine - job.firstLine + 1) * 3);
    this.number = job.firstLine;
  }

  find(): ShapesReport {
    const { kernel, job } = this;
    for (const { block, end } of blocksOf(kernel, job)) {
      if (!this.readBlock(block, new Lookahead(block, linesFrom(kernel, job, end), job.layout.reach))) break;
      this.pulse.leave();
    }
    this.close();
    const { shapes, runs, firstHead, number } = this;
    return {
      shapes: shapes.list,
      runs: runs.slice(0, this.runsEnd),
      firstHead,
      lastLine: firstHead < number ? number - 1 : 0,
    };
  }

  /** Returns whether to read on. */
  private readBlock(block: Block, lookahead: Lookahead): boolean {
    const { openings } = this;
    const { layout, lastLine } = this.job;
    let following = openings.fit(block, 0);
    for (let line = 0; line < block.lineCount; line++, this.number++) {
      const { number } = this;
      const opening = following;
      following = line + 1 < block.lineCount ? openings.fit(block, line + 1) : undefined;
      // Among keys, the message has no fixed place.
      const head = opening && (opening.reading.tail || opening.reading.isProse) ? opening.reading : undefined;
      if (head && following && block.isAscii && number <= lastLine) {
        this.close();
        this.firstHead = Math.min(this.firstHead, number);
        if (this.isSelected(number, number)) this.addRun(this.twins.add(block, line, head, number), number, number);
        continue;
      }

      if (layout.taught !== undefined) this.pulse.enter(number);
      const said = head ? afterHead(head, block.line(line)) : openings.read(block, line, lookahead, !opening);
      const { role } = said;
      if (role === 'starts' || role === 'aside' || (role === 'loose' && layout.isLoose) || number === 1) {
        if (number > lastLine) return false;
        this.close();
        this.record = openRecord(said, number);
        this.firstHead = Math.min(this.firstHead, number);
      } else if (this.record) {
        extendRecord(this.record, said, number);
      } else if (number > lastLine) return false;
    }
    return true;
  }

  private close(): void {
    const { record } = this;
    if (!record) return;
    this.record = undefined;
    // Whether the lines after the stretch are selected is not known here.
    const runsOver = record.last > this.job.lastLine;
    if (runsOver || this.isSelected(record.first, record.last)) {
      this.addRun(this.shapes.add(record, runsOver), record.first, record.last);
    }
  }

  private isSelected(first: number, last: number): boolean {
    const { selected } = this.job;
    while (this.next < selected.length && selected[this.next + 1] < first) this.next += 2;
    return this.next < selected.length && selected[this.next] <= last;
  }

  private addRun(shape: number, first: number, last: number): void {
    const { runs, runsEnd: at } = this;
    if (at === 0 || runs[at - 3] !== shape || runs[at - 1] !== first - 1) {
      runs[at] = shape;
      runs[at + 1] = first;
      this.runsEnd += 3;
    }
    runs[this.runsEnd - 1] = last;
  }
}

let latest: { planId: number; openings: Openings } | undefined;

function openingsFor(kernel: Kernel, { plan, layout }: ShapesJob): Openings {
  if (latest?.planId !== plan.id) {
    latest = { planId: plan.id, openings: new Openings(kernel, new Reader(layout), true) };
  }
  return latest.openings;
}
