// line → peel wrappers → fit a format or the layout → level, time, message, and whether it starts a record
import { Tail } from '../kernel/assembly/codes';
import { findStamp } from './header-search';
import { looksLikeJson, objectAt, opensWithPair, pairsOf, type Members } from './fields/members';
import { HEADER_FORMATS } from './formats/headers';
import { WRAPPERS } from './formats/wrappers';
import { formatOf, levelIn, readMembers, wordLevelAmong } from './structured';
import type { Layout } from './layout';
import { levelNamed, levelOfPriority, levelOfValue, levelOfWord } from './levels';
import { objectText, openerIndent } from './objects';
import { readPlain } from './plain';
import { Reading, type Ahead, type Role } from './reading';
import { Signatures, type Fit } from './signatures';
import { readRow } from './table';
import { readTaught, taughtRegex } from './taught';
import { timestampEnd } from './time/timestamp';
import { isFrame, isTraceLine, mayBeCrash } from './traces';

const MOST_WRAPPERS = 4;
const NOTHING_AHEAD: Ahead = () => undefined;
const TIME_PAIRS = ['time', 'ts', 't', 'timestamp', '@timestamp', 'date'];
const WARN = levelNamed('warn');
const FORMATS = [...HEADER_FORMATS, ...WRAPPERS];

let built: Signatures | undefined;

/** Reads the lines of one log. A line is read by itself and the few after it, never by those before. */
export class Reader {
  private readonly signatures = (built ??= new Signatures(FORMATS));
  private readonly taught: RegExp | undefined;
  private readonly secondLines: readonly RegExp[];

  constructor(readonly layout: Layout) {
    this.secondLines = layout.proven.flatMap((name) => FORMATS.find((each) => each.name === name)?.secondLine ?? []);
    this.taught = layout.taught === undefined ? undefined : taughtRegex(layout.taught);
  }

