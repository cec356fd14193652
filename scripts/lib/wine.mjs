// Runs the unit tests, those of the command line among them, on Windows' own Node under Wine.
import { closeSync, cpSync, existsSync, openSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { cache, root, run } from './project.mjs';

const VERSION = '20.20.0';
const COPIED = [
  'dist',
  'docs',
  'media',
  'scripts',
  'test/support',
  'test/unit/causes/runs',
  'test/unit/files/archives',
  'README.md',
  'package.json',
];

/** Returns the path of a file with mocha's counts. */
export async function runUnderWine() {
  const env = { ...process.env, WINEPREFIX: join(cache, 'wine'), WINEDEBUG: '-all', LINE_RANGES_COUNTS: 'counts.json' };
  const node = windowsNode();
  run('wine', ['winecfg', '-v', 'win10'], { env, stdio: 'ignore' });
  const folder = await compiledCopy();
  // Under Wine, Node cannot use a pipe or a terminal of Linux as a standard stream.
  const log = join(folder, 'output.txt');
  const output = openSync(log, 'w');
  const input = openSync(join(folder, 'package.json'), 'r');
  const mocha = ['../../node_modules/mocha/bin/mocha.js', '--reporter', 'test/support/reporter.cjs', '--exit'];
  const args = [...mocha, '--timeout', '300000', 'test/unit/**/*.test.js'];
  console.log(`Running the tests under Wine. Their output goes to ${log}, and is shown at the end.`);
  run('wine', [node, ...args], {
    cwd: folder,
    env,
    stdio: [input, output, output],
    mayFail: true,
  });
  [input, output].forEach((fd) => closeSync(fd));
  console.log(readFileSync(log, 'utf8'));
  return join(folder, 'counts.json');
}

/** conda-forge's build, which is fetched once. */
function windowsNode() {
  const home = join(cache, `node-windows-${VERSION}`);
  const node = join(home, 'node.exe');
  const source = ['--platform', 'win-64', '--override-channels', '--channel', 'conda-forge', `nodejs=${VERSION}`];
  if (!existsSync(node)) run('micromamba', ['create', '--yes', '--quiet', '--prefix', home, ...source]);
  return node;
}

/** The compiler behind tsx is a program for Linux, so the TypeScript is compiled beforehand. */
async function compiledCopy() {
  const outdir = join(cache, 'windows-tests');
  rmSync(outdir, { recursive: true, force: true });
  for (const name of COPIED) cpSync(join(root, name), join(outdir, name), { recursive: true });
  const entryPoints = ['src', 'test/unit', 'test/support']
    .flatMap((name) => readdirSync(join(root, name), { recursive: true }).map((path) => join(root, name, path)))
    .filter((path) => path.endsWith('.ts') && (!path.includes('assembly') || path.endsWith('codes.ts')));
  await build({ entryPoints, outdir, outbase: root, format: 'cjs', platform: 'node', logLevel: 'warning' });
  return outdir;
}
