// Builds, and writes the .vsix into the root.
import { statSync } from 'node:fs';
import { installDependencies, runNode, vsix } from './lib/project.mjs';

const MOST_BYTES = 1_500_000;

installDependencies();
runNode('scripts/build.mjs');
// With no repository to point them at, the README's links stay relative.
const flags = ['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'];
runNode('node_modules/@vscode/vsce/vsce', 'package', ...flags, '--out', vsix);
if (statSync(vsix).size > MOST_BYTES) throw new Error(`The .vsix is larger than ${MOST_BYTES} bytes.`);
