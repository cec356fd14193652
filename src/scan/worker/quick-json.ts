// Most JSON records name their level and their time plainly, among flat members. A regex finds those in a fraction of
// the time that it takes to list the members.
import { PLAIN_LEVEL_KEYS, PLAIN_TIME_KEYS } from '../../logs/formats/keyed';
import { levelOfWord } from '../../logs/levels';
import { Reading } from '../../logs/reading';
import { escapeRegex } from '../../logs/regexes';
import { timestampEnd } from '../../logs/time/timestamp';

const r = String.raw;
const MEMBER = r`"[^"\\]*": ?(?:"[^"\\]*(?:\\.[^"\\]*)*"|[\w.+-]+), ?`;
const firstOf = (keys: readonly string[]): RegExp =>
  new RegExp(r`^\{(?:${MEMBER}){0,40}?"(?:${keys.map(escapeRegex).join('|')})": ?(?:"([^"\\]*)"|([\w.+-]+)[,}]|)`);
const [LEVEL, TIME] = [firstOf(PLAIN_LEVEL_KEYS), firstOf(PLAIN_TIME_KEYS)];
const LONGEST = 16_384;

/** The level, and if wanted the time, as the reader would give them. Nothing, if that takes the reader. */
export function quickJson(line: string, wantsTime: boolean): Reading | undefined {
  const word = line.charCodeAt(0) === 0x7b && line.length < LONGEST ? LEVEL.exec(line)?.[1] : undefined;
  const level = word === undefined ? undefined : levelOfWord(word);
  if (level === undefined) return undefined;
  const reading = new Reading(line);
  reading.level = level;
  if (!wantsTime) return reading;
  const found = TIME.exec(line) as (string | undefined)[] | null;
  const stamp = found?.[1] ?? found?.[2] ?? '';
  // A clock alone may have its date in another member.
  if (stamp[1] === ':' || stamp[2] === ':' || timestampEnd(stamp, 0, true) !== stamp.length) return undefined;
  reading.stamp = stamp;
  return reading;
}
