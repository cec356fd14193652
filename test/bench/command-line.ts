import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { bundledFile } from '../../src/bundled';
import { intoPipe, ms, printHead, printRow, ripgrep, timeInTurns, times } from './measure';
import { alternatingLog, variantsOf } from './logs';

const argsOf = ({ mode, flags, pattern }, path) => [
  bundledFile('cli.js'),
  ...(mode === 'regex' ? ['-E'] : []),
  ...flags,
  '--',
  pattern,
  path,
];

/** The whole process, from its start to its exit, on 2 GiB. */
export async function benchCommandLine(log, searches) {
  const path = variantsOf(log).sized(2);
  const ratios = [];
  printHead('Command line, 2 GiB', 'Search', 'ripgrep', 'Line Ranges', 'Speed against ripgrep', 'Peak memory');
  for (const row of searches.filter(({ target }) => target > 1)) {
    const [theirs, ours] = await timeInTurns(
      () => ripgrep(row.rg, path),
      () => intoPipe(process.execPath, argsOf(row, path)),
    );
    ratios.push(theirs / ours);
    printRow(row.name, ms(theirs), ms(ours), times(theirs / ours), peakMemory(argsOf(row, path)));
  }
  printRow(
    'Geometric mean',
    '',
    '',
    times(Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length)),
    '',
  );
}

export async function benchGrowth(log, searches) {
  const row = searches.find(({ name }) => name === 'Text, rare');
  printHead('Command line, by size', 'Size', 'Time', 'Peak memory');
  for (const gib of [1, 10]) {
    const path = variantsOf(log).sized(gib);
    const [time] = await timeInTurns(() => intoPipe(process.execPath, argsOf(row, path)));
    printRow(`${gib} GiB`, ms(time), peakMemory(argsOf(row, path)));
    rmSync(path);
  }
  const worst = argsOf({ mode: 'text', flags: [], pattern: 'hit' }, alternatingLog(20_000_000));
  const [time] = await timeInTurns(() => intoPipe(process.execPath, worst));
  printRow('Every other line of 20 million', ms(time), peakMemory(worst));
}

function peakMemory(args) {
  const { stderr } = spawnSync(process.execPath, ['--require', join(__dirname, 'peak-memory.cjs'), ...args], {
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  return `${Math.round(Number(stderr) / 1024)} MiB`;
}
