import type { Tail } from '../../kernel/assembly/codes';
import type { LevelName } from '../levels';

/**
 * Lines with their right readings, by level, or under `none`. A `»` marks where the message starts. A sample with a
 * time is from 22:05:07, and may go on with the other lines of its record.
 */
export type Samples = Partial<Record<LevelName | 'none', string | readonly string[]>>;

export interface Format {
  readonly name: string;
  readonly samples: Samples;
  /** Regex sources whose named groups are the fields of a line. They are sought anywhere in it, so wrappers may be left on. */
  readonly fields?: readonly string[];
}

/** A header, or a wrapper, that is told by its signature. */
export interface HeaderFormat extends Format {
  /**
   * Regex sources for the start of a line. `{time}` is any timestamp, and `{level}` one of `levels` or else a usual
   * level word. The groups `message`, `continues`, `source` and `priority` mean what their names say, and `split`
   * that the line goes on in the next.
   */
  readonly signatures: readonly string[];
  /** Its own spellings. A line marked `continues` is part of the record above. */
  readonly levels?: Readonly<Record<string, LevelName | 'continues'>>;
  /** The level of a line whose signature holds none. */
  readonly level?: LevelName;
  /** What stands between the signature and the message, if that is not the usual threads and loggers. */
  readonly tail?: Tail;
  /** Each line of a stack trace has the header. */
  readonly headsEveryLine?: true;
  /** The level is on the second line, which opens like this. */
  readonly secondLine?: RegExp;
  /** It counts only in a log whose first lines bear it out. */
  readonly needsProof?: true;
}

/** JSON or logfmt whose keys or numbers mean something of their own. */
export interface StructuredFormat extends Format {
  /** The keys that tell it. */
  readonly keys: readonly string[];
  readonly levelKey?: string;
  /** The level of each value of `levelKey`. A number that is not listed has that of the next lower one. */
  readonly levels?: Readonly<Record<string, LevelName>>;
  /** The level of a record that gives none. */
  readonly level?: LevelName;
  /** The key that holds a program's own line, which is read in its turn. */
  readonly wraps?: string;
  /** The key that tells which program that was. */
  readonly sourceKey?: string;
}
