// npm test -- [unit] [host] [ui] [--editor oldest|newest|desktop]
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { cache, run, runNode } from './lib/project.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { editor: { type: 'string', default: 'oldest' } },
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
    env: { ...process.env, LINE_RANGES_EDITOR: editor, LINE_RANGES_COUNTS: counts },
    mayFail: true,
  });
  return counts;
}

const suites = {
  unit: () => mocha('test/unit/**/*.test.ts'),
  host: async () => (await import('./lib/host-tests.mjs')).runHostTests(editor),
  ui: () => mocha('test/ui/*.test.mjs'),
};

runNode('scripts/package.mjs');
let [passed, failed] = [0, 0];
for (const name of positionals.length > 0 ? positionals : editor === 'desktop' ? ['host'] : Object.keys(suites)) {
  // A suite that did not get to its end has left no counts, and that fails here.
  const { passes, failures } = JSON.parse(readFileSync(await suites[name](), 'utf8'));
  passed += passes;
  failed += failures;
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 || passed === 0 ? 1 : 0;
