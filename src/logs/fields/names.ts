// The names of the fields that some lines have, to offer them and to correct a mistake.
import { valuesByPath } from '../compact';
import type { Reading } from '../reading';
import { formatFieldsIn } from './format-fields';

const [MOST_LINES, MOST_NAMES, MOST_LENGTH] = [200, 300, 20_000];
const PAIR_OR_QUOTED = /(?<![^\s,;:|([{])([\p{L}\d_.@-]{1,60})=|"[^"]*"/gu;
/** As a query can name it. */
const PATH = /^[\p{L}\d_@$-]{1,60}(?:\.[\p{L}\d_@$-]{1,60})*$/u;

/** The commonest first. */
export function fieldNamesIn(
  lines: readonly string[],
  readings: readonly Reading[],
  taught: string | undefined,
): string[] {
  const some = readings.slice(0, MOST_LINES).filter((_, i) => lines[i].length < MOST_LENGTH);
  const texts = some.flatMap(({ fields, layers, inner }) => [
    ...new Set([fields?.() ?? inner, ...layers.map(({ text }) => text)]),
  ]);
  const keys = texts.flatMap((text) => {
    const json = valuesByPath(text.slice(text.indexOf('{'), text.lastIndexOf('}') + 1)) ?? [];
    return [...json.map(([path]) => path), ...[...text.matchAll(PAIR_OR_QUOTED)].flatMap((found) => found.at(1) ?? [])];
  });
  const plain = [...lines.slice(0, MOST_LINES), ...texts].filter(
    (text) => text.length < MOST_LENGTH && text[0] !== '{',
  );
  const counts = new Map<string, number>();
  for (const name of [...formatFieldsIn([...new Set(plain)], taught), ...keys]) {
    counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  return [...counts]
    .filter(([name]) => PATH.test(name))
    .sort((a, b) => b[1] - a[1])
    .slice(0, MOST_NAMES)
    .map(([name]) => name);
}
