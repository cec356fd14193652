import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { bundledFile } from '../../src/bundled';
import { folder } from './engine';

export function cli(args, { input = '', cwd } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [bundledFile('cli.js'), ...args], {
    input,
    cwd,
    encoding: 'utf8',
  });
  return { status, stdout, stderr };
}

/** The command line in a new folder that has these files. */
export function cliAmong(files) {
  const cwd = mkdtempSync(join(folder, 'cli-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content);
  }
  return Object.assign((...args) => cli(args, { cwd }), { cwd });
}
