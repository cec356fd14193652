import fc from 'fast-check';
import assert from 'node:assert/strict';
import { BlockList } from 'node:net';
import { valueTest } from '../../../src/criteria/comparison';
import { hintFor } from '../../../src/criteria/hints';
import { addressOf, quantityOf, subnetOf } from '../../../src/criteria/quantities';
import { Field } from '../../../src/logs/fields/field';
import { cli, cliAmong } from '../../support/cli';

const ask = (lines, ...args) => cli(args, { input: `${lines.join('\n')}\n` });

describe('fields of every format', () => {
  const samples = {
    '192.0.2.7 - ann [02/May/2024:08:00:00 +0000] "PUT /cart?id=4 HTTP/1.1" 503 19 "-" "curl/8"': {
      client: '192.0.2.7',
      user: 'ann',
      method: 'PUT',
      path: '/cart',
      query: 'id=4',
      status: '503',
      bytes: '19',
      agent: 'curl/8',
    },
    '08:00:00.120 [pool-2] ERROR shop.Pay - declined': { thread: 'pool-2', logger: 'shop.Pay' },
    '2024-05-02T08:00:00.120Z  WARN 411 --- [shop] [           main] s.web.Cart    : slow': {
      pid: '411',
      thread: 'main',
      logger: 's.web.Cart',
    },
    '2024-05-02 08:00:00,120 - shop.pay - ERROR - declined': { logger: 'shop.pay' },
    'May  2 08:00:00 web1 cron[90]: started': { host: 'web1', program: 'cron', pid: '90' },
    '05-02 08:00:00.120  1702  2395 D Cart: filled': { pid: '1702', thread: '2395', tag: 'Cart' },
    'May  2 08:00:00 lb haproxy[7]: 192.0.2.7:4100 [02/May/2024:08:00:00.120] web shop/a 0/0/1/9/10 502 88 - - ---- 1/1/0/0/0 0/0 "GET /pay HTTP/1.1"':
      { status: '502', backend: 'shop', path: '/pay' },
  };
  for (const [line, fields] of Object.entries(samples)) {
    it(`are found in ${line.slice(0, 50)}, also inside Docker's JSON`, () => {
      for (const [name, value] of Object.entries(fields)) {
        assert.deepEqual(new Field(name).valuesIn(line), [value], name);
      }
      const query = Object.entries(fields)
        .map(([name, value]) => `.${name}="${value}"`)
        .join(' ');
      assert.equal(
        ask(['other', line, JSON.stringify({ log: `${line}\n`, stream: 'stdout' })], '-Q', query).stdout,
        'Lines 2-3\n',
      );
    });
  }

  it('include the groups of a taught layout', () =>
    assert.equal(ask(['E/4/a', 'E/7/b'], '--layout', '(?<level>.)/(?<till>.)/', '-Q', '.till>5').stdout, 'Line 2\n'));

  it('names one that no line has, but not one that only other lines have', () => {
    const lines = ['{"level":"info","statusCode":200}', '{"level":"error"}'];
    assert.match(ask(lines, '-Q', '.status>=500').stderr, /No line has `.status`. Did you mean `.statusCode`\?/);
    assert.doesNotMatch(ask(lines, '-Q', 'level:error .statusCode>=500').stderr, /No line has/);
  });

  it('compares by units, and says where it cannot', () => {
    const lines = ['took=900ms size=1KiB', 'took=1m2s size=1kB', 'took=20µs took=PT3S size=0.5MB'];
    assert.deepEqual(
      ['.took>1s', '.size>1000B', '.took=62s'].map((each) => ask(lines, '-Q', each).stdout),
      ['Lines 2-3\n', 'Lines 1, 3\n', 'Line 2\n'],
    );
    assert.match(ask(lines, '-Q', '.took>500').stderr, /have a unit/);
    assert.match(ask(['took=12'], '-Q', '.took>1s').stderr, /have no unit/);
  });

  it('takes the unit of a bare number from the name of its field', () => {
    const lines = ['bytes=900 tookMs=1500 items=2000', 'bytes=2000 tookMs=80 items=1'];
    assert.deepEqual(
      ['.bytes>1kB', '.tookMs>1s', '.tookMs>100', '.items>1s', '.bytes>1s'].map(
        (each) => ask(lines, '-Q', each).stdout,
      ),
      ['Line 2\n', 'Line 1\n', 'Line 1\n', 'No matching lines\n', 'No matching lines\n'],
    );
    assert.equal(ask(lines, '-Q', '.bytes>1kB').stderr, '');
  });

  it('finds a pair after a no-break space', () =>
    assert.equal(ask(['10:00:00\u00a0till=1', '10:00:01\u00a0till=2'], '-Q', '.till=2').stdout, 'Line 2\n'));

  it('keeps apart the statuses that follow a protocol', () =>
    assert.match(
      ask(['got HTTP/1.1 204', 'got HTTP/1.1 500', 'got HTTP/1.1 200'], '--overview').stdout,
      /500 +Line 2$/m,
    ));

  it('puts an address in the subnets that Node puts it in', () => {
    for (const [family, address, width] of [
      ['ipv4', fc.ipV4(), 32],
      ['ipv6', fc.ipV6(), 128],
    ]) {
      const property = fc.property(address, address, fc.oneof(fc.nat(3), fc.nat(width)), (net, other, bits) => {
        const list = new BlockList();
        list.addSubnet(net, bits, family);
        for (const each of [net, other]) {
          assert.equal(valueTest('=', `${net}/${bits}`, false)(each), list.check(each, family));
        }
      });
      fc.assert(property);
    }
  });

  it('reads any text as a value of one sort at most', () =>
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(...'0129.:/[]%fmsMBi ') }), (text) => {
        assert.ok(!quantityOf(text) || (quantityOf(text).amount >= 0 && addressOf(text) === undefined));
        assert.ok(!subnetOf(text) || subnetOf(text)[0] <= subnetOf(text)[1]);
      }),
      { numRuns: 2000 },
    ));

  it('gives a hint for the habits of other tools', () => {
    const hints = {
      '.took > 5': /no spaces/,
      'paid !late': /NOT/,
      '.items[0].id=4': /no brackets/,
      '/a\\vb/': /line break/,
    };
    for (const [pattern, hint] of Object.entries(hints)) assert.match(hintFor({ pattern, mode: 'query' }), hint);
  });
});

