import fc from 'fast-check';
import iconv from 'iconv-lite';
import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { logsOf } from '../../../src/cli/inputs';
import { messageOf } from '../../../src/fault';
import { compareNaturally } from '../../../src/files/natural-order';
import { UnpackedCopy } from '../../../src/files/unpacked-copy';
import { summarize } from '../../../src/ranges/summary';
import { newPlan } from '../../../src/scan/jobs';
import { LineReader } from '../../../src/scan/line-reader';
import { scan } from '../../../src/scan/scan';
import { tarOf, zipOf } from '../../support/bundles';
import { fileOf, folder, pool, regex, scanOf, summaryOf, text } from '../../support/engine';

const utf16 = (content) => Buffer.from(content, 'utf16le');
const numbered = Array.from({ length: 300_000 }, (_, i) => `item ${i}\n`).join('');

/** A zstd frame of one block that is stored as it is. */
function zstdFrame(content) {
  const header = Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0x20, content.length, 0, 0, 0]);
  header.writeUIntLE((content.length << 3) | 1, 6, 3);
  return Buffer.concat([header, Buffer.from(content)]);
}

/** Two lines, "ok" and "hit". */
const PACKED = {
  gzip: gzipSync('ok\nhit\n'),
  xz: Buffer.from('/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQAGb2sKaGl0CgAAhLa6IZbDWg8AAR8HFi64cx+2830BAAAAAARZWg==', 'base64'),
  bzip2: Buffer.from('QlpoOTFBWSZTWb0ubFEAAALBgAAQAGiEACAAIZMagwCkpDxdyRThQkL0ubFE', 'base64'),
};

describe('encodings', () => {
  const cases = {
    'UTF-16 LE without a mark': utf16('ok\nсбой\n'),
    'UTF-16 BE without a mark': utf16('ok\nсбой\n').swap16(),
    'UTF-16 with no ASCII but its line ends': utf16('всё хорошо\nсбой\n'.replace(' ', 'и')),
    'UTF-16 after a run of NULs': Buffer.concat([Buffer.alloc(1 << 20), utf16('ok\nсбой\n')]),
    'packed UTF-16 after a run of NULs': gzipSync(Buffer.concat([Buffer.alloc(3 << 20), utf16('ok\nсбой\n')])),
    'UTF-8 after a run of NULs': Buffer.concat([Buffer.alloc(4097), Buffer.from('\nсбой\n')]),
    'UTF-8 with NULs between its fields': 'a\0b\0cde\0f\0gh\nсбой\n',
  };
  for (const [name, content] of Object.entries(cases)) {
    it(`tells ${name}`, async () => assert.equal(await summaryOf(content, text('сбой')), 'Line 2'));
  }

  it('lets a byte-order mark overrule the default, but not a choice', async () => {
    assert.equal(await summaryOf('\ufeffé\n', regex('^é'), { defaultEncoding: 'windows1251' }), 'Line 1');
    assert.equal(await summaryOf('\ufeffé\n', regex('^é'), { encoding: 'windows1251' }), 'No matching lines');
  });

  it('gives notice of damaged bytes only when the criterion is not ASCII', async () => {
    const latin = Buffer.from('café\n', 'latin1');
    assert.match((await scanOf(latin, text('é'))).notices[0], /not valid UTF-8/);
    assert.deepEqual((await scanOf(latin, text('caf'))).notices, []);
  });

  it('names the likeliest encoding of damaged bytes', async () => {
    const bytes = iconv.encode('начало работы службы\nсбой при чтении файла настроек\n'.repeat(3), 'windows1251');
    assert.match((await scanOf(bytes, text('сбой'))).notices[0], /--encoding windows1251/);
  });

  it('gives notice of another encoding far into a log', async () => {
    for (const parts of [
      [Buffer.from(numbered), utf16('a hit\r\n')],
      [utf16(`\ufeff${numbered}`), Buffer.from('a late hit\r\n')],
    ]) {
      assert.match((await scanOf(Buffer.concat(parts), text('hit'))).notices[0], /mixes encodings/);
    }
  });

  it('reads past a byte-order mark on any line, and bold by backspace', async () =>
    assert.equal(await summaryOf('a\n\ufeffhit\nh\bh_\bit\n', regex('^hit')), 'Lines 2-3'));

  it('refuses UTF-32', () =>
    assert.rejects(scanOf(Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]), text('a')), /UTF-32/));
});

