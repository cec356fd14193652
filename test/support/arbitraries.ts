// Random logs and criteria, made of few enough pieces that they often meet.
import fc from 'fast-check';
import { SAMPLES } from './formats';

const joined = (part, maxLength, separator = '', minLength = 0) =>
  fc.array(part, { minLength, maxLength, size: 'max' }).map((parts) => parts.join(separator));

const PIECES = [
  ...'aabkKs1_ .-[{',
  'error',
  'ERROR',
  'timeout',
  'Timeouts',
  '10.2',
  'é',
  'e\u0301',
  'Ж',
  'ж',
  'ß',
  '\u212a',
  'ſ',
  '上',
  '😀',
  '\u2028',
  '\u0085',
  '\0',
  '\t',
];
const ESCAPES = ['\x1b[31m', '\x1b[0m', '\x1b]0;title\x07', '\x1b(B', '\x1b', '\x1b[', '\b', '_\b'];
const piece = fc.constantFrom(...PIECES);
const lineEnd = fc.constantFrom('\n', '\n', '\r\n', '\r');
const line = joined(
  fc.oneof({ weight: 20, arbitrary: piece }, fc.constantFrom(...ESCAPES), fc.constant('x'.repeat(70))),
  10,
);
const logOf = (lines, most) =>
  fc
    .tuple(
      joined(
        fc.tuple(lines, lineEnd).map((parts) => parts.join('')),
        most,
      ),
      fc.oneof(fc.constant(''), lines),
    )
    .map((parts) => parts.join(''));

export const anyLog = logOf(line, 60);

