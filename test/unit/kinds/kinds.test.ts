import fc from 'fast-check';
import assert from 'node:assert/strict';
import { appendFileSync } from 'node:fs';
import { sampleText } from '../../../src/editor/sample/sample-log';
import { factsOf } from '../../../src/kinds/kind';
import { templateLabel, templateOf, templateRegex } from '../../../src/kinds/template';
import { Reading } from '../../../src/logs/reading';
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
import { numbersOf, referenceKinds, referenceLines, shapeOf } from '../../support/reference';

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
    'go by the class of a status, and by whether an exit code or a count of failures is zero': [
      stamped(
        ...[200, 204, 502].map((status) => `INFO GET /cart ${status} 12ms`),
        ...[0, 1, 137].map((code) => `INFO sync exited with code ${code}`),
        ...[0, 2].map((count) => `INFO 9 sent, ${count} failed`),
        ...[120, 512].map((count) => `INFO the query returned ${count} rows`),
      ),
      'info 2 GET /cart <*> 12ms: Lines 1-2',
      'info 1 GET /cart 502 12ms: Line 3',
      'info 1 sync exited with code 0: Line 4',
      'info 2 sync exited with code <*>: Lines 5-6',
      'info 1 9 sent, 0 failed: Line 7',
      'info 1 9 sent, 2 failed: Line 8',
      'info 2 the query returned <*> rows: Lines 9-10',
    ],
    'keep the names of system errors apart': [
      stamped(...['EPIPE', 'EACCES', 'SIGKILL', 'ERR_NO_CART'].map((name) => `WARN the call came to ${name}`)),
      ...['EPIPE', 'EACCES', 'SIGKILL', 'ERR_NO_CART'].map(
        (name, i) => `warn 1 the call came to ${name}: Line ${i + 1}`,
      ),
    ],
    'go by the error and the status of JSON': [
      logOf(
        ...[{ error: 'row 1 is locked' }, { error: 'row 2 is locked' }, { status: 503 }, { error: null }].map((more) =>
          JSON.stringify({ level: 'warn', msg: 'no sync', ...more }),
        ),
      ),
      'warn 2 no sync (error=row <*> is locked): Lines 1-2',
      'warn 1 no sync (status=503): Line 3',
      'warn 1 no sync: Line 4',
    ],
    'go by the root cause, the text of a plain Error, and an exception of any name': [
      stamped(
        'ERROR lost\na.WrapException: x\nCaused by: a.MidException: y\nCaused by: a.RootException: z',
        'ERROR lost\nError: no such cart\n    at load (cart.js:2:5)',
        'ERROR lost\nTraceback (most recent call last):\n  File "a.py", line 3\nshop.Gone: no row',
      ),
      'error 1 lost (a.WrapException, caused by a.RootException): Lines 1-4',
      'error 1 lost (Error, no such cart): Lines 5-7',
      'error 1 lost (shop.Gone): Lines 8-11',
    ],
    'give a crash that no logger wrote a level of its own': [
      stamped('INFO up\nTypeError: no cart\n    at pay (pay.js:1:1)', 'WARN slow\nKeyError: a', 'INFO on\nBus error'),
      'error 1 TypeError: no cart: Lines 2-3',
      'error 1 Bus error: Line 7',
      'warn 1 slow (KeyError): Lines 4-5',
      'info 1 up: Line 1',
      'info 1 on: Line 6',
    ],
    'take a value in any spelling': [
      stamped('INFO sent 9 bytes in <1 sec', 'INFO sent 4096 bytes (4.00 KB) in 00:02', 'INFO sent 3 MB in 2 min 5 s'),
      'info 3 sent <*> in <*>: Lines 1-3',
    ],
    'keep notes in brackets apart where their words differ': [
      stamped('WARN no room (disk 1)', 'WARN no room (queue 1)'),
      'warn 1 no room (disk 1): Line 1',
      'warn 1 no room (queue 1): Line 2',
    ],
    'keep the words before a level in the message': [
      logOf('make: *** [all] Error 1'),
      'error 1 make: *** [all] Error 1: Line 1',
    ],
    'keep pipes in the message': [stamped('INFO order|19|failed|eu'), 'info 1 order|19|failed|eu: Line 1'],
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
      await groupingOf(
        fileOf(stamped('INFO g', 'INFO h', 'INFO i', 'INFO j', 'FATAL k', 'INFO l', 'INFO m', 'INFO disk is full')),
        { mostShapes: 4 },
      ),
    );
    assert.deepEqual(
      [rows[0], ...rows.slice(-2)],
      ['fatal 1 k: Line 5', 'info 2 Other (too many kinds to tell apart): Lines 6-7', 'info 1 disk is full: Line 8'],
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

  it('are the same when they are found in the pass of the scan', () =>
    fc.assert(
      fc.asyncProperty(recordLog, sizes, async (log, { blockBytes, segmentBytes }) => {
        const { shapes } = await scan(pool, { path: fileOf(log) }, text(''), { blockBytes, segmentBytes, groups: {} });
        assert.deepEqual(rowsOf({ kinds: await shapes.kinds() }), rowsOf({ kinds: await referenceKinds(log) }));
      }),
    ));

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
          assert.match(message, new RegExp(templateRegex(templateOf(shapeOf([new Reading(message)]))), 'su'));
        },
      ),
      { numRuns: 2000 },
    ));
});
