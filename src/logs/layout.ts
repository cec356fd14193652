import type { Table } from './table';

/** How a log is laid out, as learned from its first lines. Plain data, so that every worker reads it alike. */
export interface Layout {
  /** For people: "syslog around JSON". */
  readonly name: string;
  /** The best header that its lines have: a timestamp or keys, a level alone, or none. */
  readonly style: 'stamped' | 'levelled' | 'bare';
  /** Most lines have no header, as in the output of a build. Each is then a message of its own. */
  readonly isLoose: boolean;
  /** The indentation that all lines share. */
  readonly margin: number;
  /** The formats and wrappers that look too much like other text to be taken on the evidence of one line. */
  readonly proven: readonly string[];
  /** The sources in a wrapper whose lines have headers. */
  readonly headedSources: readonly string[];
  /** Its wrapper names the program of each line, so the lines of several may be mixed. */
  readonly hasSources?: boolean;
  /** Its wrapper splits long lines. */
  readonly splitsLines?: boolean;
  /** Most records are JSON or logfmt. */
  readonly hasKeys?: boolean;
  /** How many cells stand before the level, after the timestamp or in a line without one. */
  readonly levelColumn?: { readonly afterStamp: boolean; readonly cells: number };
  /** The timestamp stands inside a sentence. */
  readonly timeAnywhere: boolean;
  /** The name of a logger stands before the message. */
  readonly hasLogger: boolean;
  /** The indentation of JSON objects that span lines, or are the items of an array. */
  readonly objectIndent?: number;
  readonly table?: Table;
  /** Its times run backwards. */
  readonly isNewestFirst?: boolean;
  /** Of its first lines, if those lack a field that is sought. */
  readonly fieldNames?: readonly string[];
  /** A user's regex, with the groups `time`, `level` and `message`. */
  readonly taught?: string;
  /** How many characters are learned from, and how many a record's head may span. */
  readonly reach: number;
}

export const UNKNOWN_LAYOUT: Layout = {
  name: 'plain text',
  style: 'bare',
  isLoose: true,
  margin: 0,
  proven: [],
  headedSources: [],
  timeAnywhere: false,
  hasLogger: false,
  reach: 64 * 1024,
};

/** No character takes more bytes than this in any encoding. */
export const bytesInReach = (reach: number): number => reach * 4;

/** Whether fields belong to whole records, and not to single lines. */
export const hasRecordFields = ({ table, objectIndent, splitsLines }: Layout): boolean =>
  table !== undefined || objectIndent !== undefined || splitsLines === true;

/** How far above a line the head of its record is looked for, where that is not known from a scan. */
export const RECORD_REACH = 1000;