describe('archives', () => {
  it('reads several gzip members, and several zstd frames', async () => {
    for (const pack of [gzipSync, zstdFrame]) {
      assert.equal(await summaryOf(Buffer.concat([pack('a\nhi'), pack('t\nb\nhit')]), text('hit')), 'Lines 2, 4');
    }
  });

  it('keeps every whole line of a cut-off archive, and marks the result incomplete', async () => {
    assert.equal(
      await summaryOf(gzipSync('hit\nhit\nhi', { level: 0 }).subarray(0, -9), text('h')),
      'Lines 1-2 (incomplete)',
    );
    assert.equal(await summaryOf(gzipSync(numbered).subarray(0, -4), text('item')), 'Lines 1-300000 (incomplete)');
    assert.equal(
      await summaryOf(Buffer.concat([zstdFrame('hit\n'), zstdFrame('more\n').subarray(0, -2)]), text('hit')),
      'Line 1 (incomplete)',
    );
  });

  for (const [name, packed] of Object.entries(PACKED)) {
    it(`reads several streams of ${name}, and names one that is cut off`, async () => {
      assert.equal(await summaryOf(Buffer.concat([packed, packed]), text('hit')), 'Lines 2, 4');
      const { ranges, incomplete } = await scanOf(Buffer.concat([packed, packed.subarray(0, 12)]), text('hit'));
      assert.deepEqual([summarize(ranges), incomplete], ['Line 2', `The ${name} archive is cut off.`]);
    });
  }

  it('keeps the lines of gzip with bytes after it, and minds no padding', async () => {
    assert.equal(
      await summaryOf(Buffer.concat([PACKED.gzip, Buffer.from('junk')]), text('hit')),
      'Line 2 (incomplete)',
    );
    assert.equal(await summaryOf(Buffer.concat([PACKED.gzip, Buffer.alloc(99)]), text('hit')), 'Line 2');
  });

  it('gives lines or a named fault, whatever is damaged in gzip, zip or tar', () => {
    const files = [
      ['a', 'hit\n'.repeat(9)],
      ['b', PACKED.gzip],
    ];
    const whole = fc.constantFrom(PACKED.gzip, zipOf(...files), tarOf(...files), gzipSync(tarOf(...files)));
    const isNamed = (message) => assert.match(message ?? 'member', /archive|member|bundle|encoding/);
    return fc.assert(
      fc.asyncProperty(
        whole,
        fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 3 }),
        fc.option(fc.nat()),
        async (bytes, changes, cut) => {
          const memory = Buffer.from(bytes.subarray(0, cut === null ? undefined : 1 + (cut % bytes.length)));
          for (const [at, byte] of changes) memory[at % memory.length] = byte;
          for await (const { source, fault } of logsOf(fileOf(memory))) {
            isNamed(
              fault?.message ?? (await scan(pool, source, text('hit')).then(({ incomplete }) => incomplete, messageOf)),
            );
          }
        },
      ),
    );
  });

  it('reports damage', async () => {
    const damaged = gzipSync(numbered);
    damaged[damaged.length - 6] ^= 1;
    assert.match((await scanOf(damaged, text('a'))).incomplete, /gzip archive is damaged/);
    assert.match(
      (await scanOf(Buffer.concat([zstdFrame('hit\n'), Buffer.from('not a frame at all')]), text('a'))).incomplete,
      /zstd archive is damaged/,
    );
  });

  it('refuses other archives by name', async () => {
    const openings = {
      '7z': '7z\xbc\xaf\x27\x1c',
      lz4: '\x04\x22\x4d\x18',
      lzma: `\x5d\0\0\x80\0${'\xff'.repeat(8)}\0`,
      '.Z': '\x1f\x9d\x90',
    };
    for (const [name, opening] of Object.entries(openings)) {
      await assert.rejects(scanOf(Buffer.from(opening, 'latin1'), text('a')), new RegExp(name));
    }
  });

  it('reads lines back from a copy that has no name on disk', async () => {
    const space = { folder: join(folder, 'unpacked'), limit: () => Infinity, used: 0 };
    const source = { path: fileOf(gzipSync(numbered)), copy: new UnpackedCopy(space) };
    const found = await scan(pool, source, text('item 299998'));
    assert.deepEqual(await new LineReader(pool, source, found, newPlan(text(''))).read([...found.ranges], 50), [
      { line: 299_999, text: 'item 299998' },
    ]);
    assert.equal(space.used, numbered.length);
    // Windows may list a deleted file until it is closed.
    if (process.platform !== 'win32') assert.deepEqual(readdirSync(space.folder), []);
    await source.copy.close();
    assert.deepEqual([readdirSync(space.folder), space.used], [[], 0]);
  });

  it('copies a little to a nearly full disk, but never fills it', async () => {
    const space = { folder, limit: () => Infinity, used: 0, free: async () => 3e6 - space.used };
    for (const [content, incomplete] of [
      ['a\n', /^undefined$/],
      [numbered, /nearly full/],
    ]) {
      const copy = new UnpackedCopy(space);
      assert.match(
        String((await scan(pool, { path: fileOf(gzipSync(content)), copy }, text('a'))).incomplete),
        incomplete,
      );
      assert.ok(space.used <= 1.5e6);
      await copy.close();
    }
  });

  it('stops unpacking at the limit, and keeps what it found', async () => {
    const copy = new UnpackedCopy({ folder, limit: () => 2 ** 21, used: 0 });
    const found = await scan(pool, { path: fileOf(gzipSync(numbered)), copy }, text('item'));
    assert.match(found.incomplete, /limit of .* GiB/);
    assert.ok(found.ranges.lineCount > 0 && found.ranges.lineCount === found.totalLines);
    await copy.close();
  });
});

it('sorts a rotated set in natural order', () => {
  assert.deepEqual(['a.log.10.gz', 'a.log.2.gz', 'a.log', 'a.log.1'].sort(compareNaturally), [
    'a.log',
    'a.log.1',
    'a.log.2.gz',
    'a.log.10.gz',
  ]);
});
