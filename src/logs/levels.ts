export const LEVELS = ['trace', 'debug', 'info', 'notice', 'warn', 'error', 'fatal'] as const;

/** An index into `LEVELS`, so that levels compare as numbers. */
export type Level = number;

const SPELLINGS: Record<(typeof LEVELS)[number], string> = {
  trace: 'trace verbose trc vrb trce finest finer',
  debug: 'debug dbg dbug debu fine',
  info: 'info information informational inf',
  notice: 'notice ntc',
  warn: 'warn warning wrn',
  error: 'error err erro severe',
  fatal: 'fatal critical crit crt alert emerg emergency panic ftl fata',
};

const BY_WORD = new Map(
  LEVELS.flatMap((name, level) => SPELLINGS[name].split(' ').map((word) => [word, level] as const)),
);
const BY_LETTER = new Map(Object.entries({ V: 0, D: 1, I: 2, W: 4, E: 5, F: 6, A: 6 }));
const BY_SYSLOG_SEVERITY = [6, 6, 6, 5, 4, 3, 2, 1];
const BY_PINO_TENS = [undefined, 0, 1, 2, 4, 5, 6];

export const LEVEL_WORDS: readonly string[] = [...BY_WORD.keys()];

export function levelOfWord(word: string): Level | undefined {
  return BY_WORD.get(word.toLowerCase());
}

/** The letters of logcat and glog. */
export function levelOfLetter(letter: string): Level | undefined {
  return BY_LETTER.get(letter);
}

/** The priority that opens a syslog message, as in `<34>`. */
export function levelOfPriority(priority: number): Level {
  return BY_SYSLOG_SEVERITY[priority % 8];
}

/** The value of a level field: a word, a letter, a syslog severity (0 to 7) or a pino number (10 to 60). */
export function levelOfValue(value: string): Level | undefined {
  if (!/^\d+$/.test(value)) return levelOfWord(value) ?? levelOfLetter(value);
  const number = Number(value);
  return number < 8 ? BY_SYSLOG_SEVERITY[number] : BY_PINO_TENS[Math.floor(number / 10)];
}
