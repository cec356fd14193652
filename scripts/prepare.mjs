// npm runs this after an install, before packing, and on a clone of a git URL.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { root, run, runNode } from './lib/project.mjs';

// For a global install, npm does not give the clone its dev dependencies.
if (!existsSync(join(root, 'node_modules', 'esbuild'))) {
  run('npm', ['ci', '--global=false', '--prefix', root, '--include=dev', '--ignore-scripts']);
}
runNode('scripts/build.mjs');
