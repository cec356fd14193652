// A layout that a user has taught, as a regex with the groups `time`, `level` and `message`.
import { findStamp } from './header-search';
import { Fault, messageOf } from '../fault';
import { levelOnScale } from './structured';
import type { Reading } from './reading';

const GROUPS = ['time', 'level', 'message'];

/** Only builds the regex, which is safe on any thread. */
export function taughtRegex(source: string): RegExp {
  const named = source.replaceAll('(?P<', '(?<');
  if (!GROUPS.some((group) => named.includes(`(?<${group}>`))) {
    throw new Fault('The regex of a layout needs a group named time, level or message, as in (?<level>\\w+).');
  }
  try {
    return new RegExp(named, 'd');
  } catch (error) {
    throw new Fault(`The regex of the layout is not valid: ${messageOf(error).split(': ').at(-1)}.`);
  }
}

/** Returns whether the line fits. */
export function readTaught(reading: Reading, regex: RegExp): boolean {
  const found = regex.exec(reading.rest);
  if (!found) return false;
  const { time = '', level = '', message }: Record<string, string | undefined> = found.groups ?? {};
  const stamp = findStamp(time, true);
  reading.stamp = stamp && time.slice(stamp.start, stamp.end);
  reading.level = levelOnScale(level.length === 1 ? level.toUpperCase() : level);
  reading.names.push('taught');
  reading.skip(found.indices?.groups?.message?.[0] ?? found.index + found[0].length);
  reading.rest = message ?? reading.rest.trimStart();
  return true;
}
