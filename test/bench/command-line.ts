import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { bundledFile } from '../../src/bundled';
import { MIB } from '../../src/files/bytes';
import { LAYOUTS } from '../support/known-records';
import { alternatingLog, generatedLog, headOf, repeated, variantsOf } from './logs';
import { intoPipe, ms, printHead, printRow, ripgrep, timeInTurns, times } from './measure';

const argsOf = ({ mode, flags, pattern }, path) => [
  bundledFile('cli.js'),
  { text: '-F', regex: '-E', query: '-Q' }[mode],
  ...flags,
  '--',
  pattern,
  path,
];

/** The whole process, from its start to its exit, on 2 GiB. */
export async function benchCommandLine(log, searches) {
  const path = variantsOf(log).sized(2);
  printHead('Command line, 2 GiB', 'Search', 'ripgrep', 'Line Ranges', 'Speed against ripgrep', 'Peak memory');
  for (const [title, names] of [
    ['text and regexes', /^(Text|Regex|Alternation)/],
    ['levels and times', /^Query, (level|time)/],
  ]) {
    const logs = [];
    for (const row of searches.filter(({ name }) => names.test(name))) {
      const [theirs, ours] = await timeInTurns(
        () => ripgrep(row.rg, path),
        () => intoPipe(process.execPath, argsOf(row, path)),
      );
      logs.push(Math.log(theirs / ours));
      printRow(row.name, ms(theirs), ms(ours), times(theirs / ours), peakMemory(argsOf(row, path)));
    }
    printRow(`Geometric mean of ${title}`, '', '', times(Math.exp(logs.reduce((a, b) => a + b, 0) / logs.length)), '');
  }

  const [empty, tiny] = [repeated('empty.cjs', () => '\n', 1), alternatingLog(1)];
  const [bare, small] = await timeInTurns(
    () => intoPipe(process.execPath, [empty]),
    () => intoPipe(process.execPath, [bundledFile('cli.js'), 'none', tiny]),
  );
  console.log(`\nA small log takes ${ms(small)}, and bare Node ${ms(bare)}.`);
}

/** Each as a multiple of the time of ripgrep. lnav only loads the log, once, and is left out where it is not installed. */
export async function benchLayouts(wanted) {
  const hasLnav = spawnSync('lnav', ['-V']).status === 0;
  printHead('Layouts, 512 MiB', 'Layout', '`rg -n -i error`', '`level>=error`', '`.status!=200`', 'Overview', 'lnav');
  for (const layout of Object.keys(LAYOUTS).filter((name) => wanted.test(name))) {
    const log = generatedLog(layout, 512 * MIB);
    const asked = [
      ['-Q', 'level>=error'],
      headOf(log, 1000).includes('status') && ['-Q', '.status!=200'],
      ['--overview'],
    ];
    const calls = asked.map((args) => args && [bundledFile('cli.js'), ...args, log]);
    const [theirs, ...ours] = await timeInTurns(
      () => ripgrep(['-i', 'error'], log),
      ...calls.map((args) => () => args && intoPipe(process.execPath, args)),
    );
    const cells = calls.map((args, i) => (args ? `${times(ours[i] / theirs)}, ${peakMemory(args)}` : ''));
    const start = performance.now();
    if (hasLnav) await intoPipe('lnav', ['-n', '-q', log]);
    printRow(layout, ms(theirs), ...cells, hasLnav ? times((performance.now() - start) / theirs) : '');
    rmSync(log);
  }
}

export async function benchGrowth(log, searches) {
  const row = searches.find(({ name }) => name === 'Text, rare');
  printHead('Command line, by size', 'Size', 'Time', 'Peak memory', 'Peak memory of an overview');
  for (const gib of [1, 10]) {
    const path = variantsOf(log).sized(gib);
    const [time] = await timeInTurns(() => intoPipe(process.execPath, argsOf(row, path)));
    printRow(
      `${gib} GiB`,
      ms(time),
      peakMemory(argsOf(row, path)),
      peakMemory([bundledFile('cli.js'), '--overview', path]),
    );
    rmSync(path);
  }
  const worst = argsOf({ mode: 'text', flags: [], pattern: 'hit' }, alternatingLog(20_000_000));
  const [time] = await timeInTurns(() => intoPipe(process.execPath, worst));
  printRow('Every other line of 20 million', ms(time), peakMemory(worst), '');
}

function peakMemory(args) {
  const { stderr } = spawnSync(process.execPath, ['--require', join(__dirname, 'peak-memory.cjs'), ...args], {
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  return `${Math.round(Number(/\d+\s*$/.exec(stderr)) / 1024)} MiB`;
}
