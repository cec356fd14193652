// What stands between the level or the timestamp and the message: threads, process ids, source lines, a logger.

/** No header is longer. A count in the regex would bound its cost too, but makes it several times slower. */
export const TAIL_LENGTH = 600;

const r = String.raw;
const GAP = r`(?:[\s|,;:]|-{1,3}(?= )|>(?= ))*`;
const BRACKETS = r`\[[^[\]]*(?:\[[^[\]]*\][^[\]]*)*\]`;
const ENDS_CELL = r`(?=\t| *\|| {2}| -{1,3} )`;
const CELL = [
  r`${BRACKETS}(?!\w)`,
  r`\([^()]+\)(?=[\s:])`,
  r`[\w.-]+\[\d+\](?=[\s:])`,
  r`<\d+\.\d+\.\d+>`, // Erlang
  r`\d+(?:#\d+(?=: )|(?= --- | \[))`,
  r`[\w./-]+\.[a-z]{1,5}:\d+(?::[\w.()]+)?(?=[\s:\]])`,
  r`[\w.$:#/@<>-]+${ENDS_CELL}(?! - | {2}(?! *\|)(?<![A-Z] {2}))`,
].join('|');
const NO_EXCEPTION = r`(?![\w.$]*(?:Exception|Error)\b)`;
const DOTTED = r`${NO_EXCEPTION}[A-Za-z_][\w$-]*(?:(?:[.#]|::)[A-Za-z_][\w$-]*){1,20}(?::[\w<>]+){0,2}`;
const NAME = r`${NO_EXCEPTION}[A-Za-z_][\w.$:/-]*`;
const MARK = r`(?= *(?:: |:$|- |> |\| ))`;
/** The level or the timestamp may stand inside brackets, with more after it. */
const CLOSING = r`(?:[^[\]\s]{0,40}(?: +[^[\]\s]+){0,3} *\]| *[)>"])?`;

const tailWith = (logger: string): RegExp =>
  new RegExp(r`${CLOSING}${GAP}(?:(?:${CELL})${GAP}){0,8}(?:(?:${logger})${GAP}(?:${BRACKETS} ${GAP}){0,4})?`, 'y');

/** A dotted name with a mark after it is a logger in any log. */
export const USUAL_TAIL = tailWith(`${DOTTED}${MARK}`);
/** Other names are loggers only if nearly every line has one. */
export const LOGGER_TAIL = tailWith(`${NAME}${MARK}|${DOTTED}(?= )`);
