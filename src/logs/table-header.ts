// Tells a table by its header row, and which of its columns hold the time, the level and the message.
import { LEVEL_KEYS, MESSAGE_KEYS, TIME_KEYS } from './formats/structured';
import { levelOnScale } from './structured';
import { levelOfWord } from './levels';
import { rowAt, stampIn, type Table } from './table';

const SEPARATORS = ['\t', ',', ';', '|'];
const MOST_TITLE_LINES = 12;
const MOST_ROWS = 50;
/** The header row of IIS and of Zeek. */
const FIELDS_COMMENT = /^#[Ff]ields:?([ \t])/;
const NAME = /^(?!.*(?:\d\d:\d\d|: |[=[{"]))[\p{L}_@#.%][^]{0,60}$/u;

const simplified = (name: string): string => name.toLowerCase().replace(/[^a-z]/g, '');
const namesOf = (keys: readonly string[], ...more: string[]): string[] => [...keys.map(simplified), ...more];
const TIME_NAMES = namesOf(TIME_KEYS, 'dateandtime', 'logtime');
const LEVEL_NAMES = namesOf(LEVEL_KEYS);
const MESSAGE_NAMES = namesOf(MESSAGE_KEYS, 'content', 'description', 'details');
const TELLING_NAMES = [...TIME_NAMES, ...LEVEL_NAMES, ...MESSAGE_NAMES].filter(({ length }) => length > 1);

export function learnTable(lines: readonly string[], reach: number): Table | undefined {
  for (const [i, header] of lines.slice(0, MOST_TITLE_LINES).entries()) {
    const comment = FIELDS_COMMENT.exec(header);
    for (const separator of comment ? [comment[1]] : SEPARATORS) {
      const names = rowAt(header.slice(comment?.[0].length).trimEnd(), separator, () => undefined, 0).cells;
      if (!areNames(names)) continue;

      const below = lines.slice(i + 1).filter((line) => line !== '' && !(comment && line[0] === '#'));
      const rows = rowsOf(below, separator, reach);
      const fitting = rows.filter(({ length }) => length >= names.length);
      if (fitting.length === 0 || fitting.length < rows.length * 0.7) continue;
      const table = { separator, header, names, ...columnsOf(names, fitting) };
      // Without a telling name, a sentence with a comma above lines that have one too would pass for a header.
      const isTelling = names.some((name) => TELLING_NAMES.includes(simplified(name)));
      const hasValues =
        table.time !== undefined || names.some((_, at) => fitting.every((cells) => /^-?[\d.]+$/.test(cells[at])));
      const isRegular = !header.includes(`${separator} `) && rows.every(({ length }) => length === names.length);
      if (isTelling || (hasValues && isRegular && (names.length > 2 || !header.includes(' ')))) return table;
    }
  }
  return undefined;
}

/** A column of row numbers may have no name, and a spreadsheet may write empty columns after the last. */
function areNames(cells: readonly string[]): boolean {
  const names = cells.slice(0, cells.findLastIndex(Boolean) + 1);
  const isName = (name: string, at: number): boolean =>
    (at === 0 && name === '') || (NAME.test(name) && levelOfWord(name) === undefined);
  return names.length >= 2 && names.every(isName) && new Set(names).size === names.length;
}

function rowsOf(lines: readonly string[], separator: string, reach: number): string[][] {
  const rows: string[][] = [];
  for (let i = 0; i < lines.length && rows.length < MOST_ROWS; i++) {
    const { cells } = rowAt(lines[i], separator, (count) => lines.at(i + count), reach);
    rows.push(cells);
    i += cells.join('').split('\n').length - 1;
  }
  return rows;
}

/** A column is known by its name and its values, or else by its values alone. */
function columnsOf(names: readonly string[], rows: readonly string[][]): Partial<Table> {
  const simple = names.map(simplified);
  const named = (wanted: readonly string[]): number[] =>
    wanted.map((name) => simple.indexOf(name)).filter((at) => at >= 0);
  const mostly = (holds: (cells: readonly string[]) => boolean): boolean => rows.filter(holds).length > rows.length / 2;
  const all = [...names.keys()];

  const date = named(['date']).at(0);
  const clock = named(['time']).find(
    (time) =>
      date !== undefined && mostly((cells) => cells[time].length < 19 && stampIn({ date, time }, cells) !== undefined),
  );
  // Ten digits are a time only under a name that says so.
  const time =
    clock ??
    named(TIME_NAMES).find((at) => mostly((cells) => stampIn({ time: at }, cells) !== undefined)) ??
    all.find((at) => mostly((cells) => stampIn({ time: at }, cells)?.includes(':') === true));
  const level =
    named(LEVEL_NAMES).find((at) => mostly((cells) => levelOnScale(cells[at]) !== undefined)) ??
    all.find((at) => mostly((cells) => levelOfWord(cells[at]) !== undefined));
  return { date: clock === undefined ? undefined : date, time, level, message: named(MESSAGE_NAMES).at(0) };
}
