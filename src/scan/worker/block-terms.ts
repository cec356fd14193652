import type { HeaderTerm, Term } from '../../criteria/query';
import { headerTest } from '../../criteria/term-tests';
import type { Header } from '../../logs/header';
import type { Layout } from '../../logs/layout';
import type { RangeSet } from '../../ranges/range-set';
import type { OpenRecord } from '../jobs';
import type { Block } from './block';
import { HeaderReader } from './header-reader';
import { LineMask } from './line-mask';
import type { Matcher } from './matcher';

export interface BlockPlace {
  /** Of the block's first line: its index in the job, and its number in the log. */
  readonly index: number;
  readonly line: number;
  readonly layout: Layout;
  /** The record that the block starts in. */
  readonly record: OpenRecord | undefined;
}

/** Tells for which lines of one block a term holds. */
export class BlockTerms {
  private readonly headers: HeaderReader;

  constructor(
    private readonly matcher: Matcher,
    readonly block: Block,
    private readonly place: BlockPlace,
  ) {
    this.headers = new HeaderReader(block, place.layout.hasTimestamps);
  }

  span(from: number, to: number): LineMask {
    return LineMask.none(this.block.lineCount).add(from, to);
  }

  startsRecord(line: number): boolean {
    return this.headers.read(line) !== undefined;
  }

  readonly narrow = (term: Term, mask: LineMask): void => {
    if (term.kind === 'lines') mask.keepOnly(this.maskOf(term.list.lines));
    else if (term.kind === 'level' || term.kind === 'time') this.narrowByHeader(term, mask);
    else this.matcher.filters.get(term)?.(this.block, mask, this.place.index);
  };

  /** Each line looks up for the start of its record, but no further than the line tried before it. */
  private narrowByHeader(term: HeaderTerm, mask: LineMask): void {
    const { layout, record } = this.place;
    const test = headerTest(term, layout, () => (layout.hasUnclearDates = true));
    let holds = record?.found[this.matcher.terms.indexOf(term)] ?? false;
    let tried = -1;
    mask.filter((line) => {
      let header: Header | undefined;
      for (let above = line; above > tried && !header; above--) header = this.headers.read(above);
      tried = line;
      return header ? (holds = test(header)) : holds;
    });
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
