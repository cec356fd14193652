import fc from 'fast-check';
import assert from 'node:assert/strict';
import { templateOf } from '../../../src/kinds/template';
import { Reading } from '../../../src/logs/reading';
import { rangeSetOf } from '../../../src/ranges/builder';
import { parseRangeList } from '../../../src/ranges/range-list';
import { summarize } from '../../../src/ranges/summary';
import { parsePasted } from '../../../src/reports/pasted';
import { MAX_REPORT_LENGTH, reportOf } from '../../../src/reports/report';
import { Redactor } from '../../../src/reports/secrets/redactor';
import { text } from '../../support/engine';
import { shapeOf } from '../../support/reference';

const finding = ({ kinds = [], ...more } = {}) => ({
  path: 'a.log',
  size: 2048,
  totalLines: 40_000,
  criterion: text('x'),
  remarks: [],
  ranges: parseRangeList('33-32019, 40000').lines,
  kinds: kinds.map(({ kind }) => kind),
  samples: kinds,
  causes: [],
  ...more,
});
const kindOf = (message, level = 5) => {
  const shape = shapeOf([new Reading(message)], level, 33);
  return {
    kind: { ...shape, template: templateOf(shape), lines: rangeSetOf([shape.example]) },
    sample: [{ line: 33, text: message, secrets: [] }],
    secrets: [],
  };
};
const written = (findings) => reportOf(findings, new Redactor(true));
const nasty = fc
  .array(
    fc.constantFrom(
      '`',
      '```',
      '@all',
      '<img>',
      '\n',
      '\x1b',
      '\u202e',
      ' ',
      'text Lines 1-2',
      '### Line ranges in ',
      '**File:** 9 lines',
    ),
    { minLength: 1 },
  )
  .map((parts) => parts.join(''));
const outsideCode = (markdown) => markdown.replace(/(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/gs, '');

const RELEASED = [
  '### Line ranges in `shop.log`',
  '',
  '- **File:** 116 bytes, 4 lines',
  '- **Criterion:** `level:error` (query, match case)',
  '- **Matches:** 2 lines in 1 range',
  '- **Time span:** `2024-03-01 10:00:01`',
  '',
  '```text',
  'Lines 2-3',
  '```',
  '',
  'Sample lines:',
  '',
  '```text',
  '2: 2024-03-01 10:00:01 ERROR down',
  '3: \tat shop.Pay.run(Pay.java:4)',
  '```',
  '',
].join('\n');

describe('a bug report', () => {
  it('keeps any text inert, and reads back as the same lines', () => {
    const property = fc.property(nasty, nasty, nasty, (path, pattern, sample) => {
      const report = written([finding({ path, criterion: text(pattern), kinds: [kindOf(sample)] })]);
      assert.doesNotMatch(outsideCode(report), /[@<`]/);
      assert.ok(!report.includes('\x1b') && !report.includes('\u202e'));
      for (const pasted of [report, `See this:\r\n${report.replaceAll('\n', '\r\n')}`, report.replaceAll('\n', ' ')]) {
        const { list, totalLines } = parsePasted(pasted, 'other.log');
        assert.deepEqual([summarize(list.lines), totalLines], ['Lines 33-32019, 40000', 40_000]);
      }
    });
    fc.assert(property);
  });

  it('fits a Jira comment whatever it holds, and says what it leaves out', () => {
    const ranges = rangeSetOf(Array.from({ length: 50_000 }, (_, i) => ({ first: 2 * i + 1, last: 2 * i + 1 })));
    const large = finding({
      ranges,
      criterion: text('`'.repeat(60_000)),
      kinds: Array.from({ length: 400 }, () => kindOf('\u202e'.repeat(300))),
    });
    for (const count of [1, 7, 500]) {
      const report = written(Array(count).fill(large));
      assert.ok(report.length <= MAX_REPORT_LENGTH);
      assert.match(
        report,
        count === 500 ? /more results did not fit/ : /more ranges left out[^]*Left out, to fit:.* more kinds/,
      );
    }
  });

  it('keeps the results with the worst levels, of too many', () => {
    const quiet = finding({ kinds: [kindOf('all is well', 2)] });
    assert.match(written([...Array(300).fill(quiet), finding({ kinds: [kindOf('gone', 6)] })]), /#### fatal: `gone`/);
  });

  it('of version 1.0.0 still reads back', () => {
    const { list, totalLines } = parsePasted(RELEASED, 'shop.log');
    assert.deepEqual([summarize(list.lines), totalLines], ['Lines 2-3', 4]);
  });

  it('says that it is stale or incomplete, also to whoever pastes it', () => {
    const report = written([finding({ caveat: { kind: 'incomplete', reason: 'Stopped.' } })]);
    assert.match(report, /\*\*Incomplete:\*\* `Stopped.`/);
    assert.deepEqual(parsePasted(report, 'a.log').list.remarks, ['incomplete']);
  });

  it('gives each file of a set its own lines back', () => {
    const report = written([
      finding(),
      { path: 'bad.xz', error: 'No.' },
      finding({ path: 'b.log', ranges: parseRangeList('7').lines }),
    ]);
    assert.equal(summarize(parsePasted(report, 'b.log').list.lines), 'Line 7');
    assert.throws(() => parsePasted(report, 'c.log'), /several files/);
  });

  it('reads the output of the command line for several files', () => {
    assert.equal(
      summarize(parsePasted('logs/data.log: Line 1\nlogs/a.log: Lines 2-3\n', 'a.log').list.lines),
      'Lines 2-3',
    );
  });
});
