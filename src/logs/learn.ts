// Learns the layout of a log from its first lines, by reading them and looking at what they have in common.
import { isDeepStrictEqual } from 'node:util';
import { Tail } from '../kernel/assembly/codes';
import { findStamp } from './header-search';
import { learnLevelColumn } from './columns';
import { Field } from './fields/field';
import { fieldNamesIn } from './fields/names';
import { HEADER_FORMATS } from './formats/headers';
import { WRAPPERS } from './formats/wrappers';
import { UNKNOWN_LAYOUT, type Layout } from './layout';
import { learnObjectIndent, openerIndent } from './objects';
import { Reader } from './reader';
import type { Reading, Role } from './reading';
import { learnTable } from './table-header';
import { tailLength } from './tail';
import { millisBetween } from './time/instant';
import { readTimestamp } from './time/timestamp';
import { isFrame } from './traces';

const [MOST_LINES, MOST_STAMPS] = [500, 40];
const GENERAL = ['time', 'level', 'time and level'];

/** Takes only as many lines as it needs. The same lines give the same layout, however they were read. */
export function learnLayout(
  all: Iterable<string>,
  { taught, reach = UNKNOWN_LAYOUT.reach, sought = [] }: Partial<Layout> & { sought?: readonly string[] } = {},
): Layout {
  const lines: string[] = [];
  let length = 0;
  for (const line of all) {
    lines.push(line.slice(0, reach));
    length += line.length + 1;
    if (lines.length === MOST_LINES || length >= reach) break;
  }

  let layout: Layout = { ...UNKNOWN_LAYOUT, reach, table: learnTable(lines, reach) };
  let readings: readonly (Reading | undefined)[] = [];
  let sample: Sample | undefined;
  for (const step of layout.table ? [style, loose, order, name] : STEPS) {
    const reader = new Reader(layout);
    sample = {
      lines,
      reader,
      readings: lines.map((line, i) => readings[i] ?? reader.read(line, (count) => lines.at(i + count))),
    };
    const learned = step(sample);
    readings = stillGood(sample.readings, learned, layout);
    layout = { ...layout, ...learned };
  }
  const isMissing = (path: string): boolean => {
    const field = new Field(path);
    return !lines.some((line) => field.valuesIn(line).length > 0);
  };
  if (sought.some(isMissing)) layout = { ...layout, fieldNames: fieldNamesIn(lines, sample?.readings ?? [], taught) };
  return taught === undefined ? layout : { ...layout, taught, name: 'as taught', style: 'stamped', isLoose: false };
}

/** The readings in which the later steps would find nothing new, now that more has been learned. */
function stillGood(
  readings: readonly Reading[],
  learned: Partial<Layout>,
  layout: Layout,
): readonly (Reading | undefined)[] {
  const changes = (...names: (keyof Layout)[]): boolean =>
    names.some((name) => name in learned && !isDeepStrictEqual(learned[name] ?? false, layout[name] ?? false));
  if (changes('margin', 'proven', 'objectIndent')) return [];
  if (!changes('headedSources', 'style', 'hasKeys', 'levelColumn', 'timeAnywhere')) return readings;
  // These tell how to read a line that lacks a time or a level of its own.
  return readings.map((each) =>
    each.isHeaded && each.level !== undefined && each.inner[0] !== ' ' ? each : undefined,
  );
}

interface Sample {
  readonly lines: readonly string[];
  /** By the layout so far. */
  readonly readings: readonly Reading[];
  readonly reader: Reader;
}

type Step = (sample: Sample) => Partial<Layout>;

/** Each builds on those before. */
const STEPS: readonly Step[] = [
  margin,
  proven,
  objects,
  sources,
  style,
  levelColumn,
  timeAnywhere,
  logger,
  loose,
  order,
  name,
];

const share = <T>(items: readonly T[], holds: (item: T) => unknown): number =>
  items.filter(holds).length / Math.max(1, items.length);
const isGeneral = ({ names }: Reading): boolean => GENERAL.includes(names.at(-1) ?? '');
const isNoTrace = ({ role }: Reading): boolean => role !== 'continues' && role !== 'thrown';

function margin({ lines }: Sample): Partial<Layout> {
  const indents = lines.map((line) => line.search(/[^ ]/)).filter((indent) => indent >= 0);
  return { margin: indents.length > 0 ? Math.min(...indents) : 0 };
}

