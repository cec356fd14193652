import fc from 'fast-check';
import assert from 'node:assert/strict';
import { hintFor } from '../../../src/criteria/hints';
import { LineRegex } from '../../../src/criteria/line-regex';
import { parseCriterion } from '../../../src/criteria/parse-criterion';
import { patternOf, regexOf } from '../../../src/criteria/pattern';
import { Fault } from '../../../src/fault';
import { parseRangeList } from '../../../src/ranges/range-list';
import { summarize } from '../../../src/ranges/summary';
import { query, regex, text } from '../../support/engine';

const r = String.raw;
const patternFor = (search) => patternOf(parseCriterion(search), search);

describe('regexes of other dialects', () => {
  // Each with a line that it matches, and one that it does not.
  const cases = [
    [r`\<ét`, 'un été', 'société'],
    [r`caf\>`, 'caf.', 'café'],
    [r`\Aa\z`, 'a', 'Aaz'],
    [r`a\hb\Z`, 'a\tb', 'ahb'],
    [r`\Qa.b\E+`, 'a.bb', 'axb'],
    ['^a{,2}b', 'b', 'aaab'],
    [r`(?P<n>\d)(?P=n)`, '11', '12'],
    ['a(?i)b(?-i:c)', 'aBc', 'aBC'],
    ['(?x) a b # c', 'ab', 'a b'],
    [r`\bбой\b`, 'в бой!', 'сбой'],
    [r`^\w+\W$`, 'сбой!', 'сбой'],
  ];
  for (const [typed, hit, miss] of cases) {
    it(`reads ${typed} on both engines`, () => {
      for (const linear of [false, true]) {
        const compiled = new LineRegex(patternFor(regex(typed)), linear);
        assert.deepEqual(
          [compiled.test(hit), compiled.test(miss), compiled.backtracks],
          [true, false, !linear || typed.includes('P=')],
        );
      }
    });
  }

  it('refuses what cannot be done, by its name', () => {
    const refusals = {
      'a++': /possessive/,
      '(?>a)': /atomic/,
      '(a(?1))': /Recursion/,
      'a\\Kb': /\\K/,
      'a\\nb': /line break/,
    };
    for (const [typed, name] of Object.entries(refusals)) assert.throws(() => parseCriterion(regex(typed)), name);
    assert.throws(() => parseCriterion(text('a\nb')), /whole records/);
  });

  it('matches the same in any dialect', () => {
    const twins = [
      ...[
        ['[[:digit:]]', r`\d`],
        [r`\h`, r`[ \t]`],
        [r`\Qa.\E`, r`a\.`],
        ['a{,2}', 'a{0,2}'],
        [r`\A`, '^'],
        [r`\z`, '$'],
      ],
      ...[
        ['(?i:a)', '[aA]'],
        ['(?#note)', ''],
        [r`\x{41}`, 'A'],
        [r`\:`, ':'],
        ['|', '|'],
        ['.', '.'],
      ],
    ];
    const line = fc.string({ unit: fc.constantFrom(...'aA2 .:'), maxLength: 5 });
    const property = fc.property(
      fc.array(fc.constantFrom(...twins), { minLength: 1, maxLength: 4 }),
      line,
      (parts, line) => {
        const [foreign, plain] = [0, 1].map((side) => parts.map((part) => part[side]).join(''));
        assert.equal(
          regexOf(patternFor(regex(foreign, { caseSensitive: true }))).test(line),
          new RegExp(plain, 'u').test(line),
        );
      },
    );
    fc.assert(property, { numRuns: 2000 });
  });

  it('gives a regex or a fault, whatever is typed', () => {
    const piece = fc.constantFrom(
      ...r`( ) [ ] { } , 2 a é - ^ + ? | # \ \Q \E \< \> \h \W \b \x{41} \pL (?i) (?x) (?-i: (?P<n> (?P=n) (?# [:word:]`.split(
        ' ',
      ),
    );
    const property = fc.property(fc.array(piece, { maxLength: 10 }), (parts) => {
      try {
        const pattern = patternFor(regex(parts.join('')));
        assert.equal(new LineRegex(pattern, true).test('aé2', false), regexOf(pattern).test('aé2'));
      } catch (error) {
        assert.ok(error instanceof Fault, error.stack);
      }
    });
    fc.assert(property, { numRuns: 2000 });
  });
});

describe('habits', () => {
  it('hints at a pasted space that cannot be seen', () => {
    assert.match(hintFor(text('a\u00a0b')), /no-break space \(U\+00A0\)/);
    assert.match(hintFor(text('a\u200bb')), /zero-width/);
    assert.equal(hintFor(text('a b')), undefined);
  });

  it('takes curly quotes for quotes', () =>
    assert.deepEqual(parseCriterion(query('“a b”')), { kind: 'text', text: 'a b' }));

  it('takes the lists of other tools', () => {
    const lists = {
      '3:at 10:00\n4-more\n--\n9:x': 'Lines 3, 9',
      'C:\\a.log:12': 'Line 12',
      'a.log:2:x\nb.log:5:y': 'Line 2',
      '10,20p;30p': 'Lines 10-20, 30',
    };
    for (const [typed, lines] of Object.entries(lists)) {
      assert.equal(summarize(parseRangeList(typed, { fileName: 'a.log' }).lines), lines);
    }
  });

  it('gives a list or a fault, whatever such a tool wrote', () =>
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...'019:-,p$;\n a/', 'a.log', 'sed -n ')), (parts) => {
        try {
          const summary = summarize(parseRangeList(parts.join('')).lines);
          assert.equal(summarize(parseRangeList(summary).lines), summary);
        } catch (error) {
          assert.ok(error instanceof Fault, error.stack);
        }
      }),
      { numRuns: 2000 },
    ));
});
