import fc from 'fast-check';
import assert from 'node:assert/strict';
import { EVERY_LINE } from '../../../src/criteria/criterion';
import { readQuotes, shownQuotes } from '../../../src/reports/quotes';
import { KEY_FORMATS } from '../../../src/reports/secrets/key-formats';
import { HIDDEN, Redactor } from '../../../src/reports/secrets/redactor';
import { newPlan } from '../../../src/scan/jobs';
import { LineReader } from '../../../src/scan/line-reader';
import { scan } from '../../../src/scan/scan';
import { fileOf, pool } from '../../support/engine';

function finished(text) {
  const redactor = new Redactor(true);
  return redactor.finish(redactor.hide(text));
}
const hide = (text) => finished(text).text;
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
    '["deploy", "--password", "«two-and-two»", "--port", "4"]',
    '{"name": "DB_PASSWORD", "value": "«two-and-two»"}',
    "[('X-Api-Key', '«k9k9k9k9»'), ('Accept', 'text/html')]",
    '<password>«two-and-two»</password>',
    'clientSecret=«k9k9k9k9» dbPasswordProd=«j8j8j8j8»',
    'password          : «two-and-two»',
    String.raw`{\x22password\x22:\x22«two-and-two»\x22}`,
    'body=%7B%22token%22%3A%22«k9k9k9k9»%22%7D',
    String.raw`first\n«ghp_${FILL}»`,
    'password=«k9k9-j8j8»\nretrying with «k9k9-j8j8»',
    '<entry key="client.secret">«two-and-two»</entry>',
    '<input type="password" value="«two-and-two»">',
    '["password"]=> string(11) "«two-and-two»"',
    'password&#34;:&#x22;«two-and-two»&#x22;',
    String.raw`form-data; name="password"\r\n\r\n«two-and-two»\r\n`,
    'keytool -storepass «two-and-two» -list',
    'GITHUB_PAT=«k9k9k9k9»',
    'ldapsearch -D cn=ann -w «two-and-two»',
    '[0 192.0.2.7:4100] "AUTH" "«two-and-two»"',
    'token_type=Bearer expires_in=3600 password=«two»',
    'credentials: NoCredentialProviders, pwd=«two»',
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
      'could not refresh token: timeout',
      "Unexpected token: ']'",
      '--- PASS: TestCart (0.01s)',
      'src/views/home/list.tsx',
    ];
    assert.deepEqual(kept.map(hide), kept);
  });

  it('hides the example of each format of key', () => {
    const fills = { '': 'aB3', x: '9f2c', X: 'A2' };
    for (const { name, example } of KEY_FORMATS) {
      const key = example.replace(/\{([xX]?)(\d+)\}/g, (_, kind, count) => fills[kind].repeat(+count).slice(0, +count));
      assert.ok(!hide(`got ${key} back`).includes(key.slice(-10)), name);
    }
  });

  it('counts values, not places', () => assert.match(finished('token=k9k9k9k9 '.repeat(5)).note, /\b1 value/));

  it('hides a value, and only that, under any secret name in any spelling', () => {
    const name = fc.constantFrom('password', 'apiKey', 'CLIENT_SECRET', 'db.passwd', 'access-token');
    const form = fc.constantFrom('N=V', 'N: V', '"N" : "V"', '--N V', '<N>V</N>', "('N', 'V')", '\\"N\\":\\"V\\"');
    const value = fc.stringMatching(/^[a-z]{2}\d[A-Z]\d[a-zA-Z\d]{4,20}$/);
    const property = fc.property(name, form, value, (name, form, value) => {
      const line = (shown) => `step 4 ${form.replace(/[NV]/g, (part) => (part === 'N' ? name : shown))} ; done`;
      assert.equal(hide(line(value)), line(HIDDEN));
    });
    fc.assert(property);
  });

  it('hides before it cuts, and a key on several lines', async () => {
    const key = ['-----BEGIN PRIVATE KEY-----', FILL, 'c2hvcnQgZW5kaW5n', '-----END PRIVATE KEY-----', 'done'];
    const path = fileOf(`${'x '.repeat(10)}postgres://ann:hunter22hunter22@db\n${key.join('\n')}\n`);
    const reader = new LineReader(pool, { path }, await scan(pool, { path }, EVERY_LINE), newPlan(EVERY_LINE));
    const redactor = new Redactor(true);
    const shown = shownQuotes((await readQuotes(reader, [{ first: 1, last: 6 }], redactor))[0], redactor, 44)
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
    for (const piece of pieces) {
      assert.ok(hide(`${piece.repeat(16_000 / piece.length)}\n\nthe end`).endsWith('\nthe end'), piece);
    }
  });
});
