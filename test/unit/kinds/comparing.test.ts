import assert from 'node:assert/strict';
import { cliAmong } from '../../support/cli';

const stamped = (...lines) =>
  lines.map((line) => (/^[A-Z]{4,5} /.test(line) ? `10:00:00 ${line}\n` : `${line}\n`)).join('');
const newIn = (good, bad) => cliAmong({ good, bad })('--new-since', 'good', '', 'bad').stdout.trim();
const wordFor = (n) => String(n).replace(/\d/g, (digit) => 'ghjklmnpqr'[digit]);

describe('a comparison with a good run', () => {
  it('sees lines with no header, and indented ones', () => {
    const good = stamped('INFO up', '  pool is warm', 'INFO down');
    assert.equal(
      newIn(good, stamped('INFO up', '  pool is warm', '  pool is gone', 'no tty', 'INFO down')),
      'Lines 3-4',
    );
  });

  it('gives a new record whole, and no frame of an old one', () => {
    const good = stamped('WARN slow', 'a.BException: x', '\tat a.B.c(B.java:1)', 'INFO up', '  see the manual');
    const bad = stamped('WARN slow', 'a.BException: x', '\tat a.B.other(B.java:9)', 'ERROR gone', '  see the manual');
    assert.equal(newIn(good, bad), 'Lines 4-5');
  });

  it('lets no new failures make a value of each other', () => {
    const failures = (...names) => stamped(...names.map((name) => `ERROR no route to ${name}`));
    assert.equal(newIn(failures('mail'), failures('bank', 'mail', 'till', 'stock', 'vault')), 'Lines 1, 3-5');
  });

  it('knows a place that takes many values in the good run', () => {
    const mails = (...names) => stamped(...names.map((name) => `INFO mail for ${name} was sent`));
    assert.equal(newIn(mails('ann', 'bob', 'cy', 'di'), mails('eli', 'nobody', 'failed')), 'Line 3');
  });

  it('finds the one new line among more kinds than a table holds', () => {
    const flood = Array.from({ length: 9000 }, (_, i) => `ERROR ${wordFor(i)}ed ${wordFor(i + 7)}ing`);
    assert.equal(newIn(stamped(...flood), stamped(...flood.toSpliced(8000, 0, 'ERROR roofing leaked'))), 'Line 8001');
  });
});
