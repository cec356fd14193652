import fc from 'fast-check';
import assert from 'node:assert/strict';
import { matchesGlob } from '../../../src/files/glob';
import { learnLayout } from '../../../src/logs/learn';
import { rowAt } from '../../../src/logs/table';
import { readTimestamp } from '../../../src/logs/time/timestamp';
import { sampleRecord } from '../../support/arbitraries';
import { query, scanOf, summaryOf } from '../../support/engine';
import { readingsOf } from '../../support/reference';

const T = '2024-05-02 08:00:00';
const logOf = (...lines) => `${lines.join('\n')}\n`;

describe('the records of a log', () => {
  const cases = {
    'a level of its own starts one': [
      'level:error',
      'Lines 2-3',
      `${T} INFO up`,
      '[ERROR] it broke',
      'badly',
      'INFO: on',
    ],
    'a trace starts none': [
      'level:warn',
      'Lines 1-5',
      `${T} WARN x`,
      'Error: a',
      'Caused by: ERROR: b',
      'KeyError: c',
      '    ERROR 4',
    ],
    'a logger may be called like a level': [
      'level:error',
      'Line 3',
      `${T} - error - INFO - a`,
      `${T} - Shop - WARNING - b`,
      `${T} - alert - ERROR - c`,
    ],
    'a column makes a level of an everyday word': [
      'level:error',
      'Line 4',
      `${T} INFO a`,
      `${T} DEBUG b`,
      `${T} INFO c`,
      `${T} FAIL d`,
    ],
    'a repeated message makes no column': [
      'level:error',
      'Line 4',
      ...Array(3).fill(`${T} Found ERROR rows`),
      `${T} ERROR d`,
    ],
    'each plain line of syslog is one': [
      'level:error',
      'Lines 1-2',
      'May  2 08:00:00 h a[1]: error: x',
      'May  2 08:00:00 h a[1]: \tat a.B.c(B.java:1)',
      'May  2 08:00:00 h a[1]: closed',
    ],
    'a message in a wrapper keeps its lines': [
      'level:error',
      'Lines 1-2',
      `db-1  | ${T} ERROR the query was`,
      'db-1  | select 1',
      `db-1  | ${T} INFO on`,
    ],
    'wrappers nest': [
      'level:warn .n=2',
      'Line 2',
      ...['info', 'warn'].map(
        (level, i) => `[pod/a/b] 2024-05-02T08:00:00.000000001Z {"level":"${level}","n":${i + 1}}`,
      ),
    ],
    'a table may end in empty columns': ['.status>=500', 'Line 3', 'time,status,,', `${T},200,,`, `${T},503,,`],
    'all lines may be indented': ['level:warn', 'Line 2', `    ${T} INFO a`, `    ${T} WARN b`],
    'a level may be padded to eight': ['level:info', 'Line 2', 'CRITICAL a', '    INFO b', ' WARNING c'],
    'an indented object has its fields on all its lines': [
      '.user.id=2',
      'Lines 8-13',
      JSON.stringify(
        [1, 2].map((id) => ({ level: 'info', user: { id } })),
        null,
        2,
      ),
    ],
    'objects may be inside another': [
      'level:error',
      'Lines 6-8',
      JSON.stringify({ events: [{ level: 'info' }, { level: 'error' }] }, null, 4),
    ],
    'a date may have a column of its own': [
      'time:2024-05-02T08:01 .sc-status=500',
      'Line 4',
      '#Software: IIS',
      '#Fields: date time sc-status',
      `${T} 500`,
      '2024-05-02 08:01:00 500',
    ],
    'a row may have one cell more than its header': [
      'level:error',
      'Lines 2-3',
      'Level,Date and Time,Source',
      'Error,5/2/2024 8:00:00 AM,Disk,"bad',
      'block"',
      'Information,5/2/2024 8:00:01 AM,Disk,ok',
    ],
    'a header row may come again': ['level:error', 'Lines 2, 4', 'level|text', 'error|a', 'level|text', 'error|b'],
    'a sentence with a comma is no header row': [
      'level:warn',
      'Line 3',
      'Starting, please wait',
      `${T},120 INFO a`,
      `${T},130 WARN b`,
    ],
    'the time may be inside a sentence': [
      'time:08:01',
      'Line 2',
      `Backup of shop ended at ${T}`,
      'Backup of mail ended at 2024-05-02 08:01:00',
    ],
  };
  for (const [name, [pattern, expected, ...lines]] of Object.entries(cases)) {
    it(name, async () => assert.equal(await summaryOf(logOf(...lines), query(pattern)), expected));
  }

  it('are none in an empty file', async () =>
    assert.equal(await summaryOf('', query('level:error time:10:00')), 'No matching lines'));
});

