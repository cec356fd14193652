import assert from 'node:assert/strict';
import fc from 'fast-check';
import {
  addRange,
  afterEdit,
  complement,
  difference,
  intersection,
  removeRange,
  union,
} from '../../../src/ranges/algebra';
import { RangeBuilder, rangeSetOf } from '../../../src/ranges/builder';
import { pageFrom, startBefore } from '../../../src/ranges/paging';
import { parseRangeList } from '../../../src/ranges/range-list';
import { densityStrip, MAX_CHILDREN, outline, subgroups } from '../../../src/ranges/outline';
import { summarize } from '../../../src/ranges/summary';
import '../../support/engine';
import { numbersOf } from '../../support/reference';

const TOTAL = 1200;
const ALL = numbersOf([{ first: 1, last: TOTAL }]);
const line = fc.integer({ min: 1, max: TOTAL });
const range = fc.tuple(line, fc.nat(4)).map(([first, more]) => ({ first, last: Math.min(TOTAL, first + more) }));
const ranges = fc.array(range, { maxLength: 300, size: 'max' });
const forAll = (...args) => fc.assert(fc.property(...args));
const setOf = (list) => parseRangeList(list).lines;
const plainSet = (list) => new Set(numbersOf(list));

describe('a set of ranges', () => {
  it('joins two ranges when the line between them is added', () =>
    assert.equal(summarize(addRange(setOf('1-10, 12-20'), { first: 11, last: 11 })), 'Lines 1-20'));
  it('splits a range when a line is removed', () =>
    assert.equal(summarize(removeRange(setOf('1-9'), { first: 5, last: 5 })), 'Lines 1-4, 6-9'));

  it('does the algebra of a plain Set', () =>
    forAll(ranges, ranges, (left, right) => {
      const [a, b, inA, inB] = [rangeSetOf(left), rangeSetOf(right), plainSet(left), plainSet(right)];
      assert.ok(a.equals(union(a, a)));
      assert.equal(a.equals(b), summarize(a) === summarize(b));
      assert.deepEqual(
        numbersOf(union(a, b)),
        ALL.filter((n) => inA.has(n) || inB.has(n)),
      );
      assert.deepEqual(
        numbersOf(intersection(a, b)),
        ALL.filter((n) => inA.has(n) && inB.has(n)),
      );
      assert.deepEqual(
        numbersOf(difference(a, b)),
        ALL.filter((n) => inA.has(n) && !inB.has(n)),
      );
      assert.deepEqual(
        numbersOf(complement(a, TOTAL)),
        ALL.filter((n) => !inA.has(n)),
      );
    }));

  it('builds on apart from its clone', () =>
    forAll(ranges, ranges, ranges, (shared, left, right) => {
      const moved = (list) => list.map(({ first, last }) => ({ first: first + TOTAL, last: last + TOTAL }));
      const addAll = (builder, list) => [...rangeSetOf(list)].reduce((b, r) => b.add(r.first, r.last), builder);
      const original = addAll(new RangeBuilder(), shared);
      const [copy, soFar] = [original.clone(), original.finish()];
      addAll(original, moved(left));
      addAll(copy, moved(right));
      assert.ok(soFar.equals(rangeSetOf(shared)));
      assert.ok(original.seal().equals(rangeSetOf([...shared, ...moved(left)])));
      assert.deepEqual([...copy.seal()], [...rangeSetOf([...shared, ...moved(right)])]);
    }));

  it('looks lines up as a plain list would', () =>
    forAll(ranges, line, (list, n) => {
      const set = rangeSetOf(list);
      const all = [...set];
      assert.ok(all.every((each, i) => i === 0 || each.first > all[i - 1].last + 1));
      assert.equal(set.has(n), plainSet(list).has(n));
      assert.deepEqual(set.at(n % 200), all[n % 200]);
      assert.deepEqual(set.nextAfter(n), all.find(({ first }) => first > n) ?? all[0]);
      assert.deepEqual(set.previousBefore(n), all.findLast(({ last }) => last < n) ?? all.at(-1));
      assert.equal(
        set.linesIn({ first: n, last: n + 99 }),
        numbersOf(all).filter((each) => each >= n && each <= n + 99).length,
      );
    }));

  it('pages forwards and backwards over its lines and their context', () =>
    forAll(ranges, fc.nat(3), line, (list, context, n) => {
      const paging = { set: rangeSetOf(list), context, totalLines: TOTAL };
      const shown = ALL.filter((each) =>
        list.some(({ first, last }) => each >= first - context && each <= last + context),
      );
      assert.deepEqual(numbersOf(pageFrom(paging, n, 50)), shown.filter((each) => each >= n).slice(0, 50));
      assert.equal(startBefore(paging, n, 50), shown.filter((each) => each < n).slice(-50)[0]);
    }));

  it('moves with an edit', () => {
    assert.equal(summarize(afterEdit(setOf('2, 5-8'), 6, 0, 2)), 'Lines 2, 5, 8-10');
    assert.equal(summarize(afterEdit(setOf('2, 5-8'), 2, 4, 0)), 'Lines 2-4');
  });

  it('draws where its lines lie', () =>
    assert.equal(densityStrip(setOf('21-30, 31-33'), { first: 1, last: 60 }, 6), '▁▁█▄▁▁'));

  it('holds every other line in under 3 bytes a range, and shows them in few pieces', () => {
    const builder = new RangeBuilder();
    for (let n = 1; n <= 2_000_000; n += 2) builder.add(n);
    const [set, all] = [builder.finish(), { first: 1, last: 2_000_000 }];
    const groups = subgroups(set, all);
    assert.ok(set.byteLength < 3 * set.rangeCount);
    assert.ok(groups.length <= MAX_CHILDREN && outline(set, all, 500).length <= 500);
    assert.equal(
      groups.reduce((sum, { rangeCount }) => sum + rangeCount, 0),
      1_000_000,
    );
  });
});

