export const LEVELS = ['trace', 'debug', 'info', 'notice', 'warn', 'error', 'fatal'] as const;
export type LevelName = (typeof LEVELS)[number];

/** An index into `LEVELS`, so that levels compare as numbers. */
export type Level = number;

export const levelNamed = (name: LevelName): Level => LEVELS.indexOf(name);

function byWord(spellings: Partial<Record<LevelName, string>>): Map<string, Level> {
  return new Map(
    LEVELS.flatMap((name, level) => (spellings[name]?.split(' ') ?? []).map((word) => [word, level] as const)),
  );
}

const USUAL = byWord({
  trace: 'trace verbose trc vrb trce finest finer',
  debug: 'debug dbg dbug debu fine',
  info: 'info information informational inf',
  notice: 'notice ntc',
  warn: 'warn warning wrn',
  error: 'error err erro severe',
  fatal: 'fatal critical crit crt alert emerg emergency panic ftl fata',
});
/** Levels in a log, and typing mistakes in a query. */
const CLIPPED = byWord({ trace: 'trac', notice: 'noti', error: 'eror', fatal: 'dpanic pani' });
/** Everyday words, which are levels only in a place that is known to hold one. */
const EVERYDAY = byWord({
  trace: 'silly',
  debug: 'config',
  info: 'log http success note system default',
  error: 'fail exception',
});
const BY_LETTER = new Map(Object.entries({ V: 0, T: 0, D: 1, I: 2, N: 3, W: 4, E: 5, F: 6, A: 6, C: 6 }));
const BY_SYSLOG_SEVERITY = [6, 6, 6, 5, 4, 3, 2, 1];

/** The words that are levels wherever a header has them. */
export const LEVEL_WORDS: readonly string[] = [...USUAL.keys(), ...CLIPPED.keys()];

/** With those that are levels only in a place that is known to hold one. */
export const LEVEL_VALUES: readonly string[] = [...LEVEL_WORDS, ...EVERYDAY.keys()];

/** Regex source for one of them, in small letters, in capitals or with one. */
export const ANY_LEVEL_WORD = LEVEL_WORDS.flatMap((word) => [
  word,
  word.toUpperCase(),
  word[0].toUpperCase() + word.slice(1),
]).join('|');

/** A level as a query may name it. */
export function levelOfName(word: string): Level | undefined {
  return USUAL.get(word.toLowerCase());
}

/** One of `LEVEL_WORDS`, in any case. */
export function levelOfWord(word: string): Level | undefined {
  const small = word.toLowerCase();
  return USUAL.get(small) ?? CLIPPED.get(small);
}

/** What stands in a place that is known to hold a level: a word or a letter, maybe padded. */
export function levelOfValue(value: string): Level | undefined {
  const word = value.trim();
  return word.length === 1 ? BY_LETTER.get(word) : (levelOfWord(word) ?? EVERYDAY.get(word.toLowerCase()));
}

/** The priority that opens a syslog message, as in `<34>`, or its severity alone. */
export function levelOfPriority(priority: number): Level {
  return BY_SYSLOG_SEVERITY[priority % 8];
}
