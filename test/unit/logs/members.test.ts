import fc from 'fast-check';
import assert from 'node:assert/strict';
import { Field } from '../../../src/logs/fields/field';
import { objectAt, pairsOf } from '../../../src/logs/fields/members';

const valuesIn = (line, path) => new Field(path).valuesIn(line);

describe('the scanner of JSON and pairs', () => {
  const key = fc.constantFrom('a', 'b', 'msg', 'level', 'é"');
  const text = fc.string({ unit: 'grapheme', maxLength: 6 }).map((each) => each.replaceAll('\x1b', ''));
  const { object } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      text,
      fc.integer(),
      fc.boolean(),
      fc.constant(null),
      tie('object'),
      fc.array(tie('value'), { maxLength: 3 }),
    ),
    object: fc.dictionary(key, tie('value'), { minKeys: 1, noNullPrototype: true }),
  }));
  const written = fc
    .tuple(object, fc.constantFrom('', ' ', '\t'))
    .map(([json, gap]) => [json, JSON.stringify(json, null, gap).replaceAll('\n', ' ')]);

  function expected(json, path) {
    if (Array.isArray(json) && !/^\d/.test(path[0] ?? '')) return json.flatMap((item) => expected(item, path));
    const isObject = typeof json === 'object' && json !== null;
    if (path.length === 0) return [isObject ? JSON.stringify(json) : String(json)];
    return isObject && Object.hasOwn(json, path[0]) ? expected(json[path[0]], path.slice(1)) : [];
  }

  it('finds the values that JSON.parse finds', () => {
    const path = fc.array(fc.oneof(key, fc.constantFrom('0', '1')), { minLength: 1, maxLength: 3 });
    const property = fc.property(written, path, ([json, line], path) => {
      assert.deepEqual(valuesIn(line, path.join('.')), expected(json, path));
      const { members, end } = objectAt(line, 0);
      assert.equal(end, line.length);
      if (typeof json.msg !== 'string') return;
      const { value, at, end: stop } = members.get('msg');
      assert.deepEqual([value, JSON.parse(line.slice(at - 1, stop + 1))], [json.msg, json.msg]);
    });
    fc.assert(property, { numRuns: 1000 });
  });

  it('finds the pairs that were written', () => {
    const pair = fc.tuple(
      fc.constantFrom('a', 'ab', 'msg', 'x.y'),
      text.map((each) => each.replace(/[\b\f{]/g, '')),
    );
    fc.assert(
      fc.property(fc.array(pair), fc.constantFrom(' ', ',', '\t'), (pairs, gap) => {
        const line = pairs
          .map(([name, value]) => `${name}=${/^\w+$/.test(value) ? value : JSON.stringify(value)}`)
          .join(gap);
        assert.deepEqual(
          valuesIn(line, 'a'),
          pairs.filter(([name]) => name === 'a').map(([, value]) => value),
        );
        assert.equal(pairsOf(line).get('msg')?.value, pairs.find(([name]) => name === 'msg')?.[1]);
      }),
    );
  });

  it('stays inside any text', () => {
    const pieces = fc.array(fc.constantFrom(...'{}[]",:=\\ \'é', '"msg"', 'msg', '\\u00', '\\ud83d', '1'), {
      maxLength: 40,
      size: 'max',
    });
    const property = fc.property(pieces, (parts) => {
      const line = `{${parts.join('')}`;
      for (const { at, end } of [...objectAt(line, 0).members.values(), ...pairsOf(line).values()]) {
        assert.ok(at <= end && end <= line.length);
      }
      for (const value of valuesIn(line, 'msg')) assert.ok(value.length <= line.length);
    });
    fc.assert(property, { numRuns: 2000 });
  });

  it('reads on after any depth, and inside wrappers', () => {
    assert.deepEqual(valuesIn(`{"a":${'['.repeat(50_000)}${']'.repeat(50_000)},"b":2}`, 'b'), ['2']);
    const inner = JSON.stringify({ stream: 'stdout', log: 'paid took=7\n' });
    assert.deepEqual(valuesIn(JSON.stringify({ __REALTIME_TIMESTAMP: '1', MESSAGE: inner }), 'took'), ['7']);
  });
});
