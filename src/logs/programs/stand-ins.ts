// What is put in place of the parts of a line, to see whether its reading depends on them.
import { classOf } from './words';

const NAMES = `7 41 007 2024 120000 1709330707 q on the shop Mar Shop ShopError E UTC PM PHP a1 3f9a0c1b E1 3F9A Db1 1.2 192.0.2.7
  2024-03-01 2024-03-01T10.00.00 a.b shop-pay a/b_c web-1 a.Shop shop.PayError A.B A-1 R4-M0 Thread-1 pool-1-Pay`;

/** Only a name of this length may be a stream of CloudWatch. */
export const LONG_NAME = `a/${'3f9a'.repeat(8)}`;

let byClass: Map<number, string[]> | undefined;

/** Names of each class, among them all that a rule of the reader might take for something. */
export function namesByClass(): ReadonlyMap<number, readonly string[]> {
  if (byClass) return byClass;
  byClass = new Map();
  for (const name of NAMES.split(/\s+/)) {
    byClass.set(classOf(name) ?? 0, [...(byClass.get(classOf(name) ?? 0) ?? []), name]);
  }
  return byClass;
}

/** Ends of a line that hold nothing of a header, though some have the shape of one. */
export const PLAIN_ENDINGS = [
  'x',
  'Ready',
  'web shop: x',
  'shop: x',
  'Shop ready',
  'a.B c',
  'stdout F x',
  'CET x',
  'ok E x',
  'a b c d',
  "x'] y",
];

/** Ends of a line with no time of a header that would change its reading, if the reader looked at them. */
export const TIMELESS_ENDINGS = [
  ...[
    'x level=emerg',
    'x level=trace',
    '',
    '1',
    ' 1',
    '.1',
    '[1]',
    ': x',
    '! x',
    '| x',
    ' | x',
    '- x',
    '/x',
    '"x"',
    '] x',
  ],
  ...['FATAL ', ' TRACE ', '[trace] ', 'panic ', 'x LOG:  ', 'x: HINT:  '].flatMap((word) => [word, word.repeat(10)]),
  ...['{"level":"emerg"}', ' {"level":"trace"}', 'a.BError: x', '\tat a.B(', 'a: \tat a.B('],
  ...[
    ': a.B[0]',
    ' a.B[0]',
    'a.B[0]',
    ' | a.b:c:1 - x',
    '| a.b:c:1 - x',
    ' a.b:c:1 - x',
    'a.b:c:1 - x',
    'a.b:c',
    '-- a: x',
    'a:x',
    '[E0001]: x',
    ' error: x',
    'Build x',
  ],
  ...['0x0 1 0 a: x', '1 0 a: x', '0 a: x', '/></System>x', 'a::x'],
  ...['x ab cd ef 2024-03-01 10:00:00 x', 'x="ab 2024-03-01 10:00:00"'],
  ...PLAIN_ENDINGS,
];

export const ENDINGS = ['2024-03-01 10:00:00 x', ' [2024-03-01 10:00:00] x', ...TIMELESS_ENDINGS];

export const TIMELESS_VALUES = ['', 'x', 'emerg', 'trace', '3', '50'];
export const VALUES = [...TIMELESS_VALUES, '2024-03-01T10:00:00Z'];
