import { unitDoubt } from '../../criteria/comparison';
import type { Search } from '../../criteria/criterion';
import type { FieldDoubt } from '../../criteria/needs';
import { patternOfField } from '../../criteria/pattern';
import { withUnitOfName } from '../../criteria/quantities';
import type { FieldTerm } from '../../criteria/query';
import { fieldTest } from '../../criteria/term-tests';
import { Field } from '../../logs/fields/field';
import type { NeedleStore } from '../needles/needle-search';
import type { Pulse } from '../watchdog';
import type { Block } from './block';
import { LineMask } from './line-mask';
import { withNeedles, type Filter } from './text-filter';

/** A field term made ready for one log. It notes what it meets on the way. */
export class FieldSearch {
  readonly filter: Filter;
  readonly met: FieldDoubt = { isSeen: false };
  private readonly field: Field;
  private readonly test: (values: readonly string[]) => boolean;
  private readonly doubtOf: (value: string) => FieldDoubt['units'];
  private readonly look: Filter;

  constructor(term: FieldTerm, search: Search, store: NeedleStore, pulse: Pulse) {
    this.field = new Field(term.path, search.layout);
    this.test = fieldTest(term, search);
    this.doubtOf = withUnitOfName(term.path, term.value) ? () => undefined : unitDoubt(term.operator, term.value);
    const isWatched = search.layout !== undefined;
    const keepAll: Filter = () => undefined;
    const mayHave = isWatched ? keepAll : withNeedles(keepAll, patternOfField(term, this.field.regexes), store, false);
    const filterBy =
      (holds: (values: string[]) => boolean): Filter =>
      (block, mask, firstLine) => {
        mayHave(block, mask, firstLine);
        block.startsFrom(0);
        const valuesAt = this.field.reader();
        mask.filter((line) => {
          if (isWatched) pulse.enter(firstLine + line);
          return holds(valuesAt(block.startOf(line), block.endOf(line)));
        });
        pulse.leave();
      };
    this.filter = filterBy((values) => this.holds(values));
    this.look = filterBy(({ length }) => (this.met.isSeen ||= length > 0));
  }

  /** Of a record that is a row, or spans lines. */
  holdsIn(json: string): boolean {
    return this.holds(this.field.valuesIn(json));
  }

  /** Until the field has been seen, it is also looked for in the lines that other terms have ruled out. */
  lookFor(block: Block, records: readonly (string | undefined)[], firstLine: number): void {
    if (!this.met.isSeen) this.look(block, LineMask.none(block.lineCount).add(0, block.lineCount), firstLine);
    this.met.isSeen ||= records.some(
      (json, i) => json !== undefined && json !== records[i - 1] && this.field.valuesIn(json).length > 0,
    );
  }

  private holds(values: readonly string[]): boolean {
    if (values.length === 0) return false;
    this.met.isSeen = true;
    this.met.units ??= this.doubtOf(values[0]);
    return this.test(values);
  }
}
