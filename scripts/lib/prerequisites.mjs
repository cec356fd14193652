// What a script needs of the machine. It is checked before anything slow starts.
import { canInstallBrowser, ownBrowser } from './browser.mjs';
import { findOnPath } from './project.mjs';

/** For each installer: its command, and the packages whose names differ from Debian's. */
const INSTALLERS = {
  'apt-get': { command: 'sudo apt-get install', names: {} },
  dnf: { command: 'sudo dnf install', names: { 'g++': 'gcc-c++', 'wine wine64': 'wine' } },
  pacman: { command: 'sudo pacman -S', names: { 'g++': 'gcc', python3: 'python', 'wine wine64': 'wine' } },
  brew: { command: 'brew install', names: { 'g++': 'gcc', 'wine wine64': 'wine-stable' } },
};

const program = (name, install, ...commands) => ({ name, install, isThere: () => findOnPath(...commands) });

/** code-server has add-ons that are compiled when it is installed. */
export const FOR_CODE_SERVER = [
  program('Python', 'python3', 'python3', 'python'),
  program('make', 'make', 'make'),
  program('a C++ compiler', 'g++', 'g++', 'c++', 'clang++'),
];
export const FOR_BROWSER = [
  { name: 'a browser', install: 'chromium', isThere: () => ownBrowser() ?? canInstallBrowser },
  { name: 'tar', install: 'tar', isThere: () => ownBrowser() ?? findOnPath('tar') },
];
export const FOR_WINE = [
  program('Wine', 'wine wine64', 'wine'),
  // Not every system has a package of it.
  {
    name: 'micromamba',
    advice: 'micromamba: see https://mamba.readthedocs.io/en/latest/installation/micromamba-installation.html',
    isThere: () => findOnPath('micromamba'),
  },
];

/** Ends the script with one message that names all that is missing. */
export function requireOfMachine(needs) {
  const missing = needs.filter(({ isThere }) => !isThere());
  const lines = [];
  if (Number.parseInt(process.versions.node) < 20) {
    lines.push(`This is Node ${process.versions.node}. Use 20 or later.`);
  }
  if (missing.length > 0) {
    const { command, names } = INSTALLERS[Object.keys(INSTALLERS).find((name) => findOnPath(name)) ?? 'apt-get'];
    const packages = missing.flatMap(({ install }) => names[install] ?? install ?? []);
    lines.push(`This machine lacks ${missing.map(({ name }) => name).join(', ')}. To install what is missing:`);
    if (packages.length > 0) lines.push(`  ${command} ${packages.join(' ')}`);
    lines.push(...missing.flatMap(({ advice }) => (advice ? `  ${advice}` : [])));
  }
  if (lines.length === 0) return;
  console.error(lines.join('\n'));
  process.exit(1);
}
