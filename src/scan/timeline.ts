// A log as a bounded number of bars: against time, or without times against lines.
import { LEVELS } from '../logs/levels';
import { MILLIS_PER_DAY } from '../logs/time/calendar';
import { hasYear, instantOf } from '../logs/time/instant';
import { pace } from '../pace';
import type { LineRange } from '../ranges/range-set';
import type { LineReader } from './line-reader';
import { Times } from './times';

const MOST_BARS = 120;
const [SECOND, MINUTE, HOUR] = [1000, 60_000, 3_600_000];
const STEPS = [
  ...[1, 2, 5, 10, 20, 50, 100, 200, 500],
  ...[1, 2, 5, 10, 15, 30].flatMap((count) => [count * SECOND, count * MINUTE]),
  ...[1, 2, 3, 6, 12].map((count) => count * HOUR),
].sort((a, b) => a - b);

export interface Bar {
  /** An instant, or a line. It ends where the next one starts. */
  readonly start: number;
  /** The blocks that start in it. */
  readonly spans: LineRange[];
  /** How many records those have at each level. The last count is of those that have none. */
  readonly records: number[];
}

export interface Timeline {
  readonly times: Times | undefined;
  readonly step: number;
  readonly bars: readonly Bar[];
}

/** Each block counts whole for the bar in which it starts, so a log should be cut into many more blocks than bars. */
export async function timelineOf(reader: LineReader): Promise<Timeline> {
  const { summaries = [], totalLines } = reader.map;
  const times = Times.of(reader);
  const places: number[] = [];
  for (const [i, block] of summaries.entries()) {
    const time = block.stretches.at(0);
    const instant = time && times ? instantOf(time, times.frame) : NaN;
    places.push(!times ? block.line - 1 : Number.isNaN(instant) ? (places.at(-1) ?? times.frame.near) : instant);
    if (i % 256 === 0) await pace();
  }
  const least = places.reduce((a, b) => Math.min(a, b), Infinity);
  const length = (times ? places.reduce((a, b) => Math.max(a, b)) : totalLines - 1) - least;
  const wanted = length / (MOST_BARS - 1);
  const step = times
    ? (STEPS.find((each) => each > wanted) ?? Math.ceil(wanted / MILLIS_PER_DAY + 0.01) * MILLIS_PER_DAY)
    : Math.floor(wanted) + 1;
  const first = Math.floor(least / step);

  const count = places.length === 0 ? 0 : Math.floor((least + length) / step) - first + 1;
  const bars = Array.from({ length: count }, (_, i): Bar => ({
    start: (first + i) * step + (times ? 0 : 1),
    spans: [],
    records: new Array<number>(LEVELS.length + 1).fill(0),
  }));
  summaries.forEach(({ line, records }, i) => {
    const bar = bars[Math.floor(places[i] / step) - first];
    const before = bar.spans.at(-1)?.last === line - 1 ? bar.spans.pop() : undefined;
    bar.spans.push({ first: before?.first ?? line, last: (summaries.at(i + 1)?.line ?? totalLines + 1) - 1 });
    records.forEach((more, level) => (bar.records[level] += more));
  });
  return { times, step, bars };
}

/** Where a bar starts, on the log's own clock and with no more of the date than the log gives. */
export function placeText({ times, step }: Timeline, place: number): string {
  if (!times) return `line ${place}`;
  const { first } = times;
  const text = isoText(place, first.zone).replace('T', ' ');
  return text.slice(hasYear(first) ? 0 : first.date ? 5 : 11, step < SECOND ? 23 : 19);
}

/** A query for the records from one instant up to another. */
export function spanQuery({ first, isDated }: Times, from: number, to: number): string {
  const isClockEnough = !isDated && to - from < MILLIS_PER_DAY && !first.date;
  const bound = (instant: number): string =>
    isoText(instant, first.isLocal ? first.zone : 0).slice(isClockEnough ? 11 : 0) + (first.isLocal ? '' : 'Z');
  return `time:${bound(from)}..${bound(to - 1)}`;
}

const isoText = (instant: number, zone: number): string => new Date(instant + zone * MINUTE).toISOString().slice(0, -1);
