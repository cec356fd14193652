import assert from 'node:assert/strict';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { workspace } from 'vscode';
import { rangeSetOf } from '../../src/ranges/builder';
import { summarize } from '../../src/ranges/summary';
import { run, startEachTestAfresh, write } from './host';

const pieces = fc.constantFrom(
  '\n',
  '\r\n',
  '\r',
  '\r\r\n',
  'hit',
  'сбой',
  ' ',
  '\u2028',
  '\u2029',
  '\u0085',
  '\f',
  '\v',
  '\x1b[0m',
  '上',
);
const logs = fc
  .sample(fc.array(pieces, { minLength: 50, maxLength: 400, size: 'max' }), { seed: 1, numRuns: 6 })
  .map((parts) => parts.join(''));

describe('our line numbers are those of the editor', () => {
  startEachTestAfresh();

  for (const encoding of ['utf8', 'utf16le', 'utf16be', 'windows1251', 'shiftjis']) {
    it(`in ${encoding}, with mixed line ends`, async () => {
      for (const [i, log] of logs.entries()) {
        const uri = write(`${i}.log`, iconv.encode(log, encoding, { addBOM: encoding.startsWith('utf') }));
        const document = await workspace.openTextDocument(uri, { encoding });
        const rows = Array.from({ length: document.lineCount }, (_, row) => document.lineAt(row).text);
        const expected = rangeSetOf(
          rows.flatMap((text, row) => (text.includes('сбой') ? { first: row + 1, last: row + 1 } : [])),
        );
        const { summary, totalLines } = await run('scan', { pattern: 'сбой', uri });
        assert.deepEqual([summary, totalLines], [summarize(expected), rows.length - (rows.at(-1) === '' ? 1 : 0)]);
      }
    });
  }
});
