import assert from 'node:assert/strict';
import { appendFileSync, existsSync, readdirSync, renameSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { bundledFile } from '../../../src/bundled';
import { MIB } from '../../../src/files/bytes';
import { summarize } from '../../../src/ranges/summary';
import { Pool, threadsFor } from '../../../src/scan/pool';
import { scan } from '../../../src/scan/scan';
import { fileOf, folder, pool, query, regex, scanOf, summaryOf, text } from '../../support/engine';

const RUNAWAY = regex(String.raw`^(a+)+\1$`);
const TRAP = `${'a'.repeat(60)}!\n`;

describe('a scan that meets trouble', () => {
  it('answers a regex that backtracks badly, with the linear-time engine', async () => {
    assert.equal(await summaryOf(`${'word '.repeat(30)}!\nends well\n`, regex(String.raw`(\w+\s?)+$`)), 'Line 2');
  });

  it('names the line on which a regex makes no progress, and keeps what came before', async () => {
    const found = await scanOf(`aa\nok\n${TRAP}aa\n`, RUNAWAY);
    assert.match(found.incomplete, /no progress for 5 s on line 3/);
    assert.equal(summarize(found.ranges), 'Line 1');
  });

  it('can be stopped inside a runaway regex', async () => {
    const { incomplete } = await scanOf(TRAP, RUNAWAY, { signal: AbortSignal.timeout(100) });
    assert.equal(incomplete, 'The scan was stopped.');
  });

  it('finishes a scan that shares its worker with one that is stopped', async () => {
    const one = new Pool({ threads: 1 });
    const stuck = scan(one, { path: fileOf(TRAP) }, RUNAWAY, { signal: AbortSignal.timeout(150) });
    await sleep(50);
    const other = await scan(one, { path: fileOf('hit\n'.repeat(100)) }, text('hit'), { segmentBytes: 40 });
    assert.deepEqual([summarize(other.ranges), other.incomplete], ['Lines 1-100', undefined]);
    assert.equal((await stuck).incomplete, 'The scan was stopped.');
    await one.end();
  });

  it('reports a worker that dies, and scans again afterwards', async () => {
    const script = join(folder, 'mortal.cjs');
    const dies = `require('node:worker_threads').parentPort.on('message', (job) => job.extent.start > 0 && job.plan.search.pattern === 'hit' && process.exit(7))`;
    writeFileSync(script, `${dies}; require(${JSON.stringify(bundledFile('worker.js'))});`);
    const mortal = new Pool({ threads: 1, script });
    const path = fileOf('hit\n'.repeat(100));
    const found = await scan(mortal, { path }, text('hit'), { segmentBytes: 40 });
    assert.match(found.incomplete, /worker thread died/);
    assert.equal(summarize(found.ranges), 'Lines 1-10');
    assert.equal(summarize((await scan(mortal, { path }, text('hi'))).ranges), 'Lines 1-100');
    await mortal.end();
  });

  it('makes one WebAssembly instance for a worker, however many searches it runs', async () => {
    const script = join(folder, 'sandboxed.cjs');
    const once = `const { Instance } = WebAssembly; let made = 0;
      WebAssembly.Instance = function (...args) { if (made++ > 0) throw new Error('No room.'); return new Instance(...args); }`;
    writeFileSync(script, `${once}; require(${JSON.stringify(bundledFile('worker.js'))});`);
    const sandboxed = new Pool({ threads: 1, script });
    const path = fileOf(Array.from({ length: 20 }, (_, i) => `<${i + 1}>\n`).join(''));
    for (let i = 1; i <= 20; i++) {
      assert.equal(summarize((await scan(sandboxed, { path }, text(`<${i}>`))).ranges), `Line ${i}`);
    }
    await sandboxed.end();
  });

  it('reports a file that shrinks under it', async () => {
    const path = fileOf('hit\n'.repeat(10_000));
    const found = await scan(pool, { path }, text('hit'), {
      segmentBytes: 400,
      onProgress: () => truncateSync(path, 4000),
    });
    assert.match(found.incomplete, /shrank/);
    assert.equal(summarize(found.ranges), 'Lines 1-1000');
  });

  it('names a line past the limit of 256 MiB', async () => {
    const path = fileOf('hit\nok\n');
    truncateSync(path, 257 * MIB);
    const found = await scan(pool, { path }, text('hit'));
    assert.equal(found.incomplete, 'Line 3 is longer than the limit of 256 MiB.');
    assert.equal(summarize(found.ranges), 'Line 1');
  });

  it('refuses what it cannot read, by its cause', async () => {
    await assert.rejects(scan(pool, { path: join(folder, 'none') }, text('a')), /does not exist/);
    await assert.rejects(scan(pool, { path: folder }, text('a')), /folder/);
    await assert.rejects(scanOf('a\n', text('a'), { encoding: 'klingon' }), /klingon/);
    await assert.rejects(scanOf('a\n', query('level:error')), /No levels/);
    await assert.rejects(scanOf('ERROR a\n', query('time:10:00')), /No timestamps/);
    await assert.rejects(scanOf('03/04/2024 10:00:00 a\n', query('time:2024-04-03')), /date-order/);
  });

  it('leaves no worker and no handle behind after 200 scans and cancels', async () => {
    const handles = () => (existsSync('/dev/fd') ? readdirSync('/dev/fd').length : 0);
    const own = new Pool({ threads: 2, idleMs: 50 });
    const path = fileOf('hit\nok\n'.repeat(5000));
    const before = handles();
    for (let i = 0; i < 200; i++) {
      const stop = new AbortController();
      const { incomplete } = await scan(own, { path }, text('hit'), {
        segmentBytes: 4000,
        signal: stop.signal,
        onProgress: () => i % 4 === 0 && stop.abort(),
      });
      assert.equal(incomplete !== undefined, i % 4 === 0);
    }
    while (own.threadCount > 0 || handles() > before) await sleep(20);
  });

  it('leaves some cores of a large machine alone', () => {
    assert.deepEqual([1, 2, 4, 64].map(threadsFor), [1, 2, 3, 8]);
  });
});

it('keeps every range of a segment that has very many', async () => {
  const { ranges } = await scanOf('a\n\n'.repeat(1_000_000), text('a'));
  assert.equal(ranges.rangeCount, 1_000_000);
  assert.ok([...ranges].every(({ first, last }, i) => first === 2 * i + 1 && last === first));
});

describe('following', () => {
  async function after(change) {
    const path = fileOf('hit\nok\nhi');
    const resume = await scan(pool, { path }, text('hit'));
    change(path);
    return summarize((await scan(pool, { path }, text('hit'), { resume })).ranges);
  }

  it('reads only what was added', async () => {
    const path = fileOf('hit\n'.repeat(1000));
    const resume = await scan(pool, { path }, text('hit'));
    appendFileSync(path, 'hit\n');
    const lineCounts = [];
    await scan(pool, { path }, text('hit'), {
      resume,
      segmentBytes: 40,
      onProgress: (_, soFar) => lineCounts.push(soFar().totalLines),
    });
    assert.deepEqual(lineCounts, [1001]);
  });

  it('finishes a half-written line', async () =>
    assert.equal(await after((path) => appendFileSync(path, 't\n')), 'Lines 1, 3'));
  it('starts again after truncation', async () =>
    assert.equal(await after((path) => truncateSync(path)), 'No matching lines'));
  it('starts again after truncation and longer content', async () =>
    assert.equal(await after((path) => writeFileSync(path, 'one\ntwo\nok\nhit\n')), 'Line 4'));
  it('starts again after rotation', async () =>
    assert.equal(await after((path) => renameSync(fileOf('ok\nhit\nok\nok\n'), path)), 'Line 2'));
});
