import { rgPath } from '@vscode/ripgrep';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { RangeBuilder } from '../../src/ranges/builder';

const ROUNDS = 3;

/** The median time of each task in milliseconds. They take turns, so that a busy moment hits all alike. */
export async function timeInTurns(...tasks) {
  const times = tasks.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, task] of tasks.entries()) {
      const start = performance.now();
      await task();
      times[i].push(performance.now() - start);
    }
  }
  return times.map((each) => each.sort((a, b) => a - b)[ROUNDS >> 1]);
}

/** Runs a program with its output going into a pipe that `cat` empties. */
export async function intoPipe(command, args) {
  await once(spawn('sh', ['-c', '"$@" 2>&1 | cat > /dev/null', 'sh', command, ...args], { stdio: 'inherit' }), 'exit');
}

export const ripgrep = (args, file) => intoPipe(rgPath, ['-n', ...args, file]);

export async function ripgrepRanges(args, file) {
  const child = spawn('sh', ['-c', '"$@" | cut -d: -f1', 'sh', rgPath, '-n', ...args, file]);
  const builder = new RangeBuilder();
  await once(
    createInterface(child.stdout).on('line', (line) => builder.add(Number(line))),
    'close',
  );
  return builder.finish();
}

export const ms = (time) => `${Math.round(time)} ms`;
export const times = (ratio) => `${ratio.toFixed(ratio < 1 ? 2 : 1)}x`;
export const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);

export function printHead(title, ...cells) {
  console.log(`\n${title}\n`);
  printRow(...cells);
  printRow(...cells.map(() => '---'));
}
