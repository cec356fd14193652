// A column that mostly holds level words is the level, whatever stands before it.
import { type FoundLevel, isSentenceWord } from './header-search';
import { levelOfValue, levelOfWord } from './levels';

const MOST_CELLS = 10;
const LEAST_SHARE = 0.7;
/** What stands between two cells; then a bracketed cell, a quoted one, or a bare one. */
const CELL = /(?:[\s|,;:\])"]|-(?= ))*(\[[^\]]{0,300}\]|\([^)]{0,300}\)|(?<=")[^"\s][^"]{0,300}(?=")|[^\s|,;]{1,300})/y;
const WORD_IN_CELL = /^([[(<] *)?([A-Za-z]{1,13}) *(?:[\])>]:?|:)?$/;

function* cellsOf(text: string, from: number): Generator<{ cell: string; end: number }> {
  for (let count = 0; count < MOST_CELLS; count++) {
    CELL.lastIndex = from;
    const found = CELL.exec(text);
    if (!found) return;
    from = CELL.lastIndex;
    yield { cell: found[1], end: from };
  }
}

/** The level in the cell that comes after so many others. */
export function levelInColumn(text: string, from: number, cells: number): FoundLevel | undefined {
  let found: RegExpExecArray | null = null;
  CELL.lastIndex = from;
  for (let count = 0; count <= cells; count++) if (!(found = CELL.exec(text))) return undefined;
  const [, opening = '', word] = (found && WORD_IN_CELL.exec(found[1])) ?? [];
  // Where a line has no level, the first word of its message stands in the column.
  const isSure = word !== undefined && (opening !== '' || (word.length > 1 && word === word.toUpperCase()));
  const level = word === undefined ? undefined : isSure ? levelOfValue(word) : levelOfWord(word);
  const start = CELL.lastIndex - (found?.[1].length ?? 0) + opening.length;
  return level === undefined ? undefined : { level, start, end: start + word.length };
}

/** Of some lines, each from where its cells start: how many cells stand before the level. */
export function learnLevelColumn(lines: readonly string[], afterStamp: boolean): number | undefined {
  let best: { cells: number; count: number } | undefined;
  for (let cells = 0; cells < MOST_CELLS && best?.count !== lines.length; cells++) {
    const hits = hitsIn(lines, cells);
    // Lines that all say "found ERROR" repeat a message.
    const varies = new Set(hits.map(({ level }) => level)).size > 1;
    const follows = (isWord: (cell: string) => boolean): boolean =>
      hits.some(({ line }) => [...cellsOf(line, 0)].slice(0, cells).some(({ cell }) => isWord(cell)));
    // Without a timestamp, words that only spaces part are a sentence, such as the name of a test.
    const isSentence =
      !afterStamp &&
      follows((cell) => /^[a-z]{2,}$/.test(cell)) &&
      hits.some(
        ({ line, start, end }) =>
          /[a-z] $/.test(line.slice(0, start)) && (!varies || /[a-z]/.test(line.slice(start, end))),
      );
    if (isSentence) continue;
    const isProse = follows(isSentenceWord);
    if (hits.length > (best?.count ?? 1) && (varies || !isProse)) best = { cells, count: hits.length };
  }
  return best?.cells;
}

/** The lines that have a level in a column. None, if they are too few. */
function hitsIn(lines: readonly string[], cells: number): (FoundLevel & { line: string })[] {
  const hits: (FoundLevel & { line: string })[] = [];
  for (const [i, line] of lines.entries()) {
    const found = levelInColumn(line, 0, cells);
    if (found && (found.end === found.start + 1 || levelOfWord(line.slice(found.start, found.end)) !== undefined)) {
      hits.push({ line, ...found });
    } else if (hits.length + lines.length - i - 1 < lines.length * LEAST_SHARE) return [];
  }
  return hits;
}
