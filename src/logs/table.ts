// CSV, TSV and their like. Each row is a record, and its columns are fields.
import { levelOnScale } from './structured';
import type { Ahead, Reading } from './reading';
import { timestampEnd } from './time/timestamp';

export interface Table {
  readonly separator: string;
  /** The header row, as it is written. */
  readonly header: string;
  readonly names: readonly string[];
  /** Indexes of columns. A date may have one of its own. */
  readonly date?: number;
  readonly time?: number;
  readonly level?: number;
  readonly message?: number;
}

export interface Row {
  readonly cells: string[];
  /** Where each cell starts. */
  readonly starts: number[];
  /** It has a quote where a row cannot, as the later lines of a cell do. */
  hasStrayQuote: boolean;
}

const MOST_CELLS = 1000;

/** The row that starts with a line. A quoted cell may go on in the lines ahead, for `reach` characters. */
export function rowAt(line: string, separator: string, ahead: Ahead, reach: number): Row {
  const row: Row = { cells: [], starts: [], hasStrayQuote: false };
  let [text, joined] = [line, 0];
  for (let at = 0; at <= text.length && row.cells.length < MOST_CELLS;) {
    let close = -1;
    for (let from = at + 1; text[at] === '"';) {
      close = text.indexOf('"', from);
      if (close >= 0 && text[close + 1] !== '"') break;
      from = close >= 0 ? close + 2 : text.length;
      const next = close < 0 && text.length < reach ? ahead(++joined) : undefined;
      if (next !== undefined) text += `\n${next}`;
      else if (close < 0) break;
    }
    const found = text.indexOf(separator, Math.max(at, close));
    const end = found < 0 ? text.length : found;
    const isQuoted = close >= 0 && close === end - 1;
    const cell = isQuoted ? text.slice(at + 1, close).replaceAll('""', '"') : text.slice(at, end).trim();
    row.hasStrayQuote ||= !isQuoted && cell.endsWith('"') && cell.split('"').length % 2 === 0;
    row.cells.push(cell);
    row.starts.push(isQuoted ? at + 1 : at);
    at = end + 1;
  }
  return row;
}

export function stampIn({ date, time }: Pick<Table, 'date' | 'time'>, cells: readonly string[]): string | undefined {
  const text = time === undefined ? '' : date === undefined ? (cells.at(time) ?? '') : `${cells[date]} ${cells[time]}`;
  const end = timestampEnd(text, 0, true);
  return end === undefined ? undefined : text.slice(0, end);
}

export function readRow(reading: Reading, table: Table, ahead: Ahead, reach: number): void {
  const { names, separator } = table;
  if (reading.rest === table.header || (table.header[0] === '#' && reading.rest[0] === '#')) {
    reading.role = 'aside';
    return;
  }
  const { cells, starts, hasStrayQuote } = rowAt(reading.rest, separator, ahead, reach);
  const stamp = cells.length > 1 ? stampIn(table, cells) : undefined;
  const isWhole = cells.length >= names.length && cells.length <= names.length + 1 && !hasStrayQuote;
  const level = table.level === undefined ? undefined : levelOnScale(cells.at(table.level) ?? '');
  const isRow = table.time === undefined ? isWhole : stamp !== undefined && (isWhole || !hasStrayQuote);
  if (!isRow && !(isWhole && level !== undefined)) {
    reading.role = 'continues';
    return;
  }
  reading.names.push(separator === '\t' ? 'TSV' : separator === ' ' ? 'W3C' : 'CSV');
  Object.assign(reading, { stamp, level, isHeaded: true });
  reading.fields = () => JSON.stringify(Object.fromEntries(names.map((name, i) => [name, cells.at(i)])));
  const message = table.message ?? (cells.length > names.length ? names.length : undefined);
  if (message === undefined || message >= cells.length) return;
  reading.restAt += starts[message];
  reading.rest = message === names.length - 1 ? cells.slice(message).join(separator) : cells[message];
}
