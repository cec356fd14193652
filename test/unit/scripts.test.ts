import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { bundledFile } from '../../src/bundled';
import { folder } from '../support/engine';

const scripts = join(__dirname, '..', '..', 'scripts');

function folderWithCode(...parts) {
  const path = join(folder, ...parts);
  mkdirSync(path, { recursive: true });
  for (const name of ['code', 'code.cmd']) writeFileSync(join(path, name), '');
  return path;
}

describe('the scripts', () => {
  it('name all that the machine lacks in one message, before anything slow', () => {
    const args = [join(scripts, 'test.mjs'), 'ui', 'windows'];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { env: { PATH: folder }, encoding: 'utf8' });
    assert.deepEqual([status, stdout], [1, '']);
    assert.match(
      stderr,
      /lacks Python, make, a C\+\+ compiler, .*Wine.*\n {2}sudo apt-get install python3 make g\+\+ .*wine64\n {2}micromamba: /,
    );
  });

  it('pass over the `code` of a remote terminal', async () => {
    const { findDesktopCode } = await import(pathToFileURL(join(scripts, 'lib', 'desktop-code.mjs')).href);
    const [remote, desktop] = [folderWithCode('server', 'remote-cli'), folderWithCode('desktop')];
    assert.equal(findDesktopCode({ PATH: remote, DISPLAY: ':0' }, 'linux'), undefined);
    assert.equal(findDesktopCode({ PATH: desktop }, 'linux'), undefined);
    assert.ok(findDesktopCode({ PATH: remote + delimiter + desktop }, 'darwin').startsWith(desktop));
  });

  it('package a README with no picture or link that VS Code cannot show', () => {
    const readme = readFileSync(bundledFile('README.md'), 'utf8');
    assert.match(readme, /^# Line Ranges/);
    assert.doesNotMatch(readme, /!\[|\]\((?!https:)/);
  });
});
