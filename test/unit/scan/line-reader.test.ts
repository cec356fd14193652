import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { replaceFile } from '../../../src/files/replace-file';
import { newPlan } from '../../../src/scan/jobs';
import { highlight, LineReader } from '../../../src/scan/line-reader';
import { scan } from '../../../src/scan/scan';
import { fileOf, pool, query, text } from '../../support/engine';

async function readerOf(content, search) {
  const path = fileOf(content);
  const found = await scan(pool, { path }, search);
  return { path, found, reader: new LineReader(pool, { path }, found, newPlan(search)) };
}

describe('reading lines back', () => {
  it('cuts a long line around its match, and says how long it is', async () => {
    const { reader, found } = await readerOf(`${'x'.repeat(3e6)}hit${'y'.repeat(3e6)}\n`, text('hit'));
    const [{ text: shown, fullLength }] = await reader.read([...found.ranges], 40);
    assert.match(shown, /^…x{2}hity{35}…$/);
    assert.equal(fullLength, 6_000_003);
  });

  it('keeps a match at the end of a long line near the start of what is shown', async () => {
    const { reader, found } = await readerOf(`ok\n${'\0'.repeat(2e6)}first hit\n`, text('first'));
    const [{ text: shown }] = await reader.read([...found.ranges], 5000);
    assert.equal(shown, `…${'\0'.repeat(40)}first hit`);
  });

  it('gives a stack trace the time of its record', async () => {
    const { reader } = await readerOf('2024-03-01 10:00:00 a\n\tat b\n2024-03-01 10:00:07 c\n\tat d\n', text(''));
    assert.equal((await reader.timeSpans([{ first: 2, last: 4 }]))[0], '2024-03-01 10:00:00 to 2024-03-01 10:00:07');
  });

  it('refuses to show lines of a file that has been rewritten', async () => {
    const { reader, path } = await readerOf('one\ntwo\n', text('two'));
    writeFileSync(path, 'three\nfour\n');
    await assert.rejects(reader.read([{ first: 2, last: 2 }], 100), /has changed/);
  });

  it('saves the lines whole, as UTF-8, and never over the log', async () => {
    const { reader, found, path } = await readerOf(
      Buffer.from('\ufeffhit é\r\nok\r\n\x1b[1mhit', 'utf16le'),
      text('hit'),
    );
    const save = (target) => replaceFile(target, [path], (draft) => reader.save(found.ranges, draft));
    await save(`${path}.out`);
    assert.equal(readFileSync(`${path}.out`, 'utf8'), 'hit é\n\x1b[1mhit\n');
    await assert.rejects(save(path), /scanned log/);
  });

  it('highlights what is sought, at its place among escape sequences', async () => {
    const spans = await highlight(pool, newPlan(query('café NOT ok')), ['\x1b[1mca\x1b[0mfe\u0301\x1b[0m ok', 'ok']);
    assert.deepEqual(spans, [[[4, 13]], []]);
  });
});