  read(line: string, ahead: Ahead = NOTHING_AHEAD): Reading {
    const { table, objectIndent, reach } = this.layout;
    const reading = this.opened(line);
    if (this.taught && readTaught(reading, this.taught)) return reading;
    if (table) readRow(reading, table, ahead, reach);
    else if (objectIndent !== undefined && openerIndent(line) === objectIndent) {
      const text = objectText(line, objectIndent, ahead, reach);
      Object.assign(reading, { rest: text, restAt: line.indexOf('{'), fields: () => text });
      this.readText(reading, NOTHING_AHEAD);
    } else if (objectIndent !== undefined && /^\s*\]/.test(line) && line.indexOf(']') < Math.max(1, objectIndent)) {
      reading.role = 'aside';
    } else this.readText(reading, ahead);
    return reading;
  }

  /** The line without its wrappers. */
  inner(line: string): string {
    const reading = this.opened(line);
    this.peel(reading, NOTHING_AHEAD);
    return reading.rest;
  }

  private opened(line: string): Reading {
    const reading = new Reading(line);
    // A log truncated while its writer went on starts with a run of NULs.
    if (line.charCodeAt(0) === 0 || line.charCodeAt(0) === 0xfeff) reading.skip(line.search(/[^\0\ufeff]|$/));
    if (this.layout.margin > 0) reading.skip(Math.min(this.layout.margin, reading.rest.search(/[^ ]|$/)));
    return reading;
  }

  private readText(reading: Reading, ahead: Ahead): void {
    const inside = this.peel(reading, ahead);
    if (inside === 'trace') {
      reading.role = mayBeCrash(reading.rest, this.layout.hasKeys === true) ? 'thrown' : 'continues';
    } else if (inside && 'format' in inside) {
      this.readHeader(reading, inside, ahead);
    } else {
      const { rest } = reading;
      const members = inside ?? logfmtIn(rest);
      if (members) readStructured(reading, members, inside ? 'JSON' : 'logfmt');
      else this.readUnknown(reading, ahead);
    }
  }

  /** Takes the wrappers off, and returns what is known of the line inside. */
  private peel(reading: Reading, ahead: Ahead): Fit | Members | 'trace' | undefined {
    for (let depth = 0; ; depth++) {
      const { rest } = reading;
      reading.inner = rest;
      if (this.isIndented(rest) || isTraceLine(rest)) return 'trace';
      if (rest[0] === ' ') reading.skip(rest.search(/[^ ]/));
      if (looksLikeJson(reading.rest)) {
        const { members } = objectAt(reading.rest, 0);
        const format = formatOf(members);
        if (depth >= MOST_WRAPPERS || !members.has(format.wraps ?? '') || levelIn(members) !== undefined) {
          return members;
        }
        readMembers(reading, members, format);
        reading.names.push(format.name);
        reading.source = members.get(format.sourceKey ?? '')?.value ?? '';
        continue;
      }
      const fit = this.signatures.fit(reading.rest, this.layout.proven, (each) => this.accepts(each, reading, ahead));
      if (!fit || !WRAPPERS.includes(fit.format) || depth >= MOST_WRAPPERS) return fit;
      const { priority, level, source } = fit.groups;
      if (priority !== undefined) reading.level = levelOfPriority(Number(priority));
      if (level !== undefined) reading.level = levelOfWord(level);
      reading.source = source ?? reading.source ?? '';
      take(reading, fit);
      if (fit.groups.split) this.join(reading, ahead);
    }
  }

  /** A container runtime splits a long line. All but the last of its parts are marked. */
  private join(reading: Reading, ahead: Ahead): void {
    let text = reading.rest;
    for (let count = 1, next; text.length < this.layout.reach && (next = ahead(count)) !== undefined; count++) {
      const fit = this.signatures.fit(next, this.layout.proven, () => true);
      if (fit?.format.name !== reading.names.at(-1)) break;
      text += next.slice(fit?.end);
      if (!fit?.groups.split) break;
    }
    if (looksLikeJson(text) || opensWithPair(text)) Object.assign(reading, { rest: text, fields: () => text });
  }

  private accepts({ format }: Fit, reading: Reading, ahead: Ahead): boolean {
    if (format.secondLine) return format.secondLine.test(this.inner(ahead(1) ?? ''));
    // A second timestamp is the program's own.
    return !format.needsProof || !reading.names.includes(format.name);
  }

  /** One space is padding. So are more, if they make a level as wide as the widest, in a log without timestamps. */
  private isIndented(text: string): boolean {
    if (text.charCodeAt(0) > 0x20) return false;
    if (/^ \S|^ {2,5}\d{1,5}:\d{8}:/.test(text)) return false;
    const [padded, word] = /^ +([A-Z]{4,7})\b/.exec(text) ?? ['', ''];
    return this.layout.style === 'stamped' || padded.length < 7 || padded.length > 8 || levelOfWord(word) === undefined;
  }

  private readHeader(reading: Reading, fit: Fit, ahead: Ahead): void {
    const { format, groups } = fit;
    const { rest, restAt } = reading;
    const own = groups.level === undefined ? format.level : format.levels?.[groups.level];
    take(reading, fit);
    reading.isHeaded = fit.stampEnd > 0;
    reading.tail = format.tail ?? Tail.usual;
    if (own === 'continues' || groups.continues) {
      reading.role = 'continues';
    } else if (format.secondLine) {
      const second = this.inner(ahead(1) ?? '');
      const [opening, word] = format.secondLine.exec(second) ?? ['', ''];
      Object.assign(reading, { level: levelOfValue(word), rest: second.slice(opening.length), tail: undefined });
    } else if (groups.message !== undefined) {
      Object.assign(reading, { rest: groups.message, restAt: restAt + rest.indexOf(groups.message), tail: undefined });
    } else {
      reading.level = (own ? levelNamed(own) : levelOfWord(groups.level ?? '')) ?? reading.level;
      if (format.headsEveryLine && (reading.level ?? 0) >= WARN) reading.role = roleUnderHeader(reading);
    }
  }

  private readUnknown(reading: Reading, ahead: Ahead): void {
    const { style, headedSources } = this.layout;
    const { source, rest } = reading;
    const amongHeaders = source === undefined ? style === 'stamped' : headedSources.includes(source);
    const isThrown = (): boolean => amongHeaders || (style !== 'bare' && isFrame(this.inner(ahead(1) ?? '')));
    if (this.secondLines.some((opening) => opening.test(rest))) reading.role = 'continues';
    else if (readPlain(reading, this.layout, { amongHeaders, isThrown })) return;
    else if (rest.startsWith('Error: ')) reading.role = 'thrown';
    // What a wrapper holds is a record by itself, unless its source is known to give each record a header.
    else if (source === undefined || amongHeaders) reading.role = 'loose';
  }
}

/** Of a line of a trace whose every line has a header. */
function roleUnderHeader({ rest, message }: Reading): Role {
  if (isFrame(rest.slice(rest.indexOf(': ') + 2)) || /^\s*(?:Caused by|\.\.\. \d)/.test(message)) return 'continues';
  return isTraceLine(message) ? 'thrown' : 'starts';
}

function take(reading: Reading, { format, stampAt, stampEnd, end }: Fit): void {
  if (stampEnd > 0) reading.stamped(stampAt, stampEnd);
  reading.names.push(format.name);
  reading.skip(end);
}

function logfmtIn(text: string): Members | undefined {
  if (!opensWithPair(text)) return undefined;
  const pairs = pairsOf(text);
  const hasTime = TIME_PAIRS.some((key) => timestampEnd(pairs.get(key)?.value ?? '', 0, true) !== undefined);
  return hasTime ||
    (pairs.has('time') && pairs.has('date')) ||
    (wordLevelAmong(pairs) !== undefined && !findStamp(text))
    ? pairs
    : undefined;
}

function readStructured(reading: Reading, members: Members, name: string): void {
  const format = formatOf(members);
  readMembers(reading, members, format);
  reading.names.push(format.keys.length > 0 ? format.name : name);
  reading.isHeaded = true;
}
