// The jobs that go back to lines of a log that has been scanned.
import { writeFileSync } from 'node:fs';
import { Fault } from '../../fault';
import { LF } from '../../files/line-ends';
import { RECORD_REACH } from '../../logs/layout';
import { Reader } from '../../logs/reader';
import type { Reading } from '../../logs/reading';
import type { ReadJob, SaveJob, Selection, ShownLine } from '../jobs';
import type { Kernel } from '../../kernel/kernel';
import type { Pulse } from '../watchdog';
import type { Block } from './block';
import { blocksOf } from './blocks';
import type { Highlighter } from './highlighter';
import { linesFrom, Lookahead } from './lookahead';
import { shownLine } from './shown-lines';

/** Selected lines of one block, counted from 0. `line` is the number of the block's first. */
interface Found {
  readonly block: Block;
  readonly line: number;
  readonly indexes: readonly number[];
  /** It is the first of its selection. */
  readonly isFirst: boolean;
  readonly after: Iterable<string>;
}

export function readLines(kernel: Kernel, job: ReadJob, highlighter: () => Highlighter, pulse: Pulse): ShownLine[] {
  const { layout, width, style } = job;
  const { keepEscapes } = job.plan.search;
  const reader = layout && new Reader(layout);
  const shown: ShownLine[] = [];
  let stamp: string | undefined;
  for (const { block, line, indexes, after, isFirst } of find(kernel, job.selections, keepEscapes)) {
    const lookahead = new Lookahead(block, after, layout?.reach ?? 0);
    const read = (index: number): Reading | undefined => {
      lookahead.line = index;
      if (layout?.taught !== undefined) pulse.enter(index);
      return reader?.read(block.line(index), lookahead.ahead);
    };
    let seen = 0;
    const stampBefore = (index: number): string | undefined => {
      for (let at = index - 1; layout?.style === 'stamped' && at >= Math.max(seen, index - RECORD_REACH); at--) {
        const found = read(at)?.stamp;
        if (found !== undefined) return found;
      }
      return stamp;
    };

    if (isFirst) stamp = undefined;
    for (const index of indexes) {
      const reading = read(index);
      const own = shownLine(line + index, block.line(index), reading, { width, style, highlighter });
      stamp = reading?.stamp ?? stampBefore(index);
      seen = index + 1;
      shown.push(reading ? { ...own, starts: reading.role === 'starts', stamp } : own);
    }
    stamp = stampBefore(block.lineCount);
    pulse.leave();
  }
  return shown;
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
  for (const { block, end } of blocksOf(kernel, selection, keepEscapes)) {
    const next = line + block.lineCount;
    const indexes: number[] = [];
    for (; at < ranges.length && ranges[at].first < next; at++) {
      const { first, last } = ranges[at];
      for (let each = Math.max(first, line); each <= last && each < next; each++) indexes.push(each - line);
      if (last >= next) break;
    }
    yield {
      block,
      line,
      indexes,
      isFirst: line === selection.firstLine,
      after: linesFrom(kernel, selection, end, keepEscapes),
    };
    if (at === ranges.length) return;
    line = next;
  }
}
