// Reads a record that is made of keys and values: JSON, logfmt, or a row of a table.
import { withoutColours } from '../files/escapes';
import type { Member, Members } from './fields/members';
import type { StructuredFormat } from './formats/format';
import {
  DETAIL_KEYS,
  EXCEPTION_KEYS,
  STRUCTURED_FORMATS,
  LEVEL_KEYS,
  MESSAGE_KEYS,
  PLAIN_LEVEL_KEYS,
  PLAIN_TIME_KEYS,
  TIME_KEYS,
  USUAL_NUMBERS,
} from './formats/structured';
import { levelNamed, levelOfValue, levelOfWord, type Level } from './levels';
import type { Reading } from './reading';
import { timestampEnd } from './time/timestamp';
import { Thrown } from './traces';

const [PLAIN_LEVEL, PLAIN_TIME] = [new Set(PLAIN_LEVEL_KEYS), new Set(PLAIN_TIME_KEYS)];

/** The first level that needs no other member to be understood. Below 10, a number may be on one of several scales. */
export function levelIn(members: Members): Level | undefined {
  for (const [key, { value }] of members) {
    if (!PLAIN_LEVEL.has(key) || value === 'DEFAULT') continue;
    const level = key === 'level' && /^[1-6]0$/.test(value) ? levelNamed(USUAL_NUMBERS[value]) : levelOfValue(value);
    if (level !== undefined) return level;
  }
  return undefined;
}

export function formatOf(members: Members): StructuredFormat {
  return STRUCTURED_FORMATS.find(({ keys }) => keys.every((key) => members.has(key))) as StructuredFormat;
}

/** Fills in the level and the time, and leaves the message as the rest. The members' places are those in `reading.rest`. */
export function readMembers(reading: Reading, members: Members, format: StructuredFormat): void {
  reading.level = levelIn(members) ?? levelAmong(members, format) ?? reading.level;
  reading.members = members;
  reading.layers.push({ text: reading.rest, members, wraps: format.wraps });
  readTime(reading, members);

  const message = format.wraps ? members.get(format.wraps) : messageAmong(members);
  if (!message) return;
  reading.restAt += message.at;
  const text = withoutColours(message.value);
  reading.rest = format.wraps ? text.replace(/\r?\n$/, '') : text;
}

/** The exception that a record gives, by its type or in a trace. */
export function thrownAmong(members: Members): Thrown | undefined {
  const values = EXCEPTION_KEYS.flatMap((key) => members.get(key)?.value || []);
  const type = values.find((value) => /^[\w.$:\\]{1,200}$/.test(value) && !NOTHING.test(value));
  const traced = values.map((value) => Thrown.in(value)).find((thrown) => thrown.type !== undefined);
  return type === undefined ? traced : Object.assign(traced ?? new Thrown(), { type });
}

const NOTHING = /^(?:null|false|<nil>|)$/;

/** The members that say what happened, as `key=value`. */
export function detailsAmong(members: Members): string[] {
  return DETAIL_KEYS.flatMap((key) => {
    const value = members.get(key)?.value ?? '';
    return NOTHING.test(value) ? [] : `${key}=${value.split('\n', 1)[0]}`;
  });
}

export function messageAmong(members: Members): Member | undefined {
  for (const key of MESSAGE_KEYS) if (members.get(key)?.value) return members.get(key);
  return undefined;
}

/** A word outranks a number, whose scale is a guess. */
function levelAmong(members: Members, format: StructuredFormat): Level | undefined {
  let number: string | undefined;
  for (const key of LEVEL_KEYS) {
    const value = members.get(key)?.value;
    if (value === undefined || (value === 'DEFAULT' && key === 'severity')) continue;
    const level = levelOfValue(value);
    if (level !== undefined) return level;
    number ??= value;
  }
  const own = format.levelKey === undefined ? undefined : members.get(format.levelKey)?.value;
  const level = levelOnScale(own ?? number ?? '', (own !== undefined && format.levels) || USUAL_NUMBERS);
  return level ?? (format.level && levelNamed(format.level));
}

export function levelOnScale(value: string, scale = USUAL_NUMBERS): Level | undefined {
  if (!/^\d{1,3}$/.test(value)) return Object.hasOwn(scale, value) ? levelNamed(scale[value]) : levelOfValue(value);
  const step = Object.keys(scale).findLast((each) => Number(each) <= Number(value));
  return step === undefined ? undefined : levelNamed(scale[step]);
}

/** Pairs in running text give a level only as a word: "battery level=5" has none. */
export function wordLevelAmong(members: Members): Level | undefined {
  for (const key of [...LEVEL_KEYS, 'at']) {
    const level = levelOfWord(members.get(key)?.value ?? '');
    if (level !== undefined) return level;
  }
  return undefined;
}

function readTime(reading: Reading, members: Members): void {
  if (reading.stamp !== undefined) return;
  for (const [key, member] of members) if (PLAIN_TIME.has(key) && tookTime(reading, key, member, members)) return;
  for (const key of TIME_KEYS) {
    const member = members.get(key);
    if (member && tookTime(reading, key, member, members)) return;
  }
}

function tookTime(reading: Reading, key: string, member: Member, members: Members): boolean {
  const text = withFraction(key, member.value, members).replace(/^\/Date\(|^\[/, '');
  const end = timestampEnd(text, 0, true);
  if (end === undefined) return false;
  reading.stamp = text.slice(0, end);
  return true;
}

/** Some loggers give a time in two members. */
function withFraction(key: string, value: string, members: Members): string {
  if (key === 'time' && /^\d\d?:/.test(value) && members.has('date')) return `${members.get('date')?.value} ${value}`;
  if (!key.includes('.')) return value;
  const nanos = members.get('instant.nanoOfSecond') ?? members.get('timestamp.nanos');
  return nanos && /^\d+$/.test(value) ? `${value}.${nanos.value.padStart(9, '0')}` : value;
}
