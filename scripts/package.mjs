// Builds, and writes the .vsix into the root.
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installDependencies, root, runNode, vsix } from './lib/project.mjs';
import { withoutLocalLinks } from './lib/readme.mjs';

const MOST_BYTES = 1_500_000;
const README = 'dist/README.md';

installDependencies();
runNode('scripts/build.mjs');
writeFileSync(join(root, README), withoutLocalLinks(readFileSync(join(root, 'README.md'), 'utf8')));
const flags = ['--no-dependencies', '--allow-missing-repository', '--readme-path', README];
runNode('node_modules/@vscode/vsce/vsce', 'package', ...flags, '--out', vsix);
if (statSync(vsix).size > MOST_BYTES) throw new Error(`The .vsix is larger than ${MOST_BYTES} bytes.`);