describe('what was understood', () => {
  const gapsOf = async (pattern, ...lines) =>
    (await scanOf(logOf(...lines), query(pattern), { segmentBytes: 30 })).gaps;

  it('counts the records without a level or a time, if the answer depends on them', async () => {
    const lines = [`${T} INFO a`, `${T} b`, '\tat c', 'WARN: d'];
    assert.deepEqual(await gapsOf('level:info', ...lines), ['1 of 3 records has no level.']);
    assert.match((await gapsOf('time:08:00', ...lines)).join(), /^1 of 3 records has no time/);
    assert.deepEqual(await gapsOf('a', ...lines), []);
  });

  it('tells of a log that is mostly unread', async () =>
    assert.match(
      (await gapsOf('level:error', 'INFO: a', ...Array(20).fill('#7 oops'))).join(),
      /^20 lines have no header/,
    ));

  it('names an unclear zone only to a query with a zone', async () => {
    assert.match((await gapsOf('time:08:00Z', `${T} CST a`)).join(), /CST/);
    assert.deepEqual(await gapsOf('time:08:00', `${T} CST a`), []);
  });

  it('names the layout', () =>
    assert.equal(learnLayout(['May  2 08:00:00 h a[1]: {"level":"info"}']).name, 'syslog around JSON'));
});

describe('a taught layout', () => {
  const log = logOf(`till 4 says e at ${T} ~ no paper`, 'open the lid', `till 4 says i at 2024-05-02 08:01:00 ~ ok`);
  const layout = String.raw`^till \d+ says (?<level>\w) at (?<time>.*) ~ (?<message>.*)`;

  it('is pointed to by the error for a log with no levels', () =>
    assert.rejects(scanOf(log, query('level:error')), /lineRanges\.layouts.*--layout/));
  it('gives levels and times', async () =>
    assert.equal(await summaryOf(log, query('level:error time:08:00', { layout })), 'Lines 1-2'));

  it('is refused with the cause', async () => {
    await assert.rejects(scanOf(log, query('a', { layout: '(?<level>[' })), /layout is not valid/);
    await assert.rejects(scanOf(log, query('a', { layout: 'till' })), /needs a group/);
  });

  it('is watched like any regex', async () => {
    const found = await scanOf(`E\n${'a'.repeat(60)}!\n`, query('level:error', { layout: '^(?<level>E|(a+)+$)' }));
    assert.match(found.incomplete, /no progress for 5 s on line 2/);
  });

  it('is for the files that match a glob', () => {
    const paths = ['/var/.log/till-4.log', '../till-4.log', '/var/shop.log'];
    assert.deepEqual(
      paths.map((path) => matchesGlob(path, 'till-*.log')),
      [true, true, false],
    );
    assert.deepEqual(
      paths.map((path) => matchesGlob(path, 'var/*.log')),
      [false, false, true],
    );
  });
});

describe('reading any text', () => {
  const damaged = fc
    .tuple(sampleRecord, fc.nat(120), fc.nat(5), fc.string({ unit: fc.constantFrom(...'"[]{}()\\,:|=\t 9Eé\0') }))
    .map(([text, at, cut, noise]) => text.slice(0, at) + noise + text.slice(at + cut));

  it('finds only a time and a message that the text has', () =>
    fc.assert(
      fc.property(fc.array(damaged, { maxLength: 8 }), (records) => {
        const lines = records.join('\n').split('\n');
        for (const [i, { level, stamp, message, messageAt, members, names }] of readingsOf(lines).entries()) {
          assert.ok(level === undefined || (level >= 0 && level <= 6));
          assert.ok(stamp === undefined || Number.isFinite(readTimestamp(stamp).clock), stamp);
          if (members || /JSON|CRI|util|[CT]SV/.test(names.join()) || lines[i].includes('{')) continue;
          assert.ok(lines[i].includes(stamp ?? '') && lines[i].startsWith(message, messageAt), lines[i]);
        }
      }),
    ));

  it('finds the cells that were written', () =>
    fc.assert(
      fc.property(fc.array(fc.string({ unit: fc.constantFrom(...'a,"\n ') }), { minLength: 1 }), (cells) => {
        const lines = cells
          .map((cell) => `"${cell.replaceAll('"', '""')}"`)
          .join()
          .split('\n');
        assert.deepEqual(rowAt(lines[0], ',', (count) => lines[count], Infinity).cells, cells);
      }),
    ));

  // A cost that grew with the square of the length would not end.
  it('ends on long hostile lines', () => {
    for (const unit of [
      '[',
      '"',
      '\\"',
      'a=',
      'a="',
      '{"a":',
      ' ',
      'a.',
      '1:',
      'a ',
      ',',
      '<1>',
      '\t',
      '(',
      'a | ',
      '[a] ',
      'A',
      '"",',
    ]) {
      for (const opening of ['', `${T} `, `${T} INFO `, '{"a":"', 'level=info ', 'W/a: ']) {
        const line = opening + unit.repeat(300_000 / unit.length);
        for (const header of [[], ['time,level', `${T},info`]]) {
          assert.equal(typeof readingsOf([...header, line]).at(-1).message, 'string');
        }
      }
    }
  });
});
