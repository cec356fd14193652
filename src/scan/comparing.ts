// Finds what a log has and a good run lacks.
import { EVERY_LINE, type Search } from '../criteria/criterion';
import { Fault } from '../fault';
import type { Source } from '../files/source';
import { GoodRun } from '../kinds/good-run';
import { inOrder, type Kind } from '../kinds/kind';
import type { Shape } from '../kinds/shape';
import { difference, unionOfAll } from '../ranges/algebra';
import type { RangeSet } from '../ranges/range-set';
import { groupLines, type GroupOptions } from './grouping';
import { newPlan } from './jobs';
import { LineReader } from './line-reader';
import type { Pool } from './pool';
import { scan, type ScanOptions } from './scan';

export interface Comparison {
  readonly kinds: readonly Kind[];
  readonly lines: RangeSet;
}

/** Takes the logs of a good run one by one. */
export class GoodRunReader {
  private readonly good = new GoodRun();
  private readonly kinds: (readonly Kind[])[] = [];

  constructor(private readonly pool: Pool) {}

  /** What could not be read would pass for new, so any fault of the log is thrown. Only the settings of `like` count. */
  async add(source: Source, like: Search, options: ScanOptions): Promise<void> {
    const search = { ...EVERY_LINE, keepEscapes: like.keepEscapes, dateOrder: like.dateOrder, layout: like.layout };
    const takes = (shape: Shape): boolean => (this.good.note(shape), true);
    const found = await scan(this.pool, source, search, { ...options, groups: { takes } });
    if (found.incomplete) throw new Fault(found.incomplete);
    this.kinds.push((await found.shapes?.kinds()) ?? []);
    if (found.counts.records === found.totalLines) return;
    const reader = new LineReader(this.pool, source, found, newPlan(search));
    this.kinds.push(
      (await groupLines(reader, found.ranges, { signal: options.signal, takes, groups: 'inner lines' })).kinds,
    );
  }

  finish(): Promise<GoodRun> {
    return this.good.settle(this.kinds.flat());
  }
}

/** Of some lines: the records of new kinds, and the new lines inside other records. */
export async function compare(
  reader: LineReader,
  lines: RangeSet,
  good: GoodRun,
  options: GroupOptions,
): Promise<Comparison> {
  const takes = (shape: Shape): boolean => !good.has(shape);
  const linesOf = (kinds: readonly Kind[]): Promise<RangeSet> => unionOfAll(kinds.map((kind) => kind.lines));
  const { kinds: records, hasInnerLines } = await groupLines(reader, lines, { ...options, takes });
  const others = difference(lines, await linesOf(records));
  const inner = hasInnerLines
    ? (await groupLines(reader, others, { ...options, takes, groups: 'inner lines' })).kinds
    : [];
  const kinds = inOrder([...records, ...inner]);
  return { kinds, lines: await linesOf(kinds) };
}
