import fc from 'fast-check';
import iconv from 'iconv-lite';
import assert from 'node:assert/strict';
import { appendFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { ownThreadFor } from '../../../src/cli/own-thread';
import { newPlan } from '../../../src/scan/jobs';
import { LineReader } from '../../../src/scan/line-reader';
import { Pool } from '../../../src/scan/pool';
import { scan } from '../../../src/scan/scan';
import {
  anyLog,
  evenLog,
  longLog,
  querySearch,
  recordLog,
  regexSearch,
  sizes,
  textSearch,
  wordsSearch,
} from '../../support/arbitraries';
import { fileOf, inChunks, pool, query, scanOf, text } from '../../support/engine';
import { decodeDamaged, numbersOf, referenceLines, referenceScan } from '../../support/reference';

const forAll = (...args) => fc.assert(fc.asyncProperty(...args));

async function agrees(scanning, decoded, search, reach) {
  const found = await scanning.catch((error) => {
    // A log without levels or times is refused, which is tested apart.
    fc.pre(!/were recognised|have no dates|date-order/.test(error.message));
    throw error;
  });
  assert.equal(found.incomplete, undefined);
  assert.equal(found.totalLines, referenceLines(decoded).length);
  assert.deepEqual(numbersOf(found.ranges), referenceScan(decoded, search, reach));
  return found;
}

describe('the engine equals the reference scan', () => {
  const kinds = {
    text: [anyLog, textSearch],
    regexes: [anyLog, regexSearch],
    'many words': [anyLog, wordsSearch],
    'long blocks': [longLog, fc.oneof(textSearch, wordsSearch)],
    queries: [recordLog, querySearch],
  };
  for (const [name, [logs, searches]] of Object.entries(kinds)) {
    it(`for ${name}, at any block and segment size`, () =>
      forAll(logs, searches, sizes, (log, search, options) =>
        agrees(scanOf(log, search, { ...options, encoding: 'utf8' }), log, search, options.reach).then(() => true),
      ));
  }

  it('for levels and times, where lines differ only in their clocks', () =>
    forAll(evenLog, querySearch, (log, search) => agrees(scanOf(log, search), log, search).then(() => true)));

  it('on the main thread of the command line, alone or beside workers', async () => {
    const mixed = new Pool({ threads: 2, own: ownThreadFor(text('')) });
    await agrees(scan(mixed, { path: fileOf('a\nb') }, text('b')), 'a\nb', text('b'));
    assert.equal(mixed.threadCount, 1);
    await forAll(recordLog, textSearch, sizes, (log, search, options) =>
      agrees(scan(mixed, { path: fileOf(log) }, search, options), log, search).then(() => true),
    );
    assert.equal(mixed.threadCount, 2);
    assert.equal(ownThreadFor(query('a OR /b+/')), undefined);
    await mixed.end();
  });

  it('with the summaries of an earlier scan, also of a log that has grown since', () =>
    forAll(fc.oneof(recordLog, evenLog), querySearch, sizes, fc.nat(), async (log, search, sized, cut) => {
      const [options, bytes] = [{ ...sized, summarise: true }, Buffer.from(log)];
      const length = cut % 2 ? bytes.length : cut % (bytes.length + 1);
      const path = fileOf(bytes.subarray(0, length));
      const known = await scan(pool, { path }, text(''), options);
      if (length < bytes.length) appendFileSync(path, bytes.subarray(length));
      await agrees(scan(pool, { path }, search, { ...options, known }), log, search, options.reach);
    }));

  it('in any encoding', () =>
    forAll(
      anyLog,
      textSearch,
      sizes,
      fc.constantFrom('utf16le', 'utf16be', 'shiftjis', 'windows1251', 'gb18030'),
      async (log, search, options, encoding) => {
        const bytes = iconv.encode(log, encoding, { addBOM: encoding.startsWith('utf') });
        await agrees(scanOf(bytes, search, { ...options, encoding }), iconv.decode(bytes, encoding), search);
      },
    ));

  it('with damaged bytes', () =>
    forAll(
      anyLog,
      fc.array(fc.tuple(fc.nat(), fc.integer({ min: 0x80, max: 0xff }))),
      textSearch,
      sizes,
      async (log, damage, search, options) => {
        const bytes = Buffer.from(`start ${log}.`);
        for (const [at, byte] of damage) bytes[6 + (at % (bytes.length - 6))] = byte;
        await agrees(scanOf(bytes, search, { ...options, encoding: 'utf8' }), decodeDamaged(bytes), search);
      },
    ));

  it('through a pipe, packed or not, in chunks of any size', () =>
    forAll(
      recordLog,
      querySearch,
      sizes,
      fc.integer({ min: 1, max: 500 }),
      fc.boolean(),
      fc.constantFrom('utf8', 'utf16le'),
      async (log, search, options, size, packed, encoding) => {
        const bytes = Buffer.from(`\ufeff${log}`, encoding);
        await agrees(
          scan(pool, { chunks: inChunks(packed ? gzipSync(bytes) : bytes, size) }, search, options),
          log,
          search,
          options.reach,
        );
      },
    ));

  it('while following, wherever the writes are split', () =>
    forAll(
      recordLog,
      querySearch,
      sizes,
      fc.array(fc.integer({ min: 1, max: 200 }), { maxLength: 6 }),
      fc.constantFrom('utf8', 'utf16le'),
      async (log, search, options, lengths, encoding) => {
        let rest = Buffer.from(`\ufeff${log}`, encoding);
        const path = fileOf('');
        let resume;
        for (const length of lengths) {
          appendFileSync(path, rest.subarray(0, length));
          rest = rest.subarray(length);
          resume = await scan(pool, { path }, search, { ...options, resume }).catch(() => resume);
        }
        appendFileSync(path, rest);
        await agrees(scan(pool, { path }, search, { ...options, resume }), log, search, options.reach);
      },
    ));

  it('when lines are read back', () =>
    forAll(anyLog, sizes, fc.nat(70), fc.nat(20), async (log, options, start, length) => {
      const path = fileOf(log);
      const reader = new LineReader(
        pool,
        { path },
        await scan(pool, { path }, text(''), { ...options, encoding: 'utf8' }),
        newPlan(text('')),
      );
      const shown = await reader.read([{ first: start + 1, last: start + 1 + length }], 5000);
      const lines = referenceLines(log).map((each, i) => ({ line: i + 1, text: each }));
      assert.deepEqual(shown, lines.slice(start, start + 1 + length));
    }));

  it('with the linear-time engine in place of V8', async () => {
    const property = fc.asyncProperty(anyLog, regexSearch, async (log, search) => {
      const job = {
        kind: 'scan',
        plan: newPlan(search, { linear: true }),
        encoding: { name: 'utf8' },
        layout: {},
        above: {},
        mostLines: Infinity,
      };
      const memory = Buffer.from(`${log}\n`);
      const { edges } = await pool.run({
        ...job,
        extent: { bytes: { memory, offset: 0 }, start: 0, end: memory.length },
      });
      const runs = Array.from({ length: edges.length / 2 }, (_, i) => ({
        first: edges[2 * i] + 1,
        last: edges[2 * i + 1],
      }));
      assert.deepEqual(numbersOf(runs), referenceScan(`${log}\n`, search));
    });
    await fc.assert(property, { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 5) });
  });
});
