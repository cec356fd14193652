import { escapeRegex } from '../regexes';

type Json = string | boolean | null | Json[] | { [key: string]: Json };

const STRING = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"`;
const STRING_OR_LONG_NUMBER = new RegExp(String.raw`${STRING}|(?<=[:,[]\s*)-?\d[\d.]{15,}(?:[eE][+-]?\d+)?`, 'g');

export function looksLikeJson(line: string): boolean {
  return line.charCodeAt(0) === 0x7b && /^\{\s*["}]/.test(line);
}

/** The object that ends a line, from the first brace that may open one. An item of an array has a comma after it. */
export function jsonIn(line: string): { text: string; isWholeLine: boolean } | undefined {
  const start = looksLikeJson(line) ? 0 : line.includes('{') ? line.search(/\{\s*"/) : -1;
  if (start < 0) return undefined;
  const isWholeLine = start === 0 || /^\s*\[?\{/.test(line);
  const end = line.lastIndexOf('}') + 1;
  return isWholeLine || end > start ? { text: line.slice(start, end), isWholeLine } : undefined;
}

/** One field of JSON objects. */
export class JsonField {
  private readonly path: readonly string[];
  private readonly mention: RegExp;

  constructor(path: string) {
    this.path = path.split('.');
    // An index names no key, and "a.b" may be one key or two.
    const key = escapeRegex(this.path.findLast((each) => !/^\d+$/.test(each)) ?? this.path[0]);
    this.mention = new RegExp(String.raw`[".]${key}(?:\.\d+)*"\s*:\s*(?:"([^"]*)|([^\s,}]*))`, 'g');
  }

  /** Whether the object has the field with an accepted value. Each item of an array is a value. */
  holds(json: string, accept: (value: string) => boolean): boolean {
    return this.mayHold(json, accept) && valuesAt(parseJson(json), this.path).some(accept);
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
export function parseJson(line: string): Json {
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
