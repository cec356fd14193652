import assert from 'node:assert/strict';
import { History } from '../../../src/editor/storage/history';
import { Slot } from '../../../src/editor/storage/slot';
import { fromJson, RESULTS_VERSION, toJson } from '../../../src/editor/storage/stored-result';
import { summarize } from '../../../src/ranges/summary';

/** As version 1 writes it. Every later release has to read this. */
const RESULTS_1 = {
  version: 1,
  items: [
    {
      id: 3,
      uri: 'file:///logs/a.log',
      encoding: 'shiftjis',
      recipe: {
        kind: 'without',
        removed: 'Line 9',
        left: {
          kind: 'search',
          criterion: { pattern: 'a', mode: 'regex', wholeWord: true },
          within: { kind: 'listed', lines: 'Lines 1-4, 30-4294967295' },
        },
        right: { kind: 'marked', lines: 'No matching lines' },
      },
      colour: 'blue',
      name: 'Mine',
      hidden: true,
      follow: true,
    },
  ],
};

const RESULTS_2 = {
  version: 2,
  items: [
    { id: 1, uri: 'file:///ci.zip/a.log', recipe: { kind: 'all' }, colour: 'red', byKind: true, set: 'file:///ci.zip' },
    { id: 2, uri: 'file:///a.log', recipe: { kind: 'new', good: 'file:///good.log' }, colour: 'blue', byKind: true },
    { id: 3, uri: 'file:///a.log', recipe: { kind: 'all' }, colour: 'green', hidden: true, isReading: true },
  ],
};

const resultsIn = (storage) => new Slot(storage, 'results', fromJson, RESULTS_VERSION);

function storageWith(value) {
  const storage = { value, get: () => storage.value, update: async (_, next) => void (storage.value = next) };
  return storage;
}

describe('stored data', () => {
  it('opens results of version 1 whole', () => {
    const items = resultsIn(storageWith(RESULTS_1)).read();
    assert.equal(summarize(items[0].tag.recipe.removed), 'Line 9');
    assert.deepEqual(items.map(toJson), RESULTS_1.items);
  });

  it('opens results of version 2 whole', () =>
    assert.deepEqual(resultsIn(storageWith(RESULTS_2)).read().map(toJson), RESULTS_2.items));

  it('reports newer or damaged data, and leaves it untouched', () => {
    for (const [value, cause] of [
      [{ version: RESULTS_VERSION + 1, items: [] }, /newer version/],
      ['junk', /must be an object/],
      [{ version: 1, items: [{ id: 1 }] }, /"uri"/],
    ]) {
      const storage = storageWith(value);
      const slot = resultsIn(storage);
      slot.read();
      slot.write(RESULTS_1.items);
      assert.match(slot.trouble, cause);
      assert.equal(storage.value, value);
    }
  });

  it('keeps the criteria of two windows', () => {
    const storage = storageWith(undefined);
    const [one, other] = [new History(storage), new History(storage)];
    one.add({ pattern: 'a', mode: 'text' });
    other.add({ pattern: 'b', mode: 'text' });
    assert.deepEqual(
      one.criteria.map(({ pattern }) => pattern),
      ['b', 'a'],
    );
  });

  it('keeps the last 50 criteria, each once', () => {
    const storage = storageWith({ version: 1, items: [{ pattern: 'oldest', mode: 'text' }] });
    const history = new History(storage);
    for (const n of [...Array(50).keys(), 10]) history.add({ pattern: String(n), mode: 'text' });
    const patterns = new History(storage).criteria.map(({ pattern }) => pattern);
    assert.deepEqual([patterns.length, patterns[0], patterns[1], patterns.at(-1)], [50, '10', '49', '0']);
  });
});