const escaped = piece.map((each) => each.replace(/[.[{]/g, '\\$&'));
const atom = fc.oneof(
  { weight: 2, arbitrary: escaped.map((each) => `(?:${each})`) },
  fc.constantFrom('.', '\\d', '\\w', '\\s', '\\W', '[a-k]', '[^a]', '[жé]', '\\p{Lu}', '[0-9a-f]'),
);
const suffixed = (part, ...suffixes) =>
  fc.tuple(part, fc.constantFrom('', '', '', ...suffixes)).map((parts) => parts.join(''));
const alternatives = (item) => joined(joined(item, 3, '', 1), 3, '|', 1);
const simple = fc.oneof(
  { weight: 10, arbitrary: suffixed(atom, '?', '+', '*', '{2}', '{1,3}') },
  fc.constantFrom('^', '$', '\\b', '(?=a)', '(?<!k)'),
);
// A repeat of a repeat could hang the reference, which has no watchdog.
const groupOf = (item) => alternatives(item).map((inner) => `(${inner})`);
const regex = alternatives(
  fc.oneof({ weight: 8, arbitrary: simple }, suffixed(groupOf(simple), '?'), suffixed(groupOf(escaped), '+', '{2}')),
);
const manyWords = joined(joined(escaped, 6, '', 2), 30, '|', 5);

const switches = {
  caseSensitive: fc.boolean(),
  wholeWord: fc.boolean(),
  invert: fc.boolean(),
  keepEscapes: fc.boolean(),
};
export const textSearch = fc.record({ mode: fc.constant('text'), pattern: joined(piece, 2), ...switches });
export const regexSearch = fc.record({ mode: fc.constant('regex'), pattern: regex, ...switches });
export const wordsSearch = fc.record({ mode: fc.constant('regex'), pattern: manyWords, ...switches });

const stamp = fc.constantFrom(
  ...['10:00:00', '10:00:59,999', '10:04:00', '10:05:30.5', '10:06:00', '23:59:59'].map(
    (clock) => `2024-03-01 ${clock}`,
  ),
  '2024-03-02T10:01:00+02:00',
  '2024-03-01 10:00:07 PM',
  '2024-03-01 10:00:08 +0100',
  '2024-03-01 10:00:09 UTC+01:00',
  '2024-03-01 10:00:60',
  '2024-03-01T10:04:01Z',
  '2024-03-01T10:04:31Z',
  'Mar  1 10:02:03 host app[1]:',
  'Mar  1 10:02:04 CET 2023',
  'Mar  1 10:02:05 2023',
  '[01/Mar/2024:10:03:00 +0000]',
  '03-01 10:04:05.678  12  34',
);
const level = fc.constantFrom(
  'INFO',
  'WARN',
  '- ERROR',
  '2345 ERROR',
  ' INFO',
  'time=10:30:00',
  'WARNINGS',
  '[wrn]',
  'ERROR',
  'Error:',
  'SEVERE',
  'FATAL',
  'E',
  'W',
  'I',
  'level=eRRor',
  '[main] DEBUG',
  '',
);
const message = joined(
  fc.constantFrom(
    'timeout',
    'error',
    'ok',
    'status=500',
    'status=200',
    'status=20',
    'status=200,1',
    'status=2000',
    'msg="status=503"',
    'é',
  ),
  3,
  ' ',
);
const json = fc.record(
  {
    time: fc.constantFrom(1709287200000, '2024-03-01T10:07:00Z'),
    level: fc.constantFrom(30, 50, 'warn'),
    status: fc.constantFrom(200, 500, '503'),
    msg: message,
  },
  { requiredKeys: [] },
);
const nearStamp = fc.tuple(
  fc.constantFrom('', '', '', 'web.1 ', 'WARN ', 'a=1 ', '['),
  fc.constantFrom('2024-03-01 ', '2024-03-01 ', 'Mar  1 ', '240301 ', ''),
  fc.constantFrom('10:05:', '10:05:', '10:06:', '23:05:', '24:05:', '10:60:', '1005', '1006'),
  fc.constantFrom('00', '30', '31', '60', '7a', '30,5', '30,'),
  fc.constantFrom('', '', '', ' PM', ' +0100', ' UTC', ' 2023', ' CEST 2023'),
);
const recordLine = fc.oneof(
  {
    weight: 6,
    arbitrary: fc.tuple(nearStamp, level, message).map(([parts, ...rest]) => [parts.join(''), ...rest].join(' ')),
  },
  { weight: 4, arbitrary: fc.tuple(stamp, level, message).map((parts) => parts.join(' ')) },
  { weight: 4, arbitrary: message.map((each) => `\tat ${each}`) },
  fc.tuple(level, message).map((parts) => parts.join(' ')),
  fc.constantFrom(
    '',
    'E0301 10:00:01.000001 1 a.go:2] down',
    '<11>plain',
    'W/Tag( 12): slow',
    '{"level":50,"sta',
    '{"\\u006cevel":"error","\\u0073tatus":500}',
  ),
  json.map((each) => JSON.stringify(each)),
);
/** The samples of all formats, with other digits here and there. */
export const sampleRecord = fc
  .tuple(fc.constantFrom(...SAMPLES), fc.nat(40), fc.nat(9), fc.boolean())
  .map(([{ lines }, at, digit, isMoved]) => {
    let digits = 0;
    const text = lines.join('\n').replace(/\d/g, (old) => (digits++ === at ? digit : old));
    return isMoved ? text.replaceAll('22:05', '10:05') : text;
  });
const WRAPPINGS = [
  (text) => text,
  (text, i) => `Mar  1 10:0${i % 8}:00 web1 app${i % 2}[${i}]: ${text}`,
  (text, i) => `web-${i % 2}  | ${text}`,
  (text, i) => `2024-03-01T10:0${i % 8}:00.000000001Z ${text}`,
  (text, i) => `web-1  | 2024-03-01T10:0${i % 8}:00.1Z stdout F ${text}`,
  (text, i) => JSON.stringify({ log: `${text}\n`, stream: 'stdout', time: `2024-03-01T10:0${i % 8}:00Z` }),
];
const wrappedLog = fc
  .tuple(joined(fc.oneof(recordLine, sampleRecord), 30, '\n'), fc.constantFrom(...WRAPPINGS))
  .map(([text, wrap]) => text.split('\n').map(wrap).join('\n'));
const fewFormatsLog = fc.array(fc.constantFrom(...SAMPLES), { minLength: 1, maxLength: 3 }).chain((few) =>
  logOf(
    fc.tuple(fc.constantFrom(...few), fc.nat(40), fc.nat(9)).map(([{ lines }, at, digit]) => {
      let digits = 0;
      return lines
        .join('\n')
        .replaceAll('22:05', '10:05')
        .replace(/\d/g, (old) => (digits++ === at ? digit : old));
    }),
    40,
  ),
);
const cell = fc.constantFrom('ok', '"timeout, twice"', '"one\ntwo, ""three""\nfour"', '"never closed', '');
const row = fc.tuple(
  fc.constantFrom('2024-03-01 10:00:00', '2024-03-01 10:07:00', ''),
  cell,
  fc.constantFrom('ERROR', 'info', ''),
  fc.constantFrom(200, 500),
);
const tableLog = joined(
  row.map((cells) => cells.join()),
  20,
  '\n',
).map((rows) => `Title\ntime,msg,level,status\n${rows}`);
const objectLog = fc
  .tuple(fc.array(json, { maxLength: 12 }), fc.boolean())
  .map(([all, isArray]) => (isArray ? [all] : all).map((each) => JSON.stringify(each, null, 2)).join('\n'));

export const recordLog = fc.oneof(
  { weight: 2, arbitrary: logOf(recordLine, 40) },
  { weight: 2, arbitrary: wrappedLog },
  fewFormatsLog,
  tableLog,
  objectLog,
);

/** One opening for the whole log, so that nearly every line meets what was learned from another. */
export const evenLog = nearStamp.chain(([before, date]) => {
  const even = fc
    .tuple(nearStamp, level)
    .map(([[, , ...clock], word]) => `${before}${date}${clock.join('')} ${word} ok`);
  return logOf(even, 60);
});

/** Many of the kernel's stretches, with line ends and oddities at any place in them. */
export const longLog = joined(
  fc.tuple(anyLog, fc.nat(1100), fc.nat(8)).map(([log, pad, times]) => `${log}${'-'.repeat(pad)}`.repeat(times)),
  4,
);

/** A few lines over and over, with other digits now and then, and sometimes with a trace. */
export const twinLog = fc
  .array(fc.tuple(level, joined(fc.constantFrom(...'[t-#] a.B: # #, x# ## /p/# ok - 0x# é'.split(' ')), 6, ' ')), {
    minLength: 1,
    maxLength: 3,
  })
  .chain((few) => {
    const digits = fc.array(fc.constantFrom(1, 1, 1, 1, 1, 0, 7), { minLength: 16, maxLength: 16 });
    const trace = fc.constantFrom('', '', '', '', '', '\njava.io.IOException: 1');
    const record = fc.tuple(fc.constantFrom(...few), digits, trace).map(([[word, rest], each, more]) => {
      let i = 0;
      return `2024-03-01 10:00:0# ${word} ${rest}${more}\n`.replaceAll('#', () => each[i++]);
    });
    return joined(record, 40, '', 5);
  });

const TERMS =
  'timeout error ~eror /o[kr]/ level:error level>=warn level<warn level!=info time:10:00..10:05 time:10:00:08..10:05:30 time>=2024-03-01T10:04Z time:gap>=30s time:gap<1m .status>=500 .status!=200 .status<201 .status=500 .msg:ok lines:2-9,30..';
const { query } = fc.letrec((tie) => ({
  query: fc.oneof(
    { maxDepth: 3 },
    { weight: 2, arbitrary: fc.constantFrom(...TERMS.split(' ')) },
    tie('query').map((inner) => `NOT ${inner}`),
    fc.tuple(tie('query'), fc.constantFrom(' ', ' OR '), tie('query')).map((parts) => `(${parts.join('')})`),
  ),
}));
export const querySearch = fc.record({
  mode: fc.constant('query'),
  pattern: query,
  records: fc.boolean(),
  invert: fc.boolean(),
});

export const sizes = fc.record({
  blockBytes: fc.oneof(fc.integer({ min: 1, max: 300 }), fc.constant(undefined)),
  segmentBytes: fc.integer({ min: 20, max: 3000 }),
  reach: fc.constantFrom(40, 200, undefined),
});
