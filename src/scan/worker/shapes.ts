// Finds the shapes of the records that start in a stretch of a log. The last of them is read to its end, however far.
import { ShapeList } from '../../kinds/shape';
import { exceptionAmong } from '../../logs/keyed';
import type { Level } from '../../logs/levels';
import { Reader } from '../../logs/reader';
import type { Reading } from '../../logs/reading';
import { exceptionIn } from '../../logs/traces';
import type { ShapesJob, ShapesReport } from '../jobs';
import type { Kernel } from '../kernel/kernel';
import type { Pulse } from '../watchdog';
import { blocksOf } from './blocks';
import { linesFrom, Lookahead } from './lookahead';
import { Openings } from './openings';

interface GrowingRecord {
  readonly level: Level | undefined;
  readonly first: number;
  last: number;
  message: string;
  exception: string | undefined;
}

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
        record = opened(said, number);
        firstHead = Math.min(firstHead, number);
      } else if (record) {
        record.last = number;
        record.exception ??= exceptionIn(said.rest);
        // .NET and others put the message on the line after the header.
        if (record.message === '' && number === record.first + 1) record.message = said.message.trim();
      } else if (number > lastLine) break reading;
    }
    pulse.leave();
  }
  pulse.leave();
  if (record) close(record);
  return { shapes: shapes.list, runs: Uint32Array.from(runs), firstHead, lastLine: record?.last ?? 0 };
}

function opened({ level, message, members, role }: Reading, first: number): GrowingRecord {
  // Only a value of JSON or of a table can hold a line break.
  const end = message.indexOf('\n');
  const exception = (members && exceptionAmong(members)) ?? (end < 0 ? undefined : exceptionIn(message));
  const own = role === 'starts' ? level : undefined;
  return { level: own, first, last: first, message: end < 0 ? message : message.slice(0, end), exception };
}

let latest: { planId: number; openings: Openings } | undefined;

function openingsFor({ plan, layout }: ShapesJob): Openings {
  if (latest?.planId !== plan.id) latest = { planId: plan.id, openings: new Openings(new Reader(layout), true) };
  return latest.openings;
}
