import assert from 'node:assert/strict';
import { once } from 'node:events';
import { closeSync, openSync, statSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { MIB } from '../../src/files/bytes';
import { difference } from '../../src/ranges/algebra';
import { scan } from '../../src/scan/scan';
import { numbersOf, referenceLines, referenceScan } from '../support/reference';
import { headOf } from './logs';
import { ms, printHead, printRow, ripgrep, ripgrepRanges, timeInTurns, times } from './measure';
import { searchOf } from './searches';

const READER = `
  const { parentPort } = require('node:worker_threads');
  const block = Buffer.alloc(256 * 1024);
  parentPort.on('message', ({ fd, start, end }) => {
    for (let at = start; at < end; at += block.length) require('node:fs').readSync(fd, block, 0, block.length, at);
    parentPort.postMessage('done');
  });`;

/** The engine with warm workers, as in the editor, beside ripgrep and beside only reading the file. */
export async function benchEngine(pool, searches) {
  const readers = Array.from({ length: pool.size }, () => new Worker(READER, { eval: true, execArgv: [] }));
  printHead(
    'Engine',
    'Search',
    'Lines found',
    'ripgrep',
    'Line Ranges',
    'Speed against ripgrep',
    'Target',
    'Time against reading',
  );
  for (const row of searches) {
    const path = await row.file();
    const run = () => scan(pool, { path }, searchOf(row));
    const { ranges, incomplete } = await run();
    assert.equal(incomplete, undefined);
    await checkAgreement(row, path, ranges);
    const [theirs, ours, reading] = await timeInTurns(
      () => ripgrep(row.rg, path),
      run,
      () => readAll(readers, path),
    );
    const target = `${times(row.target)}${theirs / ours < row.target ? ', missed' : ''}`;
    printRow(
      row.name,
      ranges.lineCount,
      ms(theirs),
      ms(ours),
      times(theirs / ours),
      target,
      row.name.startsWith('Text') ? times(ours / reading) : '',
    );
  }
  await Promise.all(readers.map((reader) => reader.terminate()));
}

/** ripgrep has no queries, so those are checked against the reference scan, on the start of the log. */
async function checkAgreement(row, path, ranges) {
  if (row.mode === 'query') {
    const head = headOf(path, 8 * MIB);
    const found = numbersOf(ranges.within({ first: 1, last: referenceLines(head).length }));
    return assert.deepEqual(found, referenceScan(head, searchOf(row)), `${row.name}: the reference finds other lines`);
  }
  const theirs = await ripgrepRanges(row.rg, path);
  assert.equal(
    difference(ranges, theirs).lineCount + difference(theirs, ranges).lineCount,
    0,
    `${row.name}: ripgrep finds other lines`,
  );
}

async function readAll(readers, path) {
  const fd = openSync(path, 'r');
  const share = Math.ceil(statSync(path).size / readers.length / MIB) * MIB;
  readers.forEach((reader, i) => reader.postMessage({ fd, start: i * share, end: (i + 1) * share }));
  await Promise.all(readers.map((reader) => once(reader, 'message')));
  closeSync(fd);
}
