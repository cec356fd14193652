// npm runs this after an install, before packing, and on a clone of a git URL.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { root, run, runNode } from './lib/project.mjs';

const { npm_config_global: isGlobal, npm_config_install_links: copies } = process.env;
if (isGlobal === 'true' && copies !== 'true' && root.includes('_cacache')) {
  console.error('Add --install-links. Without it, npm installs a link to a clone that it then deletes.');
  process.exit(1);
}

// For a global install, npm does not give the clone its dev dependencies.
if (!existsSync(join(root, 'node_modules', 'esbuild'))) {
  run('npm', ['ci', '--global=false', '--prefix', root, '--include=dev', '--ignore-scripts']);
}
runNode('scripts/build.mjs');
