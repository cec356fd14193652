import type { Term } from '../../criteria/query';
import { gapTest, levelTest, timeTest } from '../../criteria/term-tests';
import { LEVELS, type Level } from '../../logs/levels';
import type { Survey } from '../../logs/time/survey';
import type { RangeSet } from '../../ranges/range-set';
import type { Block } from './block';
import { NO_LEVEL, type Columns } from './columns';
import { LineMask } from './line-mask';
import type { Matcher } from './matcher';

export interface BlockPlace {
  /** Of the block's first line: its index in the job, and its number in the log. */
  readonly index: number;
  readonly line: number;
  readonly survey: Survey;
  /** Set if the search depends on records. */
  readonly columns: Columns | undefined;
}

/** Adds to a mask the lines whose level passes a test. */
function withLevel(levels: Int8Array, test: (level: Level) => boolean, mask: LineMask): LineMask {
  const passing = LEVELS.reduce((bits, _, level) => bits | (Number(test(level)) << (level - NO_LEVEL)), 0);
  const { words } = mask;
  for (let line = 0; line < levels.length; line++) {
    words[line >>> 5] |= ((passing >>> (levels[line] - NO_LEVEL)) & 1) << line;
  }
  return mask;
}

/** Tells for which lines of one block a term holds. */
export class BlockTerms {
  constructor(
    private readonly matcher: Matcher,
    readonly block: Block,
    private readonly place: BlockPlace,
  ) {}

  span(from: number, to: number): LineMask {
    return LineMask.none(this.block.lineCount).add(from, to);
  }

  startsRecord(line: number): boolean {
    return this.place.columns?.starts.has(line) ?? false;
  }

  readonly narrow = (term: Term, mask: LineMask): void => {
    const { columns, survey, index } = this.place;
    if (term.kind === 'lines') {
      mask.keepOnly(this.maskOf(term.list.lines));
    } else if (columns && term.kind === 'level') {
      mask.keepOnly(withLevel(columns.levels, levelTest(term), this.span(0, 0)));
    } else if (columns && term.kind === 'time') {
      const holds = timeTest(term, survey);
      mask.filter((line) => {
        const timestamp = columns.times.timestamps[line];
        return timestamp !== undefined && holds(timestamp, columns.times.clocks[line]);
      });
    } else if (columns && term.kind === 'gap') {
      const holds = gapTest(term);
      mask.filter((line) => holds(columns.times.gaps[line]));
    } else {
      const byRecord = columns?.fields.length ? this.byRecordFields(term, mask.copy(), columns) : undefined;
      this.matcher.filters.get(term)?.(this.block, mask, index);
      if (byRecord) mask.addAll(byRecord);
    }
  };

  private byRecordFields(term: Term, mask: LineMask, { fields }: Columns): LineMask | undefined {
    const field = this.matcher.fields.get(term);
    if (!field) return undefined;
    let tried: string | undefined;
    let holds = false;
    mask.filter((line) => {
      if (fields[line] !== tried) holds = (tried = fields[line]) !== undefined && field.holdsIn(tried);
      return holds;
    });
    return mask;
  }

  private maskOf(lines: RangeSet): LineMask {
    const { line } = this.place;
    const mask = this.span(0, 0);
    for (const { first, last } of lines.within({ first: line, last: line + this.block.lineCount - 1 })) {
      mask.add(first - line, last - line + 1);
    }
    return mask;
  }
}
