// Finds names with their values, whatever their syntax. Whether a value is a secret is judged elsewhere.
import type { Span } from '../../criteria/line-regex';
import { rowAt } from '../../logs/table';

/**
 * How surely the value belongs to the name. It is `assigned` by a syntax that means nothing else, `labelled` by a
 * colon as it may be in a sentence, or only `beside` it.
 */
export type Bond = 'assigned' | 'labelled' | 'beside';

export interface Pair {
  readonly name: string;
  readonly bond: Bond;
  readonly span: Span;
  /** What stands before the name on its line, and after the value. */
  readonly before: string;
  readonly after: string;
}

const r = String.raw;
const WORD = r`[A-Za-z_][\w.-]{0,100}`;
/** "API key" is one name. */
const NAME = r`(?<![\w.])(?<name>(?:(?:api|access|private|secret|account|master|license) )?${WORD})`;
/** In JSON inside a string, a quote has backslashes before it. */
const QUOTE = r`(?:\\{0,7}["'])`;
/** Up to the same quote with the same backslashes, or to the end of a line that is cut off. */
const QUOTED = r`(?:\[ ?|[bu](?=['"])|string\(\d+\) )?(?<quote>${QUOTE})(?<quoted>(?:(?!\k<quote>)(?:\\.|.))+)`;
const BARE = r`(?!${QUOTE})(?<bare>\{[^{}\s"]+\}(?=;|$)|(?:(?![&;,][\w.% -]{1,40}=|[&;,.)\]}"']+(?:\s|$)|\\*["'][,}\]]|\\[rn]|</)\S)+)`;
const VALUE = `(?:${QUOTED}|${BARE})`;
const SIGN = r`${QUOTE}?[ \t]{0,9}[:=>][ \t]{0,9}`;
const NAME_KEY = r`\b(?:Parameter)?(?:name|key)${SIGN}${QUOTE}?(?<name>${WORD})${QUOTE}?`;
const VALUE_KEY = r`(?:Parameter)?value${SIGN}`;

/** Each only looks ahead at its value, which may hold further pairs. */
const SYNTAXES: readonly (readonly [Bond, RegExp])[] = (
  [
    [
      'assigned',
      r`${NAME}(?:${QUOTE}?\]?[ \t]{0,80}(?:=>|:=|=(?![=>]))|${QUOTE}\]?[ \t]{0,9}:)[ \t]{0,80}(?=(?![\w.-]{1,40}=\S(?<=\s[\w.-]+=\S))${VALUE})`,
    ],
    ['labelled', r`${NAME}[ \t.]{0,80}:(?![:/])[ \t]{0,80}(?=${VALUE})`],
    ['assigned', r`(?<![^\s"'[])--?(?<name>${WORD})(?: +|${QUOTE}, ?)(?=(?!${QUOTE}?-)${VALUE})`],
    ['assigned', r`\(b?${QUOTE}(?<name>${WORD})${QUOTE}, ?(?=${QUOTED})`],
    ['beside', r`${QUOTE}(?<name>${WORD})${QUOTE}, ?(?=${QUOTED})`],
    ['assigned', r`${NAME_KEY}(?:</\w+>)?(?:[,; \t]{0,80}|.{0,80}\n.{0,150}?)[<"'\\]{0,8}\b${VALUE_KEY}(?=${VALUE})`],
    ['assigned', r`\b${VALUE_KEY}(?=${QUOTED}\k<quote>[, ]{1,9}${QUOTE}?${NAME_KEY})`],
    [
      'assigned',
      r`<(?:[\w.-]{1,40}:)?(?<name>${WORD})(?: [^<>]{0,300})?>(?:<!\[CDATA\[)?(?=(?<bare>[^<\n]{1,2000}?)(?:\]\]>)?</)`,
    ],
    ['assigned', r`<[\w:.-]{1,40} (?:name|key)="(?<name>${WORD})"[^<>]{0,300}(?<!/)>(?=(?<bare>[^<\n]{1,2000})</)`],
    ['assigned', r`<input\b[^<>]{0,300}?\btype="(?<name>password)"[^<>]{0,300}?\bvalue=(?=${QUOTED})`],
    ['assigned', r`form-data; name="(?<name>${WORD})"\n{1,4}(?=${BARE})`],
    ['beside', r`${NAME}(?:(?: is| was| to)? |[ \t.]{2,80}|\t| ?[|│] ?| +[|│] +)(?=${VALUE})`],
  ] as const
).map(([bond, source]) => [bond, new RegExp(source, 'dgi')]);

const lineBefore = (text: string, at: number): string => text.slice(Math.max(0, at - 80), at).replace(/[^]*\n/, '');

/** Only names that `mayHold` a secret are looked at. */
export function pairsIn(text: string, mayHold: (name: string) => boolean): Pair[] {
  const pairs: Pair[] = [];
  for (const [bond, regex] of SYNTAXES) {
    for (const { groups, indices, index } of text.matchAll(regex)) {
      const span = (indices?.groups?.quoted ?? indices?.groups?.bare) as Span;
      if (!groups || !mayHold(groups.name)) continue;
      const after = text.slice(span[1], span[1] + 4000).split('\n', 1)[0];
      pairs.push({ name: groups.name, bond, span, before: lineBefore(text, index), after });
    }
  }
  return [...pairs, ...columnsIn(text, mayHold)];
}

/** The cells under a heading, in the rows that follow it. */
function columnsIn(text: string, mayHold: (name: string) => boolean): Pair[] {
  const pairs: Pair[] = [];
  let table: { separator: string; names: readonly string[] } | undefined;
  let offset = 0;
  for (const line of text.split('\n')) {
    const cellsBy = (separator: string): ReturnType<typeof rowAt> => rowAt(line, separator, () => undefined, 0);
    const { cells = [], starts = [] } = table ? cellsBy(table.separator) : {};
    if (table && cells.length >= table.names.length) {
      for (const [i, name] of table.names.entries()) {
        if (!mayHold(name) || !/[^\s|+=:-]/.test(cells[i])) continue;
        const start = Math.max(starts[i], line.indexOf(cells[i], starts[i]));
        const length = cells[i].length + (line[starts[i] - 1] === '"' ? cells[i].split('"').length - 1 : 0);
        pairs.push({ name, bond: 'assigned', span: [offset + start, offset + start + length], before: '', after: '' });
      }
    } else {
      if (/[\p{L}\d]/u.test(line)) table = undefined;
      for (const separator of '\t|│,;') {
        const names = line.includes(separator) ? cellsBy(separator).cells : [];
        const areNames =
          names.filter(Boolean).length > 1 &&
          names.every((name) => /^(?:[\p{L}_#@][\p{L}_.()-]*\d?(?: [\p{L}()]+){0,2})?$/u.test(name));
        if (areNames && names.some(mayHold) && !/\.[a-z]+$|\([^)]*$/.test(line)) table = { separator, names };
      }
    }
    offset += line.length + 1;
  }
  return pairs;
}