describe('summaries and range lists', () => {
  it('reads back what it writes', () =>
    forAll(ranges, (list) => assert.deepEqual([...setOf(summarize(rangeSetOf(list)))], [...rangeSetOf(list)])));

  it('writes numbers of every length, and a long summary whole', () => {
    const lines = [...Array.from({ length: 30_000 }, (_, i) => 9 + i * i * 3), 4_294_967_295];
    const set = rangeSetOf(lines.map((n) => ({ first: n, last: n })));
    assert.equal(summarize(set), `Lines ${lines.join(', ')}`);
    const [, kept, leftOut] = /(.*) \((\d+) more ranges left out\)$/.exec(summarize(set, { maxLength: 100_000 }));
    assert.equal(kept, `Lines ${lines.slice(0, -leftOut).join(', ')}`);
    assert.ok(kept.length <= 100_000 && kept.length > 100_000 - 12);
  });

  it('says what it leaves out, and what it joins', () => {
    assert.equal(summarize(setOf('1, 3, 5, 20'), { maxLength: 10 }), 'Lines 1, 3 (2 more ranges left out)');
    assert.equal(
      summarize(setOf('1, 3, 5, 20'), { joinWithin: 1, caveat: 'stale' }),
      'Lines 1-5, 20 (joined across gaps of at most 1 line) (stale)',
    );
  });

  it('refuses what is unclear, with its column', () => {
    for (const [list, column] of Object.entries({
      '1+++5': 2,
      '2, 9-3': 4,
      0: 1,
      '1,000': 2,
      '5 x': 3,
      4294967296: 1,
    })) {
      assert.throws(() => parseRangeList(list), { column });
    }
  });

  it('throws nothing but a fault with a column, whatever is typed', () =>
    forAll(fc.array(fc.constantFrom(...'0129 ,;+-.L–\n(', 'Lines', '++', '..')), (parts) => {
      try {
        parseRangeList(parts.join(''));
      } catch (error) {
        assert.ok(error.column >= 1, error.message);
      }
    }));
});
