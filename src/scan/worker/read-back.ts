// The jobs that go back to lines of a log that has been scanned.
import { writeFileSync } from 'node:fs';
import { Fault } from '../../fault';
import { LF } from '../../files/line-ends';
import { Reader } from '../../logs/reader';
import type { Ahead } from '../../logs/reading';
import { readTimestamp } from '../../logs/time/timestamp';
import type { ReadJob, SaveJob, Selection, ShownLine, TimesJob } from '../jobs';
import type { Kernel } from '../kernel/kernel';
import type { Pulse } from '../watchdog';
import type { Block } from './block';
import { blocksOf } from './blocks';
import type { Highlighter } from './highlighter';

/** Selected lines of one block, counted from 0. `line` is the number of the block's first. */
interface Found {
  readonly block: Block;
  readonly line: number;
  readonly indexes: readonly number[];
}

export function readLines(kernel: Kernel, job: ReadJob, highlighter: () => Highlighter): ShownLine[] {
  const shown: ShownLine[] = [];
  for (const { block, line, indexes } of find(kernel, job.selections, job.plan.search.keepEscapes)) {
    for (const index of indexes) {
      const text = block.line(index);
      const cut = text.length > job.width && {
        text: cutAround(text, highlighter().spans(text, 1).at(0)?.[0], job.width),
        fullLength: text.length,
      };
      shown.push({ line: line + index, text, ...cut });
    }
  }
  return shown;
}

export function readTimes(kernel: Kernel, job: TimesJob, pulse: Pulse): string[] {
  const reader = new Reader(job.layout);
  const times: string[] = [];
  for (const { block, indexes } of find(kernel, job.selections, false)) {
    for (const index of indexes) {
      if (job.layout.taught) pulse.enter(index);
      const ahead: Ahead = (count) => (index + count < block.lineCount ? block.line(index + count) : undefined);
      const time = readTimestamp(reader.read(block.line(index), ahead).stamp ?? '');
      if (time) times.push(time.text);
    }
    pulse.leave();
  }
  return times;
}

export function saveLines(kernel: Kernel, job: SaveJob): undefined {
  for (const { block, indexes } of find(kernel, job.selections, true)) {
    const out = Buffer.allocUnsafe(block.region.length);
    let length = 0;
    for (const index of indexes) {
      const [start, end] = [block.startOf(index), block.endOf(index)];
      length += kernel.bytes.copy(out, length, start, end);
      out[length++] = LF;
    }
    writeFileSync(job.fd, out.subarray(0, length));
  }
}

function* find(kernel: Kernel, selections: readonly Selection[], keepEscapes: boolean | undefined): Generator<Found> {
  try {
    for (const selection of selections) yield* findFrom(kernel, selection, keepEscapes);
  } catch (error) {
    throw error instanceof Fault ? new Fault('The file has changed since it was scanned.') : error;
  }
}

function* findFrom(kernel: Kernel, selection: Selection, keepEscapes: boolean | undefined): Generator<Found> {
  const { ranges } = selection;
  let line = selection.firstLine;
  let at = 0;
  for (const { block } of blocksOf(kernel, selection, keepEscapes)) {
    const next = line + block.lineCount;
    const indexes: number[] = [];
    for (; at < ranges.length && ranges[at].first < next; at++) {
      const { first, last } = ranges[at];
      for (let each = Math.max(first, line); each <= last && each < next; each++) indexes.push(each - line);
      if (last >= next) break;
    }
    yield { block, line, indexes };
    if (at === ranges.length) return;
    line = next;
  }
}

/** An ellipsis marks each end that was cut. Without a match, what follows a run of NULs is of more use than the run. */
function cutAround(text: string, match: number | undefined, width: number): string {
  const wanted = match ?? Math.max(0, text.search(/[^\0]/));
  const start = wanted < width * 0.75 ? 0 : wanted - Math.min(40, width >> 4);
  const part = text.slice(start, start + width).replace(/^[\udc00-\udfff]|[\ud800-\udbff]$/g, '');
  return `${start > 0 ? '…' : ''}${part}${start + width < text.length ? '…' : ''}`;
}
