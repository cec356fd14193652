// Logs that are written from known records, in layouts whose ids, widths, spacing and key order vary.

/** A seeded source of whole numbers below a limit. */
export function randomFrom(seed) {
  let state = seed | 1;
  const below = (limit) => (
    (state ^= state << 13),
    (state ^= state >>> 17),
    (state ^= state << 5),
    (state >>> 0) % limit
  );
  const pick = (items) => items[below(items.length)];
  const hex = (length) =>
    length > 0 ? (below(2 ** 24) + 2 ** 24).toString(16).slice(1, length + 1) + hex(length - 6) : '';
  const shuffled = (items) =>
    items
      .map((item) => [below(1000), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  return { below, pick, hex, shuffled };
}

const NUMBERS = { DEBUG: 20, INFO: 30, WARN: 40, ERROR: 50, FATAL: 60 };
const LOGGERS = [
  'shop.Cart',
  'shop.pay.Gateway',
  'shop.mail.Outbox',
  'c.e.stock.Shelf',
  'org.pool.Keeper',
  'web.Router',
];
const [SUBJECTS, DEEDS] = [
  'order cart session invoice parcel refund coupon lease shard replica cursor webhook'.split(' '),
  [
    ({ below }) => `accepted in ${below(900)} ms`,
    ({ below }) => `sent to 10.${below(255)}.${below(255)}.${below(255)}:${8000 + below(99)} after ${below(5)} tries`,
    ({ hex }) => `stored as /var/shop/${hex(8)}/${hex(12)}.dat`,
    ({ below }) => `was refused by the gateway, no error text, attempt=${below(9)} wait=${below(4000)}ms`,
    ({ hex, below }) => `moved from node-${below(40)} to node-${below(40)} (token ring ${hex(16)})`,
    ({ below }) => `is "late" by ${below(60)}.${below(1000)} s at the café`,
    ({ below }) => `closed with ${below(200)} items and a total of ${below(99_999)} cents`,
  ],
];
const TRACE = ['java.io.IOException: reset', ...LOGGERS.map((name, i) => `\tat ${name}.run(Job.java:${i + 40})`)];

export function recordAt(millis, random) {
  const { below, pick, hex } = random;
  const draw = below(1000);
  const level = draw < 1 ? 'FATAL' : draw < 8 ? 'ERROR' : draw < 40 ? 'WARN' : draw < 300 ? 'DEBUG' : 'INFO';
  return {
    millis,
    level,
    time: new Date(millis).toISOString(),
    logger: pick(LOGGERS),
    id: hex(32),
    status: draw < 8 ? 500 + below(4) : draw < 40 ? 404 : 200,
    message: `${pick(SUBJECTS)} ${below(1e7)} ${pick(DEEDS)(random)}`,
    trace: draw < 4 ? TRACE : [],
  };
}

const plainTime = ({ time }) => time.slice(0, 23).replace('T', ' ');
const uuid = ({ id }) => id.replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
const json = (members, { pick, shuffled }) =>
  `{${shuffled(Object.entries(members))
    .map(([key, value]) => `"${key}"${pick([':', ': ', ' : '])}${JSON.stringify(value)}`)
    .join(pick([',', ', ']))}}`;
const logback = (r, { pick, below }) => [
  `${plainTime(r)} [${pick(['main', `http-nio-80-exec-${below(200)}`, `pool-${below(9)}-thread-${below(30)}`])}] ${r.level.padEnd(5)} ${r.logger} - ${r.message}`,
  ...r.trace,
];

/** Each gives the lines of one record. */
export const LAYOUTS = {
  'a fixed header': (r, { below }) => [
    `${r.time} ${r.level.padStart(5)} 77 --- [exec-${below(40)}] ${r.logger.padEnd(20)} : ${r.message}`,
    ...r.trace,
  ],
  'an id before the level': (r, { pick }) => [
    `${plainTime(r)} [${pick([r.id, uuid(r), r.id.slice(0, 8)])}] ${r.level} ${r.logger} - ${r.message}`,
    ...r.trace,
  ],
  'a thread before the level': logback,
  JSON: (r, random) => [
    json({ level: NUMBERS[r.level], time: r.millis, id: r.id, status: r.status, msg: r.message }, random),
  ],
  logfmt: (r, { shuffled }) => [
    shuffled([
      `time=${r.time}`,
      `level=${r.level.toLowerCase()}`,
      `id=${r.id}`,
      `status=${r.status}`,
      `msg=${JSON.stringify(r.message)}`,
    ]).join(' '),
  ],
  "Docker's JSON": (r, random) =>
    logback(r, random).map((line) => JSON.stringify({ log: `${line}\n`, stream: 'stdout', time: r.time })),
  'CRI around JSON': (r) => [
    `${r.time} stdout F ${JSON.stringify({ level: r.level, ts: r.time, status: r.status, msg: r.message })}`,
  ],
  'Compose around a level': (r) =>
    [`${r.time} ${r.level} [${r.id}] ${r.message}`, ...r.trace].map((line) => `web-1  | ${line}`),
  'a time before pairs': (r) => [
    `${r.time} id=${r.id} level=${r.level.toLowerCase()} status=${r.status} msg=${JSON.stringify(r.message)}`,
  ],
  'syslog around a header': (r, { below }) => {
    const header = `${r.time.replace('Z', '+00:00')} web${below(9)} shop[${below(30_000)}]: `;
    return [
      `${header}${r.time.slice(11, 23)} ${r.level} ${r.logger} - ${r.message}`,
      ...r.trace.map((line) => header + line.replace('\t', '#011')),
    ];
  },
};
