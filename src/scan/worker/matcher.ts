import { needsHeads, needsOf, type Needs } from '../../criteria/needs';
import { parseCriterion } from '../../criteria/parse-criterion';
import { patternOf } from '../../criteria/pattern';
import { isTextTerm, termsOf, type FieldTerm, type Query, type Term, type TextTerm } from '../../criteria/query';
import type { Plan, ScanJob, Text } from '../jobs';
import type { Kernel } from '../../kernel/kernel';
import { NeedleStore } from '../needles/needle-search';
import { Sample, SAMPLE_BYTES } from '../needles/sample';
import type { Pulse } from '../watchdog';
import { blocksOf } from './blocks';
import { FieldSearch } from './field-search';
import { HeadReader } from './head-reader';
import type { LineMask } from './line-mask';
import { regexFilter, withNeedles, type Filter } from './text-filter';

/** A search made ready for one log: its tree, and a filter for each term that needs only the text of a line. */
export class Matcher {
  readonly query: Query;
  readonly terms: readonly Term[];
  readonly needs: Needs;
  readonly filters = new Map<Term, Filter>();
  readonly fields = new Map<Term, FieldSearch>();
  readonly heads: HeadReader | undefined;

  constructor(
    readonly kernel: Kernel,
    private readonly plan: Plan,
    job: ScanJob,
    readonly pulse: Pulse,
  ) {
    this.query = cheapFirst(parseCriterion(plan.search));
    this.terms = termsOf(this.query);
    this.needs = needsOf(this.query, plan.search);
    let store: NeedleStore | undefined;
    for (const term of this.terms) {
      if (term.kind !== 'field' && (!isTextTerm(term) || plan.search.pattern === '')) continue;
      store ??= new NeedleStore(this.kernel, this.sampleOf(job));
      this.filters.set(term, this.filterOf(term, store));
    }
    if (plan.summarises || plan.groups || needsHeads(this.needs, job.layout)) {
      this.heads = new HeadReader(job.layout, this.needs.times || plan.summarises === true);
    }
  }

  private filterOf(term: TextTerm | FieldTerm, store: NeedleStore): Filter {
    const { search, linear } = this.plan;
    if (term.kind === 'field') {
      const field = new FieldSearch(term, search, store, this.pulse);
      this.fields.set(term, field);
      return field.filter;
    }
    const pattern = patternOf(term, search);
    return withNeedles(regexFilter(pattern, linear && term.kind === 'regex', this.pulse), pattern, store, true);
  }

  private sampleOf(text: Text): Sample {
    for (const { block } of blocksOf(this.kernel, text, this.plan.search.keepEscapes)) {
      return new Sample(block.bytes.subarray(-SAMPLE_BYTES));
    }
    return new Sample(Buffer.alloc(0));
  }
}

/** Clears the lines of a mask for which a query fails. Each term sees only the lines that are still undecided. */
export function narrow(query: Query, mask: LineMask, narrowTerm: (term: Term, mask: LineMask) => void): void {
  if (mask.isEmpty) return;
  const withoutMatches = (operands: readonly Query[]): LineMask => {
    const rest = mask.copy();
    for (const operand of operands) {
      const matches = rest.copy();
      narrow(operand, matches, narrowTerm);
      rest.remove(matches);
    }
    return rest;
  };
  if (query.kind === 'not') mask.keepOnly(withoutMatches([query.operand]));
  else if (!('operands' in query)) narrowTerm(query, mask);
  else if (query.kind === 'or') mask.remove(withoutMatches(query.operands));
  else for (const operand of query.operands) narrow(operand, mask, narrowTerm);
}

const COSTS: Record<Term['kind'], number> = {
  lines: 0,
  level: 0,
  time: 0,
  gap: 0,
  text: 1,
  typo: 1,
  regex: 2,
  field: 3,
};

/** Heads have been read anyway. Regexes and fields are tried only on the lines that the rest leaves. */
function cheapFirst(query: Query): Query {
  if (query.kind === 'not') return { kind: 'not', operand: cheapFirst(query.operand) };
  if (!('operands' in query)) return query;
  const costOf = (operand: Query): number =>
    termsOf(operand).reduce((most, term) => Math.max(most, COSTS[term.kind]), 0);
  return { kind: query.kind, operands: query.operands.map(cheapFirst).sort((a, b) => costOf(a) - costOf(b)) };
}
