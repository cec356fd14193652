import fc from 'fast-check';
import assert from 'node:assert/strict';
import { completionsOf } from '../../../src/criteria/completions';
import { inWords } from '../../../src/criteria/in-words';
import { likelyModes } from '../../../src/criteria/likely-modes';
import { parseCriterion } from '../../../src/criteria/parse-criterion';
import { Fault } from '../../../src/fault';
import { query, regex, summaryOf, text } from '../../support/engine';

const soup = fc.array(
  fc.constantFrom(
    ...'()"/\\ ~.:=<>![]{}*?|^-a1é',
    'NOT ',
    ' OR ',
    'level',
    'time',
    'lines',
    '..',
    '10:00',
    '2024-03-01',
    '[:digit:]',
    '(?i)',
  ),
  { maxLength: 20, size: 'max' },
);

describe('parsing a criterion', () => {
  it('throws nothing but a fault, and for a query one with a column', () => {
    const property = fc.property(soup, fc.constantFrom(query, regex), (parts, mode) => {
      const pattern = parts.join('');
      try {
        inWords(mode(pattern));
      } catch (error) {
        assert.ok(
          error instanceof Fault && (mode === regex || (error.column >= 1 && error.column <= pattern.length + 1)),
          error.stack,
        );
      }
    });
    fc.assert(property, { numRuns: 5000 });
  });

  it('points at the mistake', () => {
    for (const [pattern, column] of Object.entries({
      '(a OR b': 8,
      'a level:eror': 9,
      'a AND': 6,
      'a "b': 3,
      'lines:9-3': 7,
    })) {
      assert.throws(() => parseCriterion(query(pattern)), { column });
    }
  });

  it('names its limits', () => {
    assert.throws(() => parseCriterion(text('é'.repeat(40_000))), /64 KiB/);
    assert.throws(() => parseCriterion(query(`${'NOT '.repeat(101)}a`)), /100/);
  });

  it('reads a query back in words', () => {
    assert.equal(
      inWords(query('level>=warn time:10:00..10:05 NOT "health check"')),
      'Lines at level warn or above and logged from 10:00 up to 10:05 and not containing "health check"',
    );
  });

  it('tells what looks like another mode', () => {
    const modesOf = (pattern) => likelyModes(text(pattern)).join();
    for (const pattern of ['level>=fatal', 'time:10:00', '.status>=500', 'a OR b']) {
      assert.equal(modesOf(pattern), 'query');
    }
    for (const pattern of ['took=\\d+', 'a.*b', '^GET', 'reset|refused', '[0-9a-f]{8}']) {
      assert.equal(modesOf(pattern), 'regex');
    }
    for (const pattern of ['connection reset', '[main] up', 'C:\\data\\web', 'a | b', 'level:eror', 'f(x)', '(a|b']) {
      assert.equal(modesOf(pattern), '');
    }
  });

  it('completes terms and levels', () => {
    assert.deepEqual(
      completionsOf('a (ti').map((each) => each.query),
      ['a (time:', 'a (time:gap>='],
    );
    assert.deepEqual(
      completionsOf('level>=w').map((each) => each.query),
      ['level>=warn '],
    );
  });
});

describe('what a criterion means', () => {
  const stamps = (...each) => each.map((stamp) => `${stamp} x\n`).join('');
  const cases = [
    ['a regex from grep', 'a:1]\nb{\nc\n', regex(String.raw`(?i)A\:[[:digit:]]]|b{`), 'Lines 1-2'],
    ['simple case folding', '\u212a\nſ\nß\nss\n', regex('^(k|s|ẞ)$', { caseSensitive: false }), 'Lines 1-3'],
    ['a mark as part of a word', 'cafe\u0301\ncafe.\n', text('cafe', { wholeWord: true }), 'Line 2'],
    ['a colour code between two line ends', '\r\r\x1b[0m\nhit\n', text('hit'), 'Line 4'],
    ['long ids', '{"id":9007199254740993}\nid=9007199254740992\n', query('.id=9007199254740992'), 'Line 2'],
    [
      'a banner before the first record',
      'No ERROR in this banner\n2024-03-01 10:00:00 ERROR a\n',
      query('level:error'),
      'Line 2',
    ],
    [
      'a window across midnight',
      stamps('2024-03-01 23:30:00', '2024-03-02 00:59:59', '2024-03-02 01:01:00'),
      query('time:23:00..01:00'),
      'Lines 1-2',
    ],
    [
      'instants',
      stamps('2024-03-01T12:00:00+02:00', '2024-03-01 10:00:30', '2024-03-01 12:00:00'),
      query('time:2024-03-01T10:00Z'),
      'Lines 1-2',
    ],
    [
      'a log without years across New Year',
      stamps('Dec 31 23:00:00', 'Jan  1 01:00:00', 'Jan  2 01:00:00'),
      query('time:2023-12-31..2024-01-01'),
      'Lines 1-2',
    ],
    [
      'a date order that a late line settles',
      stamps(...Array(20_000).fill('03/04/2024 10:00:00'), '03/25/2024 10:00:00'),
      query('time:2024-03-04'),
      'Lines 1-20000',
    ],
  ];
  for (const [name, log, search, expected] of cases) {
    it(`handles ${name}`, async () => assert.equal(await summaryOf(log, search), expected));
  }
});
