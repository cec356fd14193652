// A JSON record for reading: on one row, or unfolded.
import { LEVEL_KEYS, MESSAGE_KEYS, TIME_KEYS } from './formats/structured';
import { LEVELS } from './levels';
import type { Reading } from './reading';
import { readTimestamp, timeText } from './time/timestamp';

const STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/;
const JSON_TOKEN = new RegExp(`${STRING.source}|[{[]\\s*[}\\]]|[{}[\\],:]|[^\\s"{}[\\],:]+`, 'g');

const STRING_OR_LONG_NUMBER = new RegExp(
  String.raw`${STRING.source}|(?<=[:,[]\s*)-?\d[\d.]{15,}(?:[eE][+-]?\d+)?`,
  'g',
);

/** `null` for what is broken. Numbers too long for a double are kept as their digits. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.replace(STRING_OR_LONG_NUMBER, (token) => (token[0] === '"' ? token : `"${token}"`)));
  } catch {
    return null;
  }
}

/** "time level message key=value…". Returns nothing for a line that is not one whole JSON object. */
export function compactOf(line: string, reading: Reading): string | undefined {
  const { members, stamp, level, message } = reading;
  const object = members && /^\s*\{/.test(line) ? valuesByPath(line) : undefined;
  if (!object) return undefined;
  const time = readTimestamp(stamp ?? '');
  const isShown = ([key, value]: [string, string]): boolean =>
    value.trimEnd().endsWith(message.trimEnd()) && MESSAGE_KEYS.includes(key)
      ? true
      : (value === stamp && TIME_KEYS.includes(key)) || (level !== undefined && LEVEL_KEYS.includes(key));
  const pairs = object
    .filter((pair) => !isShown(pair))
    .map(([key, value]) => `${key}=${/^$|[\s="]/.test(value) && !/^[[{]/.test(value) ? JSON.stringify(value) : value}`);
  const said = message === line ? '' : message;
  return [time && timeText(time), level !== undefined && LEVELS[level].toUpperCase().padEnd(5), said, ...pairs]
    .filter(Boolean)
    .join(' ')
    .replace(/\r\n?|\n/g, '⏎');
}

/** Each value by its path. */
export function valuesByPath(line: string): [string, string][] | undefined {
  const json = parseJson(line.trim().replace(/,$/, ''));
  const flat = (value: unknown, path: string, depth: number): [string, string][] =>
    typeof value === 'object' && value !== null && !Array.isArray(value) && depth < 4
      ? Object.entries(value).flatMap(([key, inner]) => flat(inner, path ? `${path}.${key}` : key, depth + 1))
      : [[path, typeof value === 'string' ? value : JSON.stringify(value)]];
  return json === null || Array.isArray(json) ? undefined : flat(json, '', 0);
}

/** The object that a line is or ends in, indented, with the line breaks of its strings unfolded. Numbers keep their digits. */
export function unfolded(line: string): string[] | undefined {
  const start = line.search(/\{\s*["}]/);
  const text = line.slice(start, line.lastIndexOf('}') + 1);
  if (start < 0 || parseJson(text) === null) return undefined;
  let depth = 0;
  const row = (change = 0): string => `\n${'  '.repeat(Math.min(20, (depth += change)))}`;
  const pieces = (text.match(JSON_TOKEN) ?? []).map((token) => {
    if (token === '{' || token === '[') return token + row(1);
    if (token === '}' || token === ']') return row(-1) + token;
    if (token === ',' || token === ':') return token + (token === ',' ? row() : ' ');
    const value = token[0] === '"' ? (JSON.parse(token) as string) : '';
    return /[\r\n]/.test(value) ? `"${value.trimEnd().replace(/\r\n?|\n/g, `${row()}  `)}"` : token;
  });
  return pieces.join('').split('\n');
}
