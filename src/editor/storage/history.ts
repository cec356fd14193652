import type { Memento } from 'vscode';
import { type Criterion, normalized } from '../../criteria/criterion';
import { fieldsOf, readCriterion } from '../../criteria/read-criterion';
import { Slot } from './slot';

const MOST_CRITERIA = 50;

/** The latest criteria, newest first. */
export class History {
  readonly slot: Slot<Criterion>;

  constructor(memento: Pick<Memento, 'get' | 'update'>) {
    this.slot = new Slot(memento, 'recent criteria', (item) => readCriterion(fieldsOf(item, 'A criterion')));
    this.slot.read();
  }

  /** All windows share the list, so no copy of it is kept. */
  get criteria(): readonly Criterion[] {
    return this.slot.read();
  }

  add(criterion: Criterion): void {
    const newest = normalized(criterion);
    const others = this.criteria.filter((each) => JSON.stringify(each) !== JSON.stringify(newest));
    this.slot.write([newest, ...others].slice(0, MOST_CRITERIA));
  }
}
