import fc from 'fast-check';
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { parseOptions } from '../../../src/cli/options';
import { searchLog } from '../../../src/cli/search-log';
import { cliAmong } from '../../support/cli';
import { fileOf, pool } from '../../support/engine';
import { numbersOf } from '../../support/reference';

const hasGnuGrep = /GNU/.test(spawnSync('grep', ['--version'], { encoding: 'utf8' }).stdout ?? '');
const word = fc.constantFrom('a', 'ab', 'A', 'b', 'a.b', '-', ' ');
const joined = (part, maxLength, end = '') =>
  fc.array(part, { minLength: 1, maxLength }).map((parts) => parts.join(end) + end);
const patterns = {
  '-F': joined(word, 2),
  '-E': fc.constantFrom(
    '^a',
    'b$',
    'a|b ',
    'a.b',
    '(ab)+',
    String.raw`\<ab`,
    String.raw`a\>`,
    '[[:upper:]]',
    'a{,1}b',
    String.raw`(a)\1`,
  ),
};
const counted = fc
  .tuple(fc.constantFrom('-m', '--max-count=', '-A', '-B', '-C', '--context='), fc.nat(3))
  .map((parts) => parts.join(''));
const flags = fc.array(fc.oneof(fc.constantFrom('-i', '-v', '-w', '-x', '-n', '-H', '-h', '--line-regexp'), counted), {
  maxLength: 4,
});
const search = fc
  .constantFrom('-F', '-E')
  .chain((mode) =>
    fc
      .array(patterns[mode], { minLength: 1, maxLength: 3 })
      .map((all) => [mode, ...all.flatMap((each) => ['-e', each])]),
  );

describe("grep's flags", () => {
  (hasGnuGrep ? it : it.skip)('give the lines that GNU grep gives', () =>
    fc.assert(
      fc.asyncProperty(joined(joined(word, 4), 12, '\n'), search, flags, async (log, sought, others) => {
        const [args, path] = [[...sought, ...others], fileOf(log)];
        const { stdout } = spawnSync('grep', [...args, '-nh', path], { encoding: 'utf8' });
        const { ranges } = await searchLog({ pool, options: parseOptions(args) }, path, { path });
        assert.deepEqual(numbersOf(ranges), (stdout.match(/^\d+/gm) ?? []).map(Number));
      }),
    ),
  );

  it('choose what is printed', () => {
    const run = cliAmong({ a: 'Hit\nhit\n', b: 'ok\n', words: 'ok\r\nHit\r\n' });
    assert.deepEqual(run('-q', 'hit', 'none', 'a').status, 0);
    assert.equal(run('-l', 'hit', 'a', 'b').stdout, 'a\n');
    assert.equal(run('-hf', 'words', 'a', 'b').stdout, 'Line 1\nLine 1\n');
    assert.equal(run('-H', '--smart-case', 'hit', 'a').stdout, 'a: Lines 1-2\n');
    assert.equal(run('-r', 'hit').stdout, 'a: Line 2\n');
    assert.match(run('-h').stdout, /^Usage/);
    assert.match(run('--ignorecase', 'a').stderr, /Did you mean --ignore-case\?/);
    assert.match(run('hit|ok', 'a').stderr, /looks like a regex.*give -E/);
  });
});
