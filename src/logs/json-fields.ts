import { escapeRegex } from './escape-regex';

type Json = string | boolean | null | Json[] | { [key: string]: Json };

const STRING = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"`;
const STRING_OR_LONG_NUMBER = new RegExp(String.raw`${STRING}|(?<=[:,[]\s*)-?\d[\d.]{15,}(?:[eE][+-]?\d+)?`, 'g');

export function looksLikeJson(line: string): boolean {
  return line.charCodeAt(0) === 0x7b && /^\{\s*["}]/.test(line);
}

/** One field of JSON lines. Given several paths, it is the first of them that a line has. */
export class JsonField {
  private readonly paths: readonly string[][];
  private readonly mention: RegExp;

  constructor(paths: readonly string[]) {
    this.paths = paths.map((path) => path.split('.'));
    // An index names no key, and "a.b" may be one key or two.
    const keys = this.paths.map((path) => escapeRegex(path.findLast((key) => !/^\d+$/.test(key)) ?? path[0]));
    this.mention = new RegExp(String.raw`[".](?:${keys.join('|')})(?:\.\d+)*"\s*:\s*(?:"([^"]*)|([^\s,}]*))`, 'g');
  }

  /** Whether the line has the field with an accepted value. Each item of an array is a value. */
  holds(line: string, accept: (value: string) => boolean): boolean {
    if (!this.mayHold(line, accept)) return false;
    const json = parse(line);
    for (const path of this.paths) {
      const values = valuesAt(json, path);
      if (values.length > 0) return values.some(accept);
    }
    return false;
  }

  /** Parsing is slow, so it is spared when no mention of the key, at any depth, has an accepted value. */
  private mayHold(line: string, accept: (value: string) => boolean): boolean {
    if (line.includes('\\u') || line.includes('\\/')) return true;
    this.mention.lastIndex = 0;
    for (let found; (found = this.mention.exec(line));) {
      const [, string, other] = found as (string | undefined)[];
      const readsAsWritten =
        string === undefined ? /^(?:-?[1-9]\d*|0|true|false|null)$/.test(other ?? '') : !string.includes('\\');
      if (!readsAsWritten || accept(string ?? other ?? '')) return true;
    }
    return false;
  }
}

/** A broken line has no fields. Numbers too long for a double are kept as their digits. */
function parse(line: string): Json {
  try {
    const isExact = !/[:,[]\s*-?\d[\d.]{15}/.test(line);
    return JSON.parse(
      isExact ? line : line.replace(STRING_OR_LONG_NUMBER, (token) => (token[0] === '"' ? token : `"${token}"`)),
    ) as Json;
  } catch {
    return null;
  }
}

function valuesAt(json: Json, path: readonly string[]): string[] {
  if (Array.isArray(json) && !/^\d+$/.test(path[0] ?? '')) return json.flatMap((item) => valuesAt(item, path));
  const isObject = typeof json === 'object' && json !== null;
  if (path.length === 0) return [isObject ? JSON.stringify(json) : String(json)];
  if (!isObject) return [];
  for (let taken = 1; taken <= path.length; taken++) {
    const key = taken === 1 ? path[0] : path.slice(0, taken).join('.');
    const values = Object.hasOwn(json, key) ? valuesAt((json as Record<string, Json>)[key], path.slice(taken)) : [];
    if (values.length > 0) return values;
  }
  return [];
}
