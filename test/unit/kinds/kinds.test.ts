import fc from 'fast-check';
import assert from 'node:assert/strict';
import { appendFileSync } from 'node:fs';
import { sampleText } from '../../../src/editor/sample/sample-log';
import { factsOf } from '../../../src/kinds/kind';
import { ShapeList } from '../../../src/kinds/shape';
import { templateLabel, templateOf, templateRegex } from '../../../src/kinds/template';
import { clip } from '../../../src/ranges/algebra';
import { rangeSetOf } from '../../../src/ranges/builder';
import { summarize } from '../../../src/ranges/summary';
import { groupLines, settledLinesOf } from '../../../src/scan/grouping';
import { newPlan } from '../../../src/scan/jobs';
import { LineReader } from '../../../src/scan/line-reader';
import { Pool } from '../../../src/scan/pool';
import { scan } from '../../../src/scan/scan';
import { recordLog, sizes, twinLog } from '../../support/arbitraries';
import { fileOf, pool, text } from '../../support/engine';
import { numbersOf, referenceKinds, referenceLines } from '../../support/reference';

async function groupingOf(path, { lines, threads = pool, ...options } = {}) {
  const found = await scan(threads, { path }, text(''), options);
  const reader = new LineReader(threads, { path }, found, newPlan(text('')));
  return groupLines(reader, lines ? clip(lines, found.totalLines) : found.ranges, options);
}

const rowsOf = ({ kinds }) =>
  kinds.map(
    (kind) => `${factsOf(kind).level} ${kind.records} ${templateLabel(kind.template)}: ${summarize(kind.lines)}`,
  );
const logOf = (...lines) => `${lines.join('\n')}\n`;
const stamped = (...lines) => logOf(...lines.map((line) => `2024-03-01 10:00:00 ${line}`));

describe('kinds of message', () => {
  const cases = {
    'have holes only where records differ': [
      stamped('INFO retry 1 of 5', 'INFO [w-2] retry 2 of 5'),
      'info 2 retry <*> of 5: Lines 1-2',
    ],
    'come worst first, then earliest': [
      stamped('INFO b', 'WARN c', 'INFO a', 'WARN b'),
      'warn 1 c: Line 2',
      'warn 1 b: Line 4',
      'info 1 b: Line 1',
      'info 1 a: Line 3',
    ],
    'join a word that takes many values': [
      stamped(...['ann', 'bob', 'cy', 'di'].map((name) => `INFO mail for ${name} was sent`)),
      'info 4 mail for <*> was sent: Lines 1-4',
    ],
    'keep apart what happened': [
      stamped(...['started', 'stopped', 'crashed', 'paused'].map((what) => `INFO the mail service ${what}`)),
      ...['started', 'stopped', 'crashed', 'paused'].map((what, i) => `info 1 the mail service ${what}: Line ${i + 1}`),
    ],
    'are told apart by their exceptions': [
      stamped('ERROR lost\nKeyError: a', 'ERROR lost\nOSError: b'),
      'error 1 lost (KeyError): Lines 1-2',
      'error 1 lost (OSError): Lines 3-4',
    ],
    'go by the message of JSON, inside a wrapper and colours': [
      logOf(
        ...[1, 2].map(
          (n) => `\x1b[3${n}mweb-${n}  |\x1b[0m {"level":"warn","id":"x${'y'.repeat(n)}","msg":"slow by ${n} s"}`,
        ),
      ),
      'warn 2 slow by <*> s: Lines 1-2',
    ],
    'go by whole lines without headers, and need no spaces': [
      logOf('订单1001已发货', '订单1002已发货'),
      'null 2 订单<*>已发货: Lines 1-2',
    ],
  };
  for (const [name, [log, ...rows]] of Object.entries(cases)) {
    it(name, async () => assert.deepEqual(rowsOf(await groupingOf(fileOf(log))), rows));
  }

  it('put what does not fit in Other, and still find the rare failure', async () => {
    const rows = rowsOf(
      await groupingOf(fileOf(stamped('INFO a', 'INFO b', 'INFO c', 'INFO d', 'FATAL e')), { mostShapes: 2 }),
    );
    assert.deepEqual(
      [rows[0], rows.at(-1)],
      ['fatal 1 e: Line 5', 'info 2 Other (too many kinds to tell apart): Lines 3-4'],
    );
  });

  it('are those of the plain reference, for any lines, sizes and threads', async () => {
    const threads = new Pool({ threads: 1 });
    const lines = fc.option(fc.array(fc.tuple(fc.integer({ min: 1, max: 60 }), fc.nat(5))), { nil: undefined });
    const options = fc.record({
      jobBytes: fc.integer({ min: 1, max: 900 }),
      mostShapes: fc.constantFrom(3, undefined),
      threads: fc.constantFrom(pool, threads),
    });
    await fc.assert(
      fc.asyncProperty(recordLog, lines, sizes, options, async (log, runs, { blockBytes, segmentBytes }, more) => {
        const lines = runs && rangeSetOf(runs.map(([first, length]) => ({ first, last: first + length })));
        const grouping = await groupingOf(fileOf(log), { lines, blockBytes, segmentBytes, ...more });
        assert.deepEqual(rowsOf(grouping), rowsOf({ kinds: await referenceKinds(log, lines, more.mostShapes) }));
        const all = referenceLines(log)
          .map((_, i) => i + 1)
          .filter((line) => lines?.has(line) ?? true);
        assert.deepEqual(
          grouping.kinds.flatMap((kind) => numbersOf(kind.lines)).sort((a, b) => a - b),
          all,
        );
      }),
    );
    await threads.end();
  });

  it('are those of the plain reference, where lines differ only in their digits', () =>
    fc.assert(
      fc.asyncProperty(twinLog, async (log) => {
        assert.deepEqual(rowsOf(await groupingOf(fileOf(log))), rowsOf({ kinds: await referenceKinds(log) }));
      }),
    ));

  it('go on from a checkpoint as if the log were read afresh', async () => {
    const whole = sampleText(30_000);
    const path = fileOf('');
    let found, grouping;
    for (let at = 0; at < whole.length; at += 600_001) {
      appendFileSync(path, whole.slice(at, at + 600_001));
      found = await scan(pool, { path }, text(''), { resume: found });
      const options = { resume: grouping?.checkpoint, settledLines: settledLinesOf(found), jobBytes: 1 };
      grouping = await groupLines(new LineReader(pool, { path }, found, newPlan(text(''))), found.ranges, options);
    }
    assert.ok(grouping.checkpoint.line > 20_000);
    assert.deepEqual(rowsOf(grouping), rowsOf({ kinds: await referenceKinds(whole) }));
  });

  it('give a regex that finds their own message, whatever that is', () =>
    fc.assert(
      fc.property(
        fc.oneof(fc.string({ unit: 'grapheme' }), fc.string({ unit: fc.constantFrom(...'a1 ./:(),?="上，é') })),
        (message) => {
          const shapes = new ShapeList();
          shapes.add({ message, first: 1, last: 1 });
          assert.match(message, new RegExp(templateRegex(templateOf(shapes.list[0])), 'su'));
        },
      ),
      { numRuns: 2000 },
    ));
});
