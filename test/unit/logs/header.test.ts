import assert from 'node:assert/strict';
import { Field } from '../../../src/logs/fields/field';
import { LEVELS } from '../../../src/logs/levels';
import { readTimestamp } from '../../../src/logs/time/timestamp';
import { TIMESTAMP_FORMATS } from '../../../src/logs/time/timestamp-formats';
import { readingsOf } from '../../support/reference';

const timeOf = (line) => readTimestamp(readingsOf([line])[0].stamp ?? '');

/** For each format: a line from 1 March at 22:05:07. */
const EXAMPLES = {
  'ISO 8601': '2024-03-01T22:05:07.123+02:00 up',
  'syslog and ctime': 'Mar  1 22:05:07 host app[1]: up',
  'day, month name, year': '192.0.2.1 - - [01/Mar/2024:22:05:07 +0000] "GET /"',
  'month name, day, year': 'Mar 01, 2024 10:05:07 PM shop.Main start',
  'year, month name, day': '2024-Mar-01 22:05:07 up',
  'three numbers': '01.03.2024 22:05:07 up',
  logcat: '03-01 22:05:07.123  12  34 I Tag: up',
  glog: 'I0301 22:05:07.000001 12 a.go:1] up',
  'glog with a year': 'I20240301 22:05:07.000001 12 a.cc:1] up',
  yymmdd: '240301 220507 13 INFO up',
  yyyymmdd: '20240301-22:05:07:606|up',
  epoch: '1709330707.5 up',
  'day, month name, short year': '01-MAR-24 22:05:07 up',
  'day, month name': '01 Mar 22:05:07.120 up',
  Chromium: '[1:2:0301/220507.120:INFO:a.cc(1)] up',
  'glog with a short year': 'I240301 22:05:07.000001 12 a.go:1  up',
  'hours and minutes': '10:05PM INF up',
  'clock alone': '22:05:07.123 [main] up',
};

describe('timestamps', () => {
  for (const { name, parts } of TIMESTAMP_FORMATS) {
    it(`reads ${name}`, () => {
      const { date, dateNumbers, clock } = timeOf(EXAMPLES[name]);
      assert.equal(Math.floor(clock / 1e9), 22 * 3600 + 5 * 60 + (name === 'hours and minutes' ? 0 : 7));
      if (parts !== 'c') assert.deepEqual(date ? [date.day, date.month] : dateNumbers.slice(0, 2), [1, 3]);
    });
  }

  it('reads no-break spaces, and the date of MongoDB', () => {
    for (const line of [
      'Mar 01, 2024 10:05:00\u202fPM up',
      '2024-03-01\u00a022:05:00\u00a0up',
      '3/1/2024 10:05:00\u00a0PM up',
      '{"t":{"$date":"2024-03-01T22:05:00Z"}}',
    ]) {
      assert.equal(timeOf(line).clock / 6e10, 22 * 60 + 5, line);
    }
  });

  it('knows zones by their names, in summer and in winter', () => {
    const zones = {
      '2024-07-01 12:00:00 CEST [61] LOG:  up': 120,
      '[01-Jul-2024 12:00:00 Europe/Berlin] up': 120,
      '[01-Jan-2024 12:00:00 America/Argentina/Buenos_Aires] up': -180,
      '[31-Mar-2024 01:59:00 Europe/Berlin] up': 60,
      '[31-Mar-2024 03:00:00 Europe/Berlin] up': 120,
      'Mon Jul  1 12:00:00 PDT 2024': -420,
      'Mon Jul 1 12:00:00 2024 +0530': 330,
      '2024-07-01 12:00:00 AM -03 up': -180,
    };
    for (const [line, zone] of Object.entries(zones)) {
      assert.deepEqual([timeOf(line).zone, timeOf(line).date.year], [zone, 2024], line);
    }
    for (const name of ['CST', 'IST', 'Europe/Atlantis']) {
      assert.equal(timeOf(`2024-07-01 12:00:00 ${name} up`).unclearZone, name);
    }
  });

  it('takes none from a message or an indented line', () => {
    for (const line of [
      'Caused by: expired at 2024-03-01 10:00:00',
      '  2024-03-01 10:00:00 a',
      'The lease ran until 2024-03-01 10:00:00',
    ]) {
      assert.equal(readingsOf(['2024-03-01 09:00:00 up', line])[1].stamp, undefined);
    }
  });
});

