// The fields that a line has by its format, or by the named groups of a taught layout.
import { COMMON_FORMATS } from '../formats/common';
import { HEADER_FORMATS } from '../formats/headers';
import { WRAPPERS } from '../formats/wrappers';
import { taughtRegex } from '../taught';

const GROUP = /\(\?<(\w+)>/g;
const SOURCES = [...WRAPPERS, ...HEADER_FORMATS, ...COMMON_FORMATS].flatMap(({ fields = [] }) => fields);

export const groupsOf = (source: string): string[] => [...source.matchAll(GROUP)].map(([, name]) => name);

/** The regexes that have a field, each with no other group. A taught one is the first. */
export function regexesWith(name: string, taught: string | undefined): RegExp[] {
  const own = taught === undefined ? [] : [taughtRegex(taught)];
  const known = SOURCES.filter((source) => groupsOf(source).includes(name));
  return [
    ...own.filter(({ source }) => groupsOf(source).includes(name)),
    ...known.map((source) => new RegExp(source.replace(GROUP, (group, each) => (each === name ? group : '(?:')))),
  ];
}

export function formatFieldsIn(lines: readonly string[], taught: string | undefined): string[] {
  const regexes = SOURCES.map((source) => new RegExp(source));
  const groups = lines.flatMap((line) =>
    regexes.flatMap((regex) => Object.entries<string | undefined>(regex.exec(line)?.groups ?? {})),
  );
  return [
    ...groups.flatMap(([name, value]) => (value === undefined ? [] : name)),
    ...(taught ? groupsOf(taughtRegex(taught).source) : []),
  ];
}
