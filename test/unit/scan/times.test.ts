import fc from 'fast-check';
import assert from 'node:assert/strict';
import { EVERY_LINE } from '../../../src/criteria/criterion';
import { sampleText } from '../../../src/editor/sample/sample-log';
import { allLines, rangeSetOf } from '../../../src/ranges/builder';
import { summarize } from '../../../src/ranges/summary';
import { newPlan } from '../../../src/scan/jobs';
import { LineReader } from '../../../src/scan/line-reader';
import { scan } from '../../../src/scan/scan';
import { placeText, spanQuery, timelineOf } from '../../../src/scan/timeline';
import { mergeByTime } from '../../../src/scan/merge';
import { Times, timesTogether } from '../../../src/scan/times';
import { fileOf, pool, query, summaryOf } from '../../support/engine';

const START = Date.UTC(2024, 2, 1, 23, 59);
const FORMS = [
  (instant) => new Date(instant).toISOString(),
  (instant) => new Date(instant + 7_200_000).toISOString().replace('Z', '+02:00'),
  (instant) => `[${instant / 1000}]`,
];

async function readerOf(log, blockBytes) {
  const source = { path: fileOf(log) };
  return new LineReader(
    pool,
    source,
    await scan(pool, source, EVERY_LINE, { summarise: true, blockBytes }),
    newPlan(EVERY_LINE),
  );
}

/** Records in any order of time, as `{ instant, lines }`, and their text. */
const timedLog = fc
  .tuple(fc.array(fc.tuple(fc.nat(120), fc.nat(2)), { minLength: 1, maxLength: 25 }), fc.constantFrom(...FORMS))
  .map(([all, form]) => {
    let line = 0;
    // A log that only runs backwards is another case.
    all = all.flatMap((record, i) => (i % 3 === 1 ? [record, [121 + i, 0]] : [record]));
    const records = all.map(([seconds, frames]) => ({
      instant: START + seconds * 1000,
      lines: Array.from({ length: frames + 1 }, () => ++line),
    }));
    return {
      records,
      text: records
        .map(({ instant, lines }) => `${form(instant)} INFO a\n${'\tat b\n'.repeat(lines.length - 1)}`)
        .join(''),
    };
  });
const blockBytes = fc.integer({ min: 1, max: 400 });

describe('the times of a log', () => {
  it('lead to the first record at or after a moment', () =>
    fc.assert(
      fc.asyncProperty(timedLog, blockBytes, fc.nat(130), async ({ records, text }, size, seconds) => {
        const wanted = START + seconds * 1000;
        assert.equal(
          await Times.of(await readerOf(text, size)).lineAt(wanted),
          records.find(({ instant }) => instant >= wanted)?.lines[0],
        );
      }),
    ));

  it('merge logs as a plain merge of their records does', () =>
    fc.assert(
      fc.asyncProperty(fc.array(timedLog, { minLength: 1, maxLength: 3 }), blockBytes, async (logs, size) => {
        const readers = await Promise.all(logs.map(({ text }) => readerOf(text, size)));
        const parts = timesTogether(readers).map((times) => ({ times, lines: allLines(times.reader.map.totalLines) }));
        const [merged, expected, queues] = [[], [], logs.map(({ records }) => [...records])];
        for await (const { part, line } of mergeByTime(parts, { width: 80 })) merged.push([part, line]);
        while (queues.some(({ length }) => length > 0)) {
          const instants = queues.map(([next]) => next?.instant ?? Infinity);
          const part = instants.indexOf(Math.min(...instants));
          expected.push(...queues[part].shift().lines.map((line) => [part, line]));
        }
        assert.deepEqual(merged, expected);
      }),
    ));

  it('put every record in one of a bounded number of bars, and a span of bars finds it', async () => {
    const log = sampleText();
    const { bars, step, times } = await timelineOf(await readerOf(log, 32));
    const count = (level) =>
      bars.reduce(
        (sum, { records }) => sum + (level === undefined ? records.reduce((a, b) => a + b) : records[level]),
        0,
      );
    assert.deepEqual([count(), count(6), bars.length <= 120], [4000, 1, true]);
    const { start, spans } = bars.find(({ records }) => records[6] > 0);
    assert.equal(await summaryOf(log, query(spanQuery(times, start, start + step))), summarize(rangeSetOf(spans)));
  });

  it('are lines on the timeline of a log that has none', async () => {
    const timeline = await timelineOf(await readerOf('a\n'.repeat(1000), 2));
    assert.deepEqual(
      [placeText(timeline, timeline.bars[1].start), timeline.bars[1].spans],
      ['line 10', [{ first: 10, last: 18 }]],
    );
  });

  const calm = {
    midnight: ['23:59:59', '00:00:01'],
    'New Year without years': ['Dec 31 23:59:59', 'Jan  1 00:00:01'],
    'a change of zone': ['2024-03-31T01:59:59+01:00', '2024-03-31T03:00:01+02:00'],
  };
  for (const [name, stamps] of Object.entries(calm)) {
    it(`have no silence at ${name}`, async () =>
      assert.equal(
        await summaryOf(stamps.map((stamp) => `${stamp} a\n`).join(''), query('time:gap>=2s time:gap<2001ms')),
        'Line 2',
      ));
  }
});
