// npm test -- [unit] [host] [ui] [windows] [--editor oldest|newest|desktop]
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { FOR_BROWSER, FOR_CODE_SERVER, FOR_WINE, requireOfMachine } from './lib/prerequisites.mjs';
import { cache, run, runNode } from './lib/project.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { editor: { type: 'string', default: process.platform === 'linux' ? 'oldest' : 'desktop' } },
});
const { editor } = values;

function mocha(files) {
  const counts = join(cache, 'counts.json');
  rmSync(counts, { force: true });
  const args = [
    'node_modules/mocha/bin/mocha.js',
    '--require',
    'tsx/cjs',
    '--reporter',
    'test/support/reporter.cjs',
    '--timeout',
    '120000',
    '--exit',
    files,
  ];
  run(process.execPath, args, {
    env: { ...process.env, LINE_RANGES_EDITOR: editor === 'desktop' ? 'oldest' : editor, LINE_RANGES_COUNTS: counts },
    mayFail: true,
  });
  return counts;
}

const suites = {
  unit: () => mocha('test/unit/**/*.test.ts'),
  host: async () => (await import('./lib/host-tests.mjs')).runHostTests(editor),
  ui: () => mocha('test/ui/*.test.mjs'),
  windows: async () => (await import('./lib/wine.mjs')).runUnderWine(),
};
// The click tests drive a page, so they need code-server.
const usual = editor === 'desktop' ? ['unit', 'host'] : ['unit', 'host', 'ui'];
const chosen = positionals.length > 0 ? positionals : usual;
const usesServer = chosen.includes('ui') || (chosen.includes('host') && editor !== 'desktop');
requireOfMachine([
  ...(usesServer ? [...FOR_CODE_SERVER, ...FOR_BROWSER] : []),
  ...(chosen.includes('windows') ? FOR_WINE : []),
]);

runNode('scripts/package.mjs');
let [passed, failed] = [0, 0];
for (const name of chosen) {
  // A suite that did not get to its end has left no counts, and that fails here.
  const { passes, failures } = JSON.parse(readFileSync(await suites[name](), 'utf8'));
  passed += passes;
  failed += failures;
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 || passed === 0 ? 1 : 0;
