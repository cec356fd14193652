// Opens the extension on a sample log: in desktop VS Code where that can be started, and else in code-server.
import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { EDITORS, installCodeServer, startCodeServer } from './lib/code-server.mjs';
import { findDesktopCode } from './lib/desktop-code.mjs';
import { FOR_CODE_SERVER, requireOfMachine } from './lib/prerequisites.mjs';
import { cache, root, run, runNode, vsix } from './lib/project.mjs';
import { writeSampleLog } from './lib/sample.mjs';

const code = findDesktopCode();
requireOfMachine(code ? [] : FOR_CODE_SERVER);
runNode('scripts/package.mjs');
const folder = join(cache, 'sample');
const settings = join(folder, '.vscode', 'settings.json');
mkdirSync(dirname(settings), { recursive: true });
// The folder is inside the checkout, and VS Code would greet the user with a question about its repository.
if (!existsSync(settings)) writeFileSync(settings, '{ "git.enabled": false }\n');
const log = await writeSampleLog(join(folder, 'shop.log'));

if (code) {
  run(code, ['--new-window', `--extensionDevelopmentPath=${root}`, folder, log]);
} else {
  const password = randomBytes(9).toString('base64url');
  const server = await startCodeServer(installCodeServer(EDITORS.oldest), {
    profile: join(cache, 'profile'),
    password,
    vsix,
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, server.stop);
  console.log(`\nOpen      ${server.urlOf(folder, { openFile: log })}\nPassword  ${password}\n\nCtrl+C stops it.`);
}
