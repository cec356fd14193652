import { ZONE_NAME } from './zones';

export interface TimestampFormat {
  readonly name: string;
  /** Regex source without capturing groups. No two formats may match at the same place. */
  readonly pattern: string;
  /**
   * The parts in the order they are written: `Y` year, `y` two-digit year, `M` month, `N` month name, `D` day,
   * `?` three numbers in the file's date order, `c` the clock with its zone, `e` time since the epoch.
   */
  readonly parts: string;
  /** Easily met by chance, so it counts only where a header is sure to be. */
  readonly weak?: true;
}

export const MONTH_NAMES =
  'January February March April May June July August September October November December'.split(' ');

/** As German, French, Spanish, Italian, Portuguese, Dutch, Polish and the Nordic languages shorten them. */
const FOREIGN_MONTHS = [
  'janv ene gen sty',
  'févr fév fev lut',
  'mär mrz mars mrt',
  'avr abr kwi',
  'mai mag mei maj',
  'juin giu cze',
  'juil lug lip',
  'août aoû ago sie',
  'sept set wrz',
  'okt ott out paź',
  'lis',
  'dez déc dic des gru',
];

/** Each spelling of a month in small letters, with its number. */
export const MONTHS: ReadonlyMap<string, number> = new Map(
  MONTH_NAMES.flatMap((name, i) =>
    [name, name.slice(0, 3), ...FOREIGN_MONTHS[i].split(' ')].map((each) => [each.toLowerCase(), i + 1] as const),
  ),
);

const r = String.raw;
const YEAR = r`(?:19|2\d)\d\d`;
const MM = r`(?:0[1-9]|1[0-2])`;
const DD = r`(?:0[1-9]|[12]\d|3[01])`;
const MONTH = `(?:${MM}|[1-9])`;
const DAY = `(?:${DD}|[1-9])`;
const SHORT_MONTHS = [...MONTHS.keys()]
  .filter((name) => name.length <= 4)
  .map((name) => `[${name[0]}${name[0].toUpperCase()}]${name.slice(1)}`);
const NAME = `(?:${[...MONTH_NAMES.flatMap((name) => [name, name.slice(0, 3).toUpperCase()]), `(?:${SHORT_MONTHS.join('|')})\\.?`].join('|')})`;
const WEEKDAY = '(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]{0,6},? )?';

const HH = r`(?:[01]\d|2[0-3])`;
const SIXTY = r`[0-5]\d`;
const SECONDS = r`(?:${SIXTY}|60)(?:[.,]\d{1,9}|:\d{3}(?!\d))?`;
const OFFSET = r`[+-](?:0\d|1[0-4])`;
const ZONE = r`(?:Z|(?: ?UTC| ?GMT| )?${OFFSET}:?(?:00|30|45)| ?${OFFSET}(?=[ \]]|$)|${OFFSET}|UTC|GMT| ${ZONE_NAME})`;
// Java and ICU put a narrow no-break space before AM and PM.
const ENDING = r`(?:[ \u00a0\u202f]?[AaPp][Mm]\b)?(?:${ZONE}(?![\dA-Za-z]))?`;
const CLOCK = r`(?:${HH}|\d):${SIXTY}(?::${SECONDS})?${ENDING}`;
const DOTTED_CLOCK = r`${HH}[.-]${SIXTY}[.-]${SECONDS}${ENDING}`;
const BARE_CLOCK = `${HH}${SIXTY}${SECONDS}${ENDING}`;

export const TIMESTAMP_FORMATS: readonly TimestampFormat[] = [
  {
    name: 'ISO 8601',
    parts: 'YMDc',
    pattern: `${YEAR}[-/.]${MONTH}[-/.]${DAY}(?:[T_:\u00a0-]|,? {1,2}| - |\t|,| at )(?:${CLOCK}|${DOTTED_CLOCK})`,
  },
  {
    name: 'syslog and ctime',
    parts: 'NDcY',
    pattern: r`${WEEKDAY}${NAME}(?: {1,2}|-)${DAY} ${CLOCK}(?: ${YEAR}(?![\w./-]|:\d)${ENDING})?`,
  },
  {
    name: 'day, month name, year',
    parts: 'DNYc',
    pattern: `${WEEKDAY}${DAY}[-/ ]${NAME}[-/ ]${YEAR}(?:::?|,? )${CLOCK}`,
  },
  { name: 'day, month name, short year', parts: 'DNyc', pattern: r`${DAY}[-/]${NAME}[-/]\d\d[ :]${CLOCK}` },
  { name: 'day, month name', parts: 'DNc', pattern: `${DAY} ${NAME} ${CLOCK}` },
  {
    name: 'month name, day, year',
    parts: 'NDYc',
    pattern: `${WEEKDAY}${NAME} {1,2}${DAY},? ${YEAR},? (?:@ |at )?${CLOCK}`,
  },
  { name: 'year, month name, day', parts: 'YNDc', pattern: `${YEAR}[-/ ]${NAME}[-/ ] ?${DAY} ${CLOCK}` },
  {
    name: 'three numbers',
    parts: '?c',
    pattern: r`\d\d?[-/.]\d\d?[-/.](?:${YEAR}|\d\d)(?:,? {1,2}|[T:,-]| - )${CLOCK}`,
  },
  { name: 'logcat', parts: 'MDc', pattern: `${MM}[-./]${DD} ${CLOCK}` },
  { name: 'Chromium', parts: 'MDc', pattern: `${MM}${DD}/${BARE_CLOCK}` },
  { name: 'glog', parts: 'MDc', pattern: `[IWEF]${MM}${DD} ${CLOCK}` },
  { name: 'glog with a year', parts: 'YMDc', pattern: `[IWEF]${YEAR}${MM}${DD} ${CLOCK}` },
  { name: 'glog with a short year', parts: 'yMDc', pattern: r`[IWEF]\d\d${MM}${DD} ${CLOCK}` },
  { name: 'yymmdd', parts: 'yMDc', pattern: r`\d\d${MM}${DD} {1,2}(?:${BARE_CLOCK}|${CLOCK})` },
  {
    name: 'yyyymmdd',
    parts: 'YMDc',
    pattern: r`${YEAR}${MM}${DD}[T _:-](?:${BARE_CLOCK}|${CLOCK}|\d\d?:\d\d?:\d\d?:\d{1,3})`,
  },
  {
    name: 'epoch',
    parts: 'e',
    weak: true,
    pattern: r`(?:1\d{9}(?:\d{3}){0,3}(?:\.\d{1,9})?|1\.\d{1,18}[eE]\+?0?9)(?![\w-])`,
  },
  { name: 'clock alone', parts: 'c', weak: true, pattern: r`(?:${HH}|\d):${SIXTY}:${SECONDS}${ENDING}(?!:\w\w:)` },
  {
    name: 'hours and minutes',
    parts: 'c',
    weak: true,
    pattern: r`(?:${HH}|\d):${SIXTY}(?= ?[AP]M\b|\]| +\[?[A-Z]{3}|$)${ENDING}`,
  },
];

/** Regex source for the start of all that a pattern matches: its date, and the first digits of its clock. */
export function openingOf(pattern: string): string {
  return pattern
    .replaceAll(CLOCK, r`\d\d?:`)
    .replaceAll(DOTTED_CLOCK, r`\d\d[.-]`)
    .replaceAll(BARE_CLOCK, r`\d{6}`)
    .replaceAll(NAME, r`[A-Za-z][A-Za-z\u00e0-\u017f]{2,8}\.?`)
    .replaceAll(ENDING, '')
    .replaceAll(SECONDS, r`\d`);
}
