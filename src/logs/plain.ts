// Reads a header in no known format: by the columns that were learned, and else by a search for its time and level.
import { Tail } from '../kernel/assembly/codes';
import { findLevel, findStamp, type FoundLevel, type Place } from './header-search';
import { levelInColumn } from './columns';
import { objectAt, pairsOf } from './fields/members';
import { messageAmong, wordLevelAmong } from './structured';
import type { Layout } from './layout';
import type { Reading } from './reading';

/** Where lines have headers, one without a timestamp has a level only at its very start, or after brackets. */
const OPENS_LINE = /^(?:\[[^\]]*\] ?)*[[(<]? *$/;

export interface Surroundings {
  /** Most records have a timestamp or keys. So a line without is likely to be part of a message. */
  readonly amongHeaders: boolean;
  /** Whether "Error: …" opens a stack trace here. */
  readonly isThrown: () => boolean;
}

/** Returns whether the line has a header. */
export function readPlain(reading: Reading, layout: Layout, surroundings: Surroundings): boolean {
  const text = reading.rest;
  const stamp = findStamp(text, layout.timeAnywhere);
  const found = stamp ? levelAround(text, stamp, layout) : levelAlone(text, layout, surroundings);
  if (!stamp && !found) return !surroundings.amongHeaders && readKeysInMessage(reading);

  // The word in "make: *** [all] Error 1" gives a level, and is part of the message all the same.
  const isInSentence = stamp ? layout.timeAnywhere : !isHeader(text, found as Found);
  if (stamp) reading.stamped(stamp.start, stamp.end);
  reading.isHeaded = stamp !== undefined;
  reading.names.push(stamp && found ? 'time and level' : stamp ? 'time' : 'level');
  if (!isInSentence) reading.skip(Math.max(stamp?.end ?? 0, found?.end ?? 0));
  reading.tail = isInSentence ? undefined : layout.hasLogger ? Tail.logger : Tail.usual;
  if (!found) {
    readKeysInMessage(reading);
    return true;
  }
  reading.level = found.level;
  return true;
}

type Found = FoundLevel & { readonly isInColumn?: boolean };

function isHeader(text: string, { start, end, isInColumn }: Found): boolean {
  return isInColumn === true || OPENS_LINE.test(text.slice(0, start)) || !/[a-z]/.test(text.slice(start, end));
}

function inColumn(text: string, stamp: Place | undefined, { levelColumn }: Layout): Found | undefined {
  if (levelColumn?.afterStamp !== (stamp !== undefined)) return undefined;
  const found = levelInColumn(text, stamp?.end ?? 0, levelColumn.cells);
  return found && { level: found.level, start: found.start, end: found.end, isInColumn: true };
}

function levelAround(text: string, stamp: Place, layout: Layout): Found | undefined {
  const before = stamp.start > 1 ? findLevel(text, 0, stamp.start, true) : undefined;
  if (before) return before;
  const [column, first] = [inColumn(text, stamp, layout), findLevel(text, stamp.end, text.length, true)];
  // Where a line has fewer cells than most, a word of its message stands in the column.
  const isEarlier = column && first && first.start < column.start && !/[a-z]/.test(text.slice(first.start, first.end));
  return isEarlier ? first : (column ?? first);
}

function levelAlone(text: string, layout: Layout, { amongHeaders, isThrown }: Surroundings): Found | undefined {
  if (text.startsWith('Error: ') && isThrown()) return undefined;
  const found = inColumn(text, undefined, layout) ?? findLevel(text, 0, text.length, !amongHeaders);
  return found && amongHeaders && !OPENS_LINE.test(text.slice(0, found.start)) ? undefined : found;
}

const MAY_HOLD_LEVEL_PAIR = /=(?<=(?:evel|EVEL|lvl|erity|evel[_.]?[nN]ame|\bat)=)/;

/** A header without a level may be followed by JSON or pairs that have one. */
function readKeysInMessage(reading: Reading): boolean {
  const { rest, restAt } = reading;
  const isJson = rest.includes('{') && /^\s*\[?\{\s*"/.test(reading.message);
  if (!isJson && !MAY_HOLD_LEVEL_PAIR.test(rest)) return false;
  const members = isJson ? objectAt(rest, rest.indexOf('{', reading.messageAt - restAt)).members : pairsOf(rest);
  const level = wordLevelAmong(members);
  if (level === undefined) return false;
  reading.level = level;
  reading.members = members;
  reading.hasKeysInMessage = true;
  const message = messageAmong(members);
  if (message) Object.assign(reading, { rest: message.value, restAt: restAt + message.at, tail: undefined });
  return true;
}
