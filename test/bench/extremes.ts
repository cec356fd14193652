// The worst case for ranges, a regex that backtracks badly, and following a busy log.
import assert from 'node:assert/strict';
import { appendFileSync, copyFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { sampleText } from '../../src/editor/sample/sample-log';
import { MIB } from '../../src/files/bytes';
import { FOLLOW_MS } from '../../src/files/change';
import { outline, subgroups } from '../../src/ranges/outline';
import { scan } from '../../src/scan/scan';
import { alternatingLog, folder, headOf, repeated } from './logs';
import { ms, printHead, printRow, ripgrep, ripgrepRanges, timeInTurns, times } from './measure';

export async function benchRanges(pool) {
  printHead('Every other line', 'Lines', 'Bytes a range', 'Next range', 'Groups of the tree', 'Ruler marks');
  for (const lines of [20_000, 20_000_000]) {
    const path = alternatingLog(lines);
    const { ranges } = await scan(pool, { path }, { pattern: 'hit', mode: 'text' });
    const all = { first: 1, last: lines };
    const nextOften = () => Array.from({ length: 100_000 }, (_, i) => ranges.nextAfter((i * 7919 * 1009) % lines));
    const [next, groups, marks] = await timeInTurns(
      nextOften,
      () => subgroups(ranges, all),
      () => outline(ranges, all, 500),
    );
    printRow(
      lines,
      (ranges.byteLength / ranges.rangeCount).toFixed(2),
      `${(next / 100).toFixed(2)} µs`,
      `${groups.toFixed(2)} ms`,
      `${marks.toFixed(2)} ms`,
    );
  }
}

export async function benchBacktracking(pool, log) {
  const pattern = String.raw`(\w+\s?)+$`;
  const path = repeated(
    'backtracking.log',
    () =>
      headOf(log, 8 * MIB)
        .replace(/ing\b/g, 'ing.')
        .replaceAll('\r', ''),
    64 * MIB,
  );
  const run = () => scan(pool, { path }, { pattern, mode: 'regex', caseSensitive: true });
  assert.deepEqual([...(await run()).ranges], [...(await ripgrepRanges([pattern], path))]);
  const [theirs, ours] = await timeInTurns(() => ripgrep([pattern], path), run);
  printHead('A regex that backtracks badly, 64 MiB', 'Regex', 'ripgrep', 'Line Ranges', 'Speed against ripgrep');
  printRow(`\`${pattern}\``, ms(theirs), ms(ours), times(theirs / ours));
}

/** Scans on at the editor's pace. The lag is the age of the oldest line that a scan is the first to report. */
export async function benchFollow(pool, log) {
  const path = join(folder, 'followed.log');
  const search = { pattern: 'level>=warn', mode: 'query' };
  const burst = sampleText(1000);
  copyFileSync(log, path);
  let latest = await scan(pool, { path }, search);
  const [start, firstLines] = [performance.now(), latest.totalLines];
  const dueAt = (lines) => start + (lines - firstLines) / 50;
  let written = firstLines;
  const writer = setInterval(() => {
    for (; dueAt(written) <= performance.now(); written += 1000) appendFileSync(path, burst);
  }, 5);

  printHead('Following 1 GiB at 50,000 lines a second', 'After', 'Lines added', 'Longest lag', 'Resident memory');
  for (const seconds of [10, 20, 30]) {
    let lag = 0;
    while (performance.now() - start < seconds * 1000) {
      await sleep(FOLLOW_MS);
      const oldest = dueAt(latest.totalLines);
      latest = await scan(pool, { path }, search, { resume: latest });
      lag = Math.max(lag, performance.now() - oldest);
    }
    printRow(
      `${seconds} s`,
      latest.totalLines - firstLines,
      ms(lag),
      `${Math.round(process.memoryUsage.rss() / MIB)} MiB`,
    );
  }
  clearInterval(writer);
  const [followed, afresh] = [
    await scan(pool, { path }, search, { resume: latest }),
    await scan(pool, { path }, search),
  ];
  assert.deepEqual([...followed.ranges], [...afresh.ranges]);
  rmSync(path);
}
