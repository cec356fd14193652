import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { cliAmong } from '../../support/cli';

describe('what the command line prints', () => {
  const run = cliAmong({
    'a.log':
      '2024-03-01 10:00:00 INFO took 5 ms\n2024-03-01 10:00:02 FATAL gone, token=abc123def\n\tat a.B.c(B.java:1)\n',
    'b.gz': gzipSync(
      Buffer.from('\ufeff2024-03-01T12:00:02+02:00 INFO took 70 ms\n2024-03-01T09:00:00Z INFO é\n', 'utf16le'),
    ),
    plain: 'no time\n',
  });

  it('has a row for each kind, and whole kinds in JSON', () => {
    assert.equal(
      run('--overview', 'a.log').stdout,
      'fatal  1  gone, token=abc123def  Lines 2-3\ninfo   1  took 5 ms              Line 1\n',
    );
    assert.deepEqual(JSON.parse(run('--by-kind', '--json', 'took', 'a.log').stdout).kinds, [
      { template: 'took 5 ms', level: 'info', records: 1, ranges: [[1, 1]] },
    ]);
  });

  it('keeps the kinds that a good run lacks', () =>
    assert.equal(run('--new-since', 'b.gz', '', 'a.log').stdout, 'Lines 2-3\n'));

  it('hides secrets in a report, unless told not to', () => {
    assert.doesNotMatch(run('--report', 'abc123def', 'a.log').stdout, /abc123def/);
    assert.match(run('--report', '--no-redact', 'gone', 'a.log').stdout, /abc123def/);
  });

  it('merges lines by their instants, and names a log without times', () => {
    const { stdout, stderr } = run('--by-time', '', 'b.gz', 'a.log', 'plain');
    assert.equal(stdout.match(/^\S+/gm).join(' '), 'a.log:1: b.gz:1: b.gz:2: a.log:2: a.log:3:');
    assert.match(stdout, /INFO é\n/);
    assert.match(stderr, /plain: No timestamps/);
  });
});
