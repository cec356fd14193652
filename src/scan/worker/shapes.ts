// Finds the shapes of the records that start in a stretch of a log. The last of them is read to its end, however far.
import { extendRecord, openRecord, type GrowingRecord } from '../../kinds/record';
import { ShapeList } from '../../kinds/shape';
import { Reader } from '../../logs/reader';
import type { ShapesJob, ShapesReport } from '../jobs';
import type { Kernel } from '../kernel/kernel';
import type { Pulse } from '../watchdog';
import { blocksOf } from './blocks';
import { linesFrom, Lookahead } from './lookahead';
import { Openings } from './openings';

export function findShapes(kernel: Kernel, job: ShapesJob, pulse: Pulse): ShapesReport {
  const { layout, selected, lastLine } = job;
  const openings = openingsFor(job);
  const shapes = new ShapeList();
  const runs: number[] = [];
  let record: GrowingRecord | undefined;
  let firstHead = Infinity;
  let next = 0;

  function close(ended: GrowingRecord): void {
    while (next < selected.length && selected[next + 1] < ended.first) next += 2;
    // Whether the lines after the stretch are selected is not known here.
    const runsOver = ended.last > lastLine;
    if (!runsOver && !(selected[next] <= ended.last)) return;
    const shape = shapes.add(ended, runsOver);
    if (runs.at(-3) === shape && runs.at(-1) === ended.first - 1) runs[runs.length - 1] = ended.last;
    else runs.push(shape, ended.first, ended.last);
  }

  let number = job.firstLine;
  reading: for (const { block, end } of blocksOf(kernel, job)) {
    const lookahead = new Lookahead(block, linesFrom(kernel, job, end), layout.reach);
    for (let line = 0; line < block.lineCount; line++, number++) {
      if (layout.taught !== undefined) pulse.enter(number);
      const said = openings.readMessage(block, line, lookahead);
      const { role } = said;
      if (role === 'starts' || role === 'aside' || (role === 'loose' && layout.isLoose) || number === 1) {
        if (number > lastLine) break reading;
        if (record) close(record);
        record = openRecord(said, number);
        firstHead = Math.min(firstHead, number);
      } else if (record) {
        extendRecord(record, said, number);
      } else if (number > lastLine) break reading;
    }
    pulse.leave();
  }
  pulse.leave();
  if (record) close(record);
  return { shapes: shapes.list, runs: Uint32Array.from(runs), firstHead, lastLine: record?.last ?? 0 };
}

let latest: { planId: number; openings: Openings } | undefined;

function openingsFor({ plan, layout }: ShapesJob): Openings {
  if (latest?.planId !== plan.id) latest = { planId: plan.id, openings: new Openings(new Reader(layout), true) };
  return latest.openings;
}
