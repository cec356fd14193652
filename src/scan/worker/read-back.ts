// The jobs that go back to lines of a log that has been scanned.
import { writeFileSync } from 'node:fs';
import type { SampledLine } from '../../causes/row';
import { Fault } from '../../fault';
import { LF } from '../../files/line-ends';
import { RECORD_REACH } from '../../logs/layout';
import { Reader } from '../../logs/reader';
import type { Reading } from '../../logs/reading';
import type { DiagnoseJob, ReadJob, SaveJob, Selection, ShownLine } from '../jobs';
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

/** Of a longer line, only the ends are sampled. */
const SAMPLED_LENGTH = 2000;

export function sampledLines(kernel: Kernel, { selections, layout }: DiagnoseJob, pulse: Pulse): SampledLine[] {
  const reader = new Reader(layout);
  const sampled: SampledLine[] = [];
  const short = (text: string): string =>
    text.length > SAMPLED_LENGTH ? text.slice(0, SAMPLED_LENGTH - 200) + text.slice(-200) : text;
  for (const { block, line, indexes, after } of find(kernel, selections, false)) {
    const lookahead = new Lookahead(block, after, layout.reach);
    for (const index of indexes) {
      lookahead.line = index;
      if (layout.taught !== undefined) pulse.enter(index);
      const reading = reader.read(short(block.line(index)), lookahead.ahead);
      const { level, isHeaded, inner, rest, names } = reading;
      const isLogged =
        (isHeaded && level !== undefined) || (reading.role === 'starts' && /syslog|journald|Access/.test(names[0]));
      // A timestamp with no level may be a runner's, and what follows it keeps its indentation.
      const text = isHeaded && !isLogged ? rest.replace(/^\]? /, '') : inner;
      sampled.push({
        line: line + index,
        text,
        level,
        message: isLogged ? reading.message.split('\n', 1)[0] : undefined,
      });
    }
    pulse.leave();
  }
  return sampled;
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