describe('levels', () => {
  const cases = {
    '2024-03-01 10:00:00 [main] SEVERE down': 'error',
    '[10:00:00 WRN] slow': 'warn',
    '[Fri Mar 01 10:00:00 2024] [core:crit] down': 'fatal',
    'Mar  1 10:00:00 host sshd[1]: error: no key': 'error',
    'Mar  1 10:00:00 host sshd[1]: got an error here': undefined,
    '2024-03-01 10:00:00 INFO 0 error reports': 'info',
    '2024-03-01 10:00:00 battery level=5': undefined,
    'W/Tag( 12): slow': 'warn',
    'F0301 10:00:00.000001 1 a.go:1] down': 'fatal',
    '2024-03-01T10:00:00.1Z stderr F W0301 10:00:00.1 1 a.go:1] slow': 'warn',
    '2024-03-01T10:00:00.1Z stdout F 2024-03-01 10:00:00 [main] ERROR down': 'error',
    '2024-03-01T10:00:00.1Z stdout F no error here': undefined,
    '2024-03-01T10:00:00.1Z 2024-03-01 10:00:00,123 ERROR down': 'error',
    '{"t":{"$date":"2024-03-01T10:00:00.123+00:00"},"s":"W",  "msg":"slow"}': 'warn',
    '{"t":1709287200,"s":"W"}': undefined,
    '2024-03-01 10:00:00 Counted 0 ERROR lines': undefined,
    '2024-03-01 10:00:00 Found ERROR in the report': undefined,
    '2024-03-01 10:00:00 [error-reporter-1] nothing to send': undefined,
    '2024-03-01 10:00:00 GET /error 200': undefined,
    '2024-03-01 10:00:00 Alert sent to the admin': undefined,
    '2024-03-01 10:00:00 E is the grade': undefined,
    '2024-03-01 10:00:00 option=DEBUG': undefined,
    '2024-03-01 10:00:00 Fatal error: no memory': 'fatal',
    'Error: no such file': 'error',
    'VERBOSE:root:step': 'trace',
    '{"level":40,"msg":"error"}': 'warn',
    '{"inner":{"level":"error"},"severity":"NOTICE"}': 'notice',
    'ts=2024-03-01T10:00:00Z msg="level=error" level=debug': 'debug',
  };
  for (const [line, expected] of Object.entries(cases)) {
    it(`finds ${expected ?? 'none'} in ${line}`, () => {
      assert.equal(LEVELS[readingsOf([line])[0].level], expected);
    });
  }
});

describe('fields', () => {
  const has = (line, path, value) => new Field(path).valuesIn(line).includes(value);

  it('finds nested, dotted and escaped JSON keys', () => {
    for (const line of ['{"a":{"b":1}}', '{"a.b":1}', '{"a":[{"b":2},{"b":1}]}', '{"a":{"\\u0062":1}}']) {
      assert.ok(has(line, 'a.b', '1'), line);
    }
  });
  it("finds those of JSON that ends a line, is an item of an array, or is inside Docker's", () => {
    for (const line of [
      '10:00:00 INFO served {"id": 1}',
      'INFO id=1 {"a":2}',
      '  {"id":1},',
      '{"log":"{\\"id\\":1}\\n"}',
      '{"log":"a id=1\\n"}',
    ]) {
      assert.ok(has(line, 'id', '1'), line);
    }
  });
  it('keeps the digits of a long id', () => assert.ok(has('{"id":9007199254740993}', 'id', '9007199254740993')));
  it('finds none at another depth, or inside a quoted value', () => {
    for (const line of ['{"x":{"id":1}}', 'msg="a id=1 b"', 'grid=1']) {
      assert.ok(!has(line, 'id', '1'), line);
    }
  });
});