describe('clocks', () => {
  const order = ({ stdout }) => stdout.match(/^\w+:\d+/gm).join(' ');
  const run = cliAmong({
    local: 'Jul  2 10:00:00 box shop[4]: one\nJul  2 10:00:02 box shop[4]: three\n',
    zoned: '2024-07-02T08:00:01Z INFO two\n2024-07-02T08:00:03Z INFO four\n',
    back: '2024-07-02T09:00:00Z INFO e\n2024-07-02T08:00:02Z ERROR c\n\tat a.B.c(B.java:1)\n2024-07-02T08:00:00Z INFO a\n',
  });

  it('says when it assumes UTC, and takes a zone', () => {
    assert.match(run('--by-time', '', 'local', 'zoned').stderr, /local: .*UTC.*--zone/);
    for (const zone of ['Europe/Berlin', 'local=+02:00']) {
      const merged = run('--zone', zone, '--by-time', '', 'local', 'zoned');
      assert.deepEqual([order(merged), merged.stderr], ['local:1 zoned:1 local:2 zoned:2', '']);
      assert.equal(run('--zone', zone, '-Q', 'time>=2024-07-02T08:00:01Z', 'local').stdout, 'Line 2\n');
    }
    assert.match(run('-Q', 'time>=2024-07-02T08:00:01Z', 'local').stderr, /UTC/);
    assert.match(run('--zone', 'Mars/Base', 'x', 'local').stderr, /A zone is/);
  });

  it('turns a log around that has its newest line first', () => {
    assert.equal(order(run('--by-time', '', 'back', 'zoned')), 'back:4 zoned:1 back:2 back:3 zoned:2 back:1');
    assert.equal(run('-Q', 'time:gap>5m', 'back').stdout, 'Lines 2-3\n');
    const long = Array.from({ length: 2500 }, (_, i) => `${new Date(2e12 - i * 1000).toISOString()} INFO ${i % 3}`);
    const lines = ask(long, '--by-time', '-v', 'INFO 0').stdout.match(/^\d+/gm).map(Number);
    assert.deepEqual(lines, long.flatMap((_, i) => (i % 3 ? i + 1 : [])).reverse());
  });

  it('finds a silence before an indented line that a runner stamped', () => {
    const lines = ['00 Run make', '00   cc a.c', '20   cc b.c', '20   cc c.c'].map(
      (line) => `2024-07-02T08:${line.replace(' ', ':00.1200000Z ')}`,
    );
    assert.equal(ask(lines, '-Q', 'time:gap>5m').stdout, 'Line 3\n');
  });
});
