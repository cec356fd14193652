import assert from 'node:assert/strict';
import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { tarOf, zipOf } from '../../support/bundles';
import { cli, cliAmong } from '../../support/cli';

describe('bundles and folders on the command line', () => {
  const members = [
    ['logs/b10.log', 'hit\n'],
    ['logs/b2.log', Buffer.from('\ufeffok\nhit\n', 'utf16le')],
    ['none.log', 'ok\n'],
    ['../up.gz', gzipSync('a\nb\nhit\n')],
  ];

  for (const [name, bundle] of Object.entries({
    zip: zipOf(...members),
    tar: tarOf(...members),
    tgz: gzipSync(tarOf(...members)),
  })) {
    it(`numbers each member of a ${name} apart, and writes none`, () => {
      const run = cliAmong({ 'in/ci': bundle });
      assert.deepEqual(run('hit', 'in/ci'), {
        status: 0,
        stdout: 'in/ci/../up.gz: Line 3\nin/ci/logs/b2.log: Line 2\nin/ci/logs/b10.log: Line 1\n',
        stderr: '',
      });
      assert.equal(run('--print', 'hit', 'in/ci/logs/b2.log').stdout, '2: hit\n');
      assert.deepEqual(readdirSync(run.cwd, { recursive: true }).sort(), ['in', join('in', 'ci')]);
      assert.match(cli(['-c', 'hit'], { input: bundle }).stdout, /b10\.log: 1\n$/);
    });
  }

  it('names an encrypted or damaged member, reads the rest, and skips links', () => {
    const zip = zipOf(
      ['a', 'hit\n', { flags: 1 }],
      ['b', 'hit\n', { sum: 1 }],
      ['c', 'hit\n'],
      ['d', 'hit', { mode: 0o120777 }],
    );
    const { status, stdout, stderr } = cliAmong({ z: zip, t: tarOf(['link', '', '2'], ['e', 'hit\n']) })(
      'hit',
      'z',
      't',
    );
    assert.deepEqual([status, stdout], [2, 'z/b: Line 1\nz/c: Line 1\nt/e: Line 1\n']);
    assert.match(stderr, /z\/a: .*encrypted.*\n.*z\/b: .*checksum/);
  });

  it('refuses a bundle past a limit, by name', () => {
    const deep = [1, 2, 3, 4, 5, 6].reduce((inner) => zipOf(['z', inner]), 'hit\n');
    const large = zipOf(...Array.from({ length: 20 }, (_, i) => [`${i}`, 'a', { size: 4e9 }]));
    const { status, stderr } = cliAmong({ deep, large, 'a.br': 'hit' })('hit', 'deep', 'large', 'a.br');
    assert.equal(status, 2);
    assert.match(stderr, /deep: .*nested deeper.*\n.*large: .*limit of 64 GiB.*\n.*a\.br: .*Brotli/);
  });

  it('takes folders and globs, and skips a file that cannot answer', () => {
    const run = cliAmong({
      'd/a.log': 'ERROR x\n',
      'd/e/b.log': 'INFO y\nERROR x\n',
      'd/README': 'hello\n',
      '[a].log': 'x\n',
      'a.log': 'y\nx\n',
    });
    // Wine cannot make links.
    if (process.platform !== 'win32') symlinkSync('..', join(run.cwd, 'd', 'e', 'loop'));
    const { status, stdout, stderr } = run('-Q', 'level:error', 'd');
    assert.deepEqual([status, stdout], [0, 'd/a.log: Line 1\nd/e/b.log: Line 2\n']);
    assert.match(stderr, /^line-ranges: d\/README: Skipped/);
    assert.equal(run('x', 'd/*.log').stdout, 'd/a.log: Line 1\n');
    assert.equal(run('x', '[a].log').stdout, 'Line 1\n');
    assert.equal(run('x', '*.none').status, 2);
    assert.match(run('--overview', 'd').stdout, /^error +2 +x\n +d\/a.log: Line 1\n +d\/e\/b.log: Line 2\n/);
  });
});