function proven({ lines, readings, reader }: Sample): Partial<Layout> {
  const names = HEADER_FORMATS.filter(
    ({ name, secondLine }) => secondLine && readings.some((each) => each.names.includes(name)),
  ).map(({ name }) => name);
  for (const { name } of WRAPPERS.filter(({ needsProof }) => needsProof)) {
    const trial = new Reader({ ...reader.layout, proven: [...names, name] });
    const filled = lines.filter((line) => line.trim() !== '');
    const wrapped: Reading[] = [];
    for (let i = 0; i < filled.length && i - wrapped.length <= filled.length * 0.3; i++) {
      const reading = trial.read(filled[i]);
      if (reading.names.includes(name)) wrapped.push(reading);
    }
    // A program's own timestamp is not followed by a second header, nor by the frames of a stack.
    const wrapsLines =
      share(wrapped, ({ isHeaded, source }) => isHeaded || source !== '') >= 0.3 ||
      wrapped.some(({ rest, role }) => role === 'continues' && isFrame(rest)) ||
      share(wrapped, ({ stamp }) => /\.\d{7,9}Z$/.test(stamp ?? '')) >= 0.5;
    if (wrapped.length >= filled.length * 0.7 && wrapsLines) names.push(name);
  }
  return { proven: names };
}

function objects({ lines, readings, reader }: Sample): Partial<Layout> {
  const others = readings.filter((reading, i) => reading.role === 'starts' && openerIndent(lines[i]) === undefined);
  return { objectIndent: learnObjectIndent(lines, others.length, reader.layout.reach) };
}

function sources({ readings }: Sample): Partial<Layout> {
  const wrapped = readings.filter(isNoTrace);
  const names = new Set(wrapped.flatMap(({ source }) => source ?? []));
  const isHeaded = (name: string): boolean =>
    share(
      wrapped.filter(({ source }) => source === name),
      (each) => each.isHeaded,
    ) >= 0.5;
  return {
    headedSources: [...names].filter(isHeaded),
    hasSources: [...names].some(Boolean),
    splitsLines: readings.some((each) => each.names.includes('CRI')),
  };
}

function style({ lines, readings }: Sample): Partial<Layout> {
  const headed = readings.filter(({ isHeaded, stamp }) => isHeaded || stamp !== undefined);
  if (headed.length > 0) return { style: 'stamped', hasKeys: share(headed, ({ members }) => members) > 0.5 };
  // "Error: …" may open a stack trace.
  const hasLevels = readings.some(({ level }, i) => level !== undefined && !/(?:^|\| )Error: /.test(lines[i]));
  return { style: hasLevels ? 'levelled' : 'bare' };
}

function levelColumn({ lines, readings, reader }: Sample): Partial<Layout> {
  const unknown = lines
    .filter((_, i) => isNoTrace(readings[i]) && (isGeneral(readings[i]) || !readings[i].isHeaded))
    .map((line) => reader.inner(line));
  const stamped = unknown.flatMap((line) => {
    const stamp = findStamp(line);
    return stamp ? line.slice(stamp.end) : [];
  });
  const afterStamp = stamped.length > 0;
  const cells = learnLevelColumn(afterStamp ? stamped : unknown, afterStamp);
  return cells === undefined ? {} : { levelColumn: { afterStamp, cells } };
}

function timeAnywhere({ lines, readings, reader }: Sample): Partial<Layout> {
  const unindented = lines.filter((_, i) => isNoTrace(readings[i]));
  const isCommon = reader.layout.style === 'bare' && share(unindented, (line) => findStamp(line, true)) >= 0.5;
  return isCommon ? { timeAnywhere: true, style: 'stamped' } : {};
}

function logger({ readings }: Sample): Partial<Layout> {
  const headed = readings.filter((reading) => isGeneral(reading) && reading.level !== undefined);
  const hasName = ({ rest }: Reading): boolean =>
    tailLength(rest, Tail.logger) > tailLength(rest, Tail.usual) ||
    /\w[.:]\w[^\s[\]]* *[:-] $/.test(rest.slice(0, tailLength(rest, Tail.usual)));
  return { hasLogger: headed.length >= 3 && share(headed, hasName) >= 0.8 };
}

function loose({ readings, reader }: Sample): Partial<Layout> {
  const count = (wanted: Role): number => readings.filter(({ role }) => role === wanted).length;
  return { isLoose: count('loose') > count('starts') * (reader.layout.style === 'stamped' ? 10 : 1) };
}

/** A few lines that are out of order do not turn a log around. */
function order({ readings }: Sample): Partial<Layout> {
  const stamps = [...new Set(readings.flatMap(({ stamp }) => stamp ?? []))].slice(0, MOST_STAMPS);
  const times = stamps.flatMap((stamp) => readTimestamp(stamp) ?? []);
  const steps = times.slice(1).map((time, i) => millisBetween(times[i], time));
  const [back, forth] = [steps.filter((step) => step < 0).length, steps.filter((step) => step > 0).length];
  return { isNewestFirst: back >= 2 && back > 4 * forth };
}

/** The commonest formats, up to three. */
function name({ readings }: Sample): Partial<Layout> {
  const counts = new Map<string, number>();
  for (const { names, role } of readings) {
    const name = names.map((each) => (GENERAL.includes(each) ? `text with ${each}` : each)).join(' around ');
    if (role === 'starts' && name !== '') counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  const commonest = [...counts].sort((a, b) => b[1] - a[1]).slice(0, 3);
  return commonest.length > 0 ? { name: commonest.map(([each]) => each).join('; ') } : {};
}
