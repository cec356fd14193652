import fc from 'fast-check';
import assert from 'node:assert/strict';
import { EVERY_LINE } from '../../../src/criteria/criterion';
import { readHidden } from '../../../src/reports/evidence';
import { HIDDEN, Redactor } from '../../../src/reports/secrets';
import { newPlan } from '../../../src/scan/jobs';
import { LineReader } from '../../../src/scan/line-reader';
import { scan } from '../../../src/scan/scan';
import { fileOf, pool } from '../../support/engine';

const hide = (text) => new Redactor(true).hide(text);
const FILL = 'aB3'.repeat(12);

describe('hiding secrets', () => {
  // What is to be hidden stands between « and ».
  const secrets = [
    'sent Bearer «a1b2.c3d4» again',
    `got «eyJ${FILL}.e30.${FILL}»`,
    'Authorization: Basic «YW5uOnB3»',
    'Set-Cookie: «sid=41; Path=/»',
    'postgres://ann:«p@ss»@db:5432/shop',
    'GET /pay?id=4&api_key=«k9»&page=2',
    'run --db-password «two» --port 4',
    'Server=db;Pwd=«two»;Port=4',
    '{"secret":"«two words»","id":4}',
    String.raw`{"log":"{\"token\":\"«two»\"}"}`,
    `using «ghp_${FILL}» and «AKIA${'A1'.repeat(8)}»`,
    `-----BEGIN RSA PRIVATE KEY-----«${FILL}»-----END RSA PRIVATE KEY-----`,
    'mail to «ann@example.org» failed',
    String.raw`/home/«ann»/a and C:\Users\«Ann Lee»\b`,
  ];
  for (const marked of secrets) {
    it(`hides ${marked.slice(0, 50)}`, () =>
      assert.equal(hide(marked.replace(/[«»]/g, '')), marked.replace(/«.*?»/g, HIDDEN)));
  }

  it('keeps what a reader needs', () => {
    const kept = [
      'request_id=5b1e0c52-7a10-4c6e-9d21-0f3a6b7c8d90 from 192.0.2.7:443',
      `commit ${'9f2c'.repeat(10)} of shop@1.4.2`,
      'the password is too short, token_count=41',
      'bad token: it has expired',
    ];
    assert.deepEqual(kept.map(hide), kept);
  });

  it('hides before it cuts, and a key on several lines', async () => {
    const key = ['-----BEGIN PRIVATE KEY-----', FILL, 'c2hvcnQgZW5kaW5n', '-----END PRIVATE KEY-----', 'done'];
    const path = fileOf(`${'x '.repeat(10)}postgres://ann:hunter22hunter22@db\n${key.join('\n')}\n`);
    const reader = new LineReader(pool, { path }, await scan(pool, { path }, EVERY_LINE), newPlan(EVERY_LINE));
    const shown = (await readHidden(reader, [{ first: 1, last: 6 }], new Redactor(true), 44))
      .map((line) => line.text)
      .join('\n');
    assert.doesNotMatch(shown, /hunter|aB3|c2hv/);
    assert.match(shown, /\ndone$/);
  });

  it('keeps the lines of any text, and ends on hostile ones', () => {
    const pieces = [
      'password',
      '=',
      ':',
      '"',
      '\\"',
      ' ',
      '://',
      '@',
      'a.',
      'eyJ',
      '-',
      '/home/',
      'cookie: ',
      'Bearer ',
      'mysql ',
    ];
    fc.assert(
      fc.property(
        fc.array(fc.constantFrom(...pieces, '\n'), { maxLength: 30, size: 'max' }),
        (parts) => hide(parts.join('')).split('\n').length === parts.join('').split('\n').length,
      ),
    );
    for (const piece of pieces) assert.equal(typeof hide(piece.repeat(16_000 / piece.length)), 'string');
  });
});
