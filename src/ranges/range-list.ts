import { Fault, SyntaxFault } from '../fault';
import { rangeSetOf } from './builder';
import { MAX_LINE, RangeSet, type LineRange } from './range-set';
import { counted, NO_MATCHES } from './summary';
import { plainListOf } from './tool-lists';

export interface RangeList {
  /** An open range runs to `MAX_LINE`. */
  readonly lines: RangeSet;
  /** The last line named by a range that is not open. */
  readonly lastNamed: number;
  /** The remarks that a summary ended with, such as "incomplete". */
  readonly remarks: readonly string[];
}

const MAX_LIST_LENGTH = 16 * 1024 * 1024;
const HEADING = /\s*(?:(?:identified )?(?:lines?|rows?)\b:?)?/iy;
const SEPARATORS = /(?:[\s,;]|\+(?!\+))*/y;
const NUMBER = /L?(\d+)/iy;
const OPEN_START = /(?:\.\.|\+\+)[ \t]*/y;
const THROUGH = /[ \t]*(?:\.\.|\+\+|[-–—])/y;
const SPACED_NUMBER = /[ \t]*(?=L?\d)/iy;
const ITEM_END = /[\s,;]|\+(?!\+)|$/y;
const THOUSANDS = /(?<!\d{4}),\d{3}(?!\d)/y;
const REMARK = /\s*\((\d+ more ranges? left out|joined across gaps of at most \d+ lines?|incomplete|stale)\)/y;
const LIST_END = /(?:identified)?\s*$|\(/iy;

/** Reads line numbers and ranges in any order. The forms are in docs/range-lists.md. */
export function parseRangeList(
  text: string,
  { maxLength = MAX_LIST_LENGTH, fileName }: { maxLength?: number; fileName?: string } = {},
): RangeList {
  if (text.length > maxLength) throw new Fault('The range list is longer than the limit of 16 MiB.');
  if (text.trim() === NO_MATCHES) return { lines: RangeSet.empty, lastNamed: 0, remarks: [] };
  try {
    return new ListReader(text).read();
  } catch (error) {
    const plain = plainListOf(text, fileName);
    if (plain === undefined) throw error;
    return new ListReader(plain).read();
  }
}

/** What to tell the user when a list names lines that the file does not have. */
export function pastEndNotice({ lastNamed }: RangeList, totalLines: number): string | undefined {
  if (lastNamed <= totalLines) return undefined;
  return `The file has ${counted(totalLines, 'line')}. The listed lines past its end are left out.`;
}

class ListReader {
  private at = 0;
  private lastNamed = 0;
  /** In "1,5,100" the first comma shows that commas separate items. */
  private readonly commasSeparate: boolean;

  constructor(private readonly text: string) {
    this.commasSeparate = /\d,(?:\d\d?|\d{4,})(?!\d)/.test(text);
  }

  read(): RangeList {
    this.take(HEADING);
    const lines = rangeSetOf(this.items());
    const remarks: string[] = [];
    for (let remark; (remark = this.take(REMARK));) remarks.push(remark[1]);
    if (!this.take(/(?:identified)?\s*$/iy)) this.refuse('expected a line number or a range such as 10-20.');
    return { lines, lastNamed: this.lastNamed, remarks };
  }

  private *items(): Generator<LineRange> {
    this.take(SEPARATORS);
    do {
      yield this.item();
      if (!this.sees(ITEM_END)) this.refuse('expected a comma or a space between two items.');
      this.take(SEPARATORS);
    } while (!this.sees(LIST_END));
  }

  private item(): LineRange {
    const start = this.at;
    if (this.take(OPEN_START)) return this.closed(1, this.number());
    const first = this.number();
    if (!this.take(THROUGH)) return this.closed(first, first);
    if (this.text.startsWith('+++', this.at - 2)) {
      this.refuse('"+++" has two readings. Write "1++, 5" or "1, ++5".', this.at - 2);
    }
    if (!this.take(SPACED_NUMBER)) return { first, last: MAX_LINE };
    const last = this.number();
    if (last < first && !this.sees(THOUSANDS)) this.refuse(`the range ${first}-${last} runs backwards.`, start);
    return this.closed(first, last);
  }

  private closed(first: number, last: number): LineRange {
    // "1-500,900" is two items. "1,500" and "1-2,000" are not, or not surely.
    const unclear = this.text[this.at + 1] === '0' || last < first || (last === first && !this.commasSeparate);
    if (unclear && this.sees(THOUSANDS)) {
      this.refuse('this comma looks like a thousands separator. Leave it out, or separate two items with ", " or ";".');
    }
    this.lastNamed = Math.max(this.lastNamed, last);
    return { first, last };
  }

  private number(): number {
    const start = this.at;
    const line = Number((this.take(NUMBER) ?? this.refuse('expected a line number.'))[1]);
    if (line === 0) this.refuse('there is no line 0. Lines start at 1.', start);
    if (line > MAX_LINE) this.refuse('a line number is at most 4,294,967,295.', start);
    return line;
  }

  private sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    return pattern.test(this.text);
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  private refuse(reason: string, at = this.at): never {
    const rows = this.text.slice(0, at).split('\n');
    const column = rows[rows.length - 1].length + 1;
    throw new SyntaxFault(reason, column, rows.length > 1 ? `Row ${rows.length}, column ${column}` : undefined);
  }
}
