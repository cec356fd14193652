import { Field } from './field';
import { findHeaderLevel } from './header-level';
import { findHeaderTimestamp, type TextSpan } from './header-timestamp';
import { looksLikeJson } from './json-fields';
import { type Level, levelOfLetter, levelOfValue } from './levels';
import { opensWithPair } from './pair-fields';
import { readTimestamp, type Timestamp } from './timestamp';

/** What the first line of a record says about all of it. It is asked with tests, so that JSON is parsed only to confirm. */
export interface Header {
  /** Where the timestamp is, in a line of plain text. */
  readonly stamp?: TextSpan;
  hasLevel(accept: (level: Level) => boolean): boolean;
  hasTimestamp(accept: (timestamp: Timestamp) => boolean): boolean;
}

const LEVEL_FIELD = new Field(
  ...'level_name levelname level lvl severity log.level loglevel LogLevel Level @level @l'.split(' '),
);
const TIME_FIELD = new Field(
  ...'time timestamp ts @timestamp @t asctime datetime timeMillis Timestamp t.$date t date'.split(' '),
);
/** A key as short as "s" is the level only in the lines of MongoDB. */
const MONGO_LEVEL = /^\{"t":\{"\$date":"[^"]*"\},"s":"([DIWEF])\d?"/;

export const always = (): boolean => true;

/**
 * The header of a line that starts a record. In a log with timestamps that takes a timestamp; in one
 * without, a level. Every JSON line starts one, and no indented line does.
 */
export function readHeader(line: string, logHasTimestamps: boolean): Header | undefined {
  if (line === '' || line.charCodeAt(0) === 0x20 || line.charCodeAt(0) === 0x09) return undefined;
  // A log truncated while its writer went on starts with a run of NULs.
  if (line.charCodeAt(0) === 0) return readHeader(line.replace(/^\0+/, ''), logHasTimestamps);
  if (looksLikeJson(line)) return new FieldHeader(line);
  if (line.charCodeAt(0) > 0x39 && opensWithPair(line)) {
    const header = new FieldHeader(line);
    if (header.hasTimestamp(always)) return header;
  }
  const stamp = findHeaderTimestamp(line);
  if (!stamp && logHasTimestamps) return undefined;
  const header = new TextHeader(line, stamp);
  return stamp || header.hasLevel(always) ? header : undefined;
}

/** The timestamp of a line that starts a record. */
export function timestampOf(header: Header | undefined): Timestamp | undefined {
  let last: Timestamp | undefined;
  return header?.hasTimestamp((timestamp) => ((last = timestamp), true)) ? last : undefined;
}

class FieldHeader implements Header {
  constructor(private readonly line: string) {}

  hasLevel(accept: (level: Level) => boolean): boolean {
    const letter = MONGO_LEVEL.exec(this.line)?.[1];
    const level = letter === undefined ? undefined : levelOfLetter(letter);
    return level === undefined ? hasLevelField(this.line, accept) : accept(level);
  }

  hasTimestamp(accept: (timestamp: Timestamp) => boolean): boolean {
    return TIME_FIELD.holds(this.line, (value) => {
      const timestamp = readTimestamp(value);
      return timestamp !== undefined && accept(timestamp);
    });
  }
}

export class TextHeader implements Header {
  constructor(
    private readonly line: string,
    readonly stamp: TextSpan | undefined,
  ) {}

  hasLevel(accept: (level: Level) => boolean): boolean {
    const level = findHeaderLevel(this.line, this.stamp);
    if (level !== undefined) return accept(level);
    return this.line.includes('=') && hasLevelField(this.line, accept, true);
  }

  hasTimestamp(accept: (timestamp: Timestamp) => boolean): boolean {
    const timestamp = this.stamp && readTimestamp(this.line, this.stamp.start);
    return timestamp !== undefined && accept(timestamp);
  }
}

/** In running text, "battery level=5" is no level. */
function hasLevelField(line: string, accept: (level: Level) => boolean, wordsOnly = false): boolean {
  return LEVEL_FIELD.holds(line, (value) => {
    const level = wordsOnly && value.length < 3 ? undefined : levelOfValue(value);
    return level !== undefined && accept(level);
  });
}
