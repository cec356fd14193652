// Where things are in the checkout, and how scripts run other programs.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = join(dirname(fileURLToPath(import.meta.url)), '..', '..');
export const cache = join(root, '.cache');
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
export const vsix = join(root, `${manifest.name}-${manifest.version}.vsix`);

/** Runs a program to its end with our terminal, and throws unless it succeeds or `mayFail`. */
export function run(command, args, { mayFail, ...options } = {}) {
  // On Windows `npm` and `code` are batch files, which only a shell can start.
  const shell = process.platform === 'win32' && !command.endsWith('.exe');
  const quote = (word) => (shell && word.includes(' ') ? `"${word}"` : word);
  const { status, error } = spawnSync(quote(command), args.map(quote), {
    cwd: root,
    stdio: 'inherit',
    shell,
    ...options,
  });
  if (status !== 0 && !mayFail) throw error ?? new Error(`Failed with status ${status}: ${command} ${args.join(' ')}`);
}

export const runNode = (...args) => run(process.execPath, args);

export function allOnPath(names, env = process.env) {
  const folders = (env.PATH ?? '').split(delimiter);
  const endings = process.platform === 'win32' ? ['.exe', '.cmd'] : [''];
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => join(folder, name + ending))))
    .filter(existsSync);
}

export const findOnPath = (...names) => allOnPath(names).at(0);

/** Installs npm packages into a folder of the cache, and has `finish` set them up, unless all that has been done. */
export function installOnce(name, packages, finish) {
  const folder = join(cache, name);
  const doneMark = join(folder, 'installed');
  if (existsSync(doneMark)) return folder;
  console.log(`Installing ${name} into ${folder}. This happens once, and may take a few minutes.`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
  run('npm', ['install', '--ignore-scripts', '--loglevel=error', ...packages], { cwd: folder });
  finish(folder);
  writeFileSync(doneMark, '');
  return folder;
}

/** Installs the dependencies, unless they are already newer than the lock file. */
export function installDependencies() {
  const changed = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (changed('node_modules/.package-lock.json') < changed('package-lock.json')) run('npm', ['ci']);
}
