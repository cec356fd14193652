// Follows the records of a log from line to line: which line starts one, and the level that each line has.
import { RECORD_REACH } from './layout';
import { levelNamed, type Level } from './levels';
import type { Reading } from './reading';

/** A line that `resumes` goes on with a record of its own source, after lines of another. */
export type Place = 'starts' | 'resumes' | 'continues' | 'loose' | 'aside';

export type Head = Pick<Reading, 'role' | 'level' | 'source'>;

/** What the lines so far pass on. Plain data. */
export interface RecordState {
  readonly level?: Level;
  readonly source?: string;
  /** For each source: the level of its latest record, and the line of that, counted from the next line. */
  readonly sources?: readonly (readonly [string, Latest])[];
}

interface Latest {
  level: Level | undefined;
  line: number;
}

const [WARN, ERROR] = [levelNamed('warn'), levelNamed('error')];

export class Records {
  /** Of the line that was taken last. */
  level: Level | undefined;
  private source: string | undefined;
  private readonly sources: Map<string, Latest>;
  private line = 0;
  /** A source is remembered for so many lines, and until then it may be one from above. */
  private doubtUntil: number;

  /** With `hasSources`, a line belongs to the latest record of its own source. */
  constructor(
    above: RecordState | undefined,
    private readonly hasSources = false,
    /** Whether the lines to come are placed as they would be if all that is above the first were known. */
    public isSure = true,
  ) {
    this.level = above?.level;
    this.source = above?.source;
    this.sources = new Map(above?.sources?.map(([name, latest]) => [name, { ...latest }]));
    this.doubtUntil = hasSources ? RECORD_REACH : 0;
  }

  get state(): RecordState {
    for (const [name, { line }] of this.sources) if (this.line - line > RECORD_REACH) this.sources.delete(name);
    const sources = [...this.sources].map(
      ([name, { level, line }]) => [name, { level, line: line - this.line }] as const,
    );
    return { level: this.level, source: this.source, sources };
  }

  take({ role, level, source }: Head): Place {
    const line = this.line++;
    if (role === 'starts' || role === 'aside') {
      this.isSure ||= line >= this.doubtUntil;
      this.start(level, source, line);
      return role;
    }
    const isOther = this.hasSources && !!source && source !== this.source;
    if (isOther) {
      const latest = this.sources.get(source);
      this.level = latest && line - latest.line <= RECORD_REACH ? latest.level : undefined;
      this.source = source;
    }
    if (role !== 'thrown') return isOther ? 'resumes' : role;
    if (this.hasSources) this.doubtUntil = line + RECORD_REACH + 1;
    const own = (level ?? 0) >= WARN ? level : undefined;
    if (own === undefined ? (this.level ?? 0) >= WARN : own === this.level) return isOther ? 'resumes' : 'continues';
    this.start(own ?? ERROR, source ?? this.source, line);
    return 'starts';
  }

  private start(level: Level | undefined, source: string | undefined, line: number): void {
    this.level = level;
    this.source = source;
    if (!this.hasSources || !source) return;
    const latest = this.sources.get(source);
    if (!latest) return void this.sources.set(source, { level, line });
    latest.level = level;
    latest.line = line;
  }
}
