import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { basename, sep } from 'node:path';
import { gzipSync } from 'node:zlib';
import { bundledFile } from '../../../src/bundled';
import { cli } from '../../support/cli';
import { fileOf } from '../../support/engine';

describe('the command line', () => {
  const log = fileOf('Hit\nhit\nhits\nok\n');
  const outputs = [
    [['hit'], 'Lines 2-3', 0],
    [['-iw', 'hit'], 'Lines 1-2', 0],
    [['-cv', 'hit'], '2', 0],
    [['-E', 's$|^o'], 'Lines 3-4', 0],
    [['-Q', 'hit NOT hits'], 'Line 2', 0],
    [['--lines', '3..', 'hit'], 'Line 3', 0],
    [['--', '-x'], 'No matching lines', 1],
    [['--json', 'hit'], JSON.stringify({ file: log, ranges: [[2, 3]], matchedLines: 2, totalLines: 4 }), 0],
  ];
  for (const [args, out, status] of outputs) {
    it(`answers ${args.join(' ')}`, () =>
      assert.deepEqual(cli([...args, log]), { status, stdout: `${out}\n`, stderr: '' }));
  }

  it('reads standard input, packed or not, and reports on it', () => {
    assert.equal(cli(['hit'], { input: gzipSync('a\nhit\n') }).stdout, 'Line 2\n');
    assert.match(
      cli(['--report', 'hit', '-'], { input: 'a\nhit here\n' }).stdout,
      /standard input[^]*Line 2\n[^]*2: hit here/,
    );
  });

  it('takes a path as its system writes it, and reports only the name', () => {
    const path = fileOf('a\r\nhit\r\n');
    assert.equal(
      cli(['-E', 'hit$', path, path.replaceAll(sep, '/')]).stdout,
      `${path}: Line 2\n${path.replaceAll(sep, '/')}: Line 2\n`,
    );
    assert.ok(cli(['--report', 'hit', path]).stdout.startsWith(`### Line ranges in \`${basename(path)}\``));
  });

  it('goes on past a bad file, and exits with 2', () => {
    assert.deepEqual(cli(['ok', 'none.log', log]), {
      status: 2,
      stdout: `${log}: Line 4\n`,
      stderr: 'line-ranges: none.log: The file does not exist.\n',
    });
  });

  it('refuses bad options in one line', () => {
    for (const args of [
      [],
      ['--nope', 'a'],
      ['-EQ', 'a'],
      ['--json', '-c', 'a'],
      ['--date-order', 'x', 'a'],
      ['-E', '('],
      ['--lines', '0', 'a'],
    ]) {
      const { status, stdout, stderr } = cli(args);
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, /^line-ranges: .+\n$/);
    }
  });

  it('ends quietly when its output is closed', async () => {
    const child = spawn(process.execPath, [bundledFile('cli.js'), 'a', fileOf('a\nb\n'.repeat(500_000))]);
    let stderr = '';
    child.stderr.on('data', (text) => (stderr += text));
    child.stdout.once('data', () => child.stdout.destroy());
    assert.deepEqual([(await once(child, 'close'))[0], stderr], [0, '']);
  });
});
