import fc from 'fast-check';
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { Fault } from '../../../src/fault';
import { Bundle } from '../../../src/files/bundles/bundle';
import { destinationOf } from '../../../src/files/confinement';
import { scan } from '../../../src/scan/scan';
import { zipOf } from '../../support/bundles';
import { cliAmong } from '../../support/cli';
import { fileOf, folder, pool } from '../../support/engine';

const archive = (name) => readFileSync(join('test/unit/files/archives', name));

describe('archives that real programs made', () => {
  const sound = {
    ...Object.fromEntries(['gnu', 'posix', '0.1', 'bsd'].map((form) => [`sparse-${form}.tgz`, 'a/holes.log: '])),
    ...{ 'self-extracting.bin': 'a/app.log: ', 'padded.zip': 'a/app.log: ', 'deflate64.zip': 'a/app.log: ' },
    ...{ 'piped.zip': 'a/-: ', 'sha256.xz': '', 'dictionary.xz': '', 'blocks.xz': '', 'app.bz2': '' },
  };
  for (const [name, prefix] of Object.entries(sound)) {
    it(`reads ${name}`, () => {
      const { status, stdout } = cliAmong({ a: archive(name) })('hit', 'a');
      assert.deepEqual([status, stdout], [0, `${prefix}Line 3\n`]);
    });
  }

  it('names a part of a split zip, and a wrong length in a later gzip member', () => {
    const second = gzipSync('hit\n');
    second[second.length - 4]++;
    const run = cliAmong({ split: archive('split.zip'), long: Buffer.concat([gzipSync('one\n'), second]) });
    assert.deepEqual([run('hit', 'split').status, run('hit', 'long').status], [2, 2]);
    assert.match(run('hit', 'split').stderr, /split/i);
  });

  it('leaves pictures out of an overview, and compares a bundle with a bundle', () => {
    const picture = Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex');
    const run = cliAmong({
      good: zipOf(['a.log', 'cart opened\n']),
      bad: zipOf(['b.log', 'cart opened\ndisk is full\n'], ['shot.png', picture], ['__MACOSX/._b.log', 'x']),
    });
    assert.match(run('--overview', 'bad').stderr, /\b2 /);
    assert.equal(run('--new-since', 'good', '', 'bad').stdout, 'bad/b.log: Line 2\n');
  });

  it('gives an answer or a named fault, whatever bytes are damaged', async () => {
    const space = { folder, limit: () => 2 ** 26, used: 0 };
    const wholes = [gunzipSync(archive('sparse-gnu.tgz')), gunzipSync(archive('sparse-posix.tgz'))];
    wholes.push(...['padded.zip', 'deflate64.zip', 'blocks.xz', 'app.bz2'].map(archive));
    const hits = fc.array(fc.tuple(fc.integer({ min: -200, max: 1600 }), fc.nat(255)), { minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(fc.constantFrom(...wholes), hits, async (whole, hits) => {
      const bytes = Buffer.from(whole);
      for (const [at, value] of hits) bytes[(at + bytes.length) % bytes.length] = value;
      const path = fileOf(bytes);
      const bundle = await Bundle.open({ path }, space).catch((error) => assert.ok(error instanceof Fault, error));
      for (const { source, fault } of bundle?.members ?? [{ source: { path } }]) {
        const found = fault ?? (await scan(pool, source, { pattern: 'hit', mode: 'text' }).catch((error) => error));
        assert.ok(found instanceof Fault || found.ranges.lineCount <= 1, found);
      }
      await bundle?.close();
    });
    await fc.assert(property, { numRuns: 80 });
  });
});

describe('where a path leads', () => {
  const [root, other] = [join(folder, 'inside'), join(folder, 'other.log')];
  before(() => {
    mkdirSync(root);
    for (const path of [join(root, 'app.log'), other]) writeFileSync(path, 'a\n');
  });

  it('never goes through a file to one outside', async () => {
    const { path, outside } = await destinationOf([root, 'app.log', '..', '..', 'other.log'].join(sep), [root]);
    assert.ok(outside.length > 0 || path === join(root, 'app.log'), path);
    assert.deepEqual((await destinationOf(join(root, 'app.log'), [root])).outside, []);
    assert.equal((await destinationOf(join(root, 'app.log'), [])).outside.length, 1);
  });

  it('follows a link in a folder', async function () {
    if (process.platform === 'win32') this.skip();
    symlinkSync(other, join(root, 'link.log'));
    assert.equal((await destinationOf(join(root, 'link.log'), [root])).outside.length, 1);
  });
});
