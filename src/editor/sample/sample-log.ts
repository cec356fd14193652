// A made-up shop's log, the same every time: to try the extension on, and to measure it with.
// Its story: a backup fills the database's disk, the database stops, and hundreds of requests fail until it is back.

const THREADS = ['http-1', 'http-2', 'http-3', 'http-4', 'worker', 'scheduler'];
const PATHS = ['/cart', '/checkout', '/products', '/search', '/account/orders', '/images/logo.png'];
const TRACE = [
  'java.sql.SQLTransientConnectionException: no connection after 30000 ms',
  '\tat shop.db.Pool.take(Pool.java:141)',
  '\tat shop.orders.OrderStore.save(OrderStore.java:58)',
  '\tat shop.web.CheckoutHandler.handle(CheckoutHandler.java:32)',
];
/** Of every so many records, a stretch is an outage. */
const CYCLE = 4000;
const OUTAGE = { start: 1200, end: 1500 };
/** By their places in a cycle. */
const EVENTS: Record<number, [string, string] | undefined> = {
  900: ['INFO', 'nightly backup started, writing to /var/lib/db/backup'],
  1000: ['WARN', 'disk of db-1 is 91% full'],
  1100: ['WARN', 'disk of db-1 is 98% full'],
  1199: ['FATAL', 'database stopped: no space left on /var/lib/db'],
  1500: ['INFO', 'old backups deleted, database is up again'],
};
const STALL_MS = 45_000;

export function sampleText(records = CYCLE): string {
  return `${[...sampleLines(records)].join('\n')}\n`;
}

function* sampleLines(records: number): Generator<string> {
  let state = 20_240_301;
  const below = (limit: number): number => Math.floor(((state = (state * 48271) % 0x7fffffff) / 0x7fffffff) * limit);
  const pick = (items: readonly string[]): string => items[below(items.length)];
  const hex = (length: number): string => Array.from({ length }, () => below(16).toString(16)).join('');
  const address = (): string => `192.0.2.${below(255)}:${1024 + below(60_000)}`;
  const request = (status: number, most: number): string =>
    `GET ${pick(PATHS)} status=${status} took=${below(most)} user=${below(9000)}`;

  function ordinary(): [string, string] {
    const dice = below(1000);
    if (dice < 2) return ['ERROR', `payment declined, ${request(502, 3000)}`];
    if (dice < 8) return ['WARN', `slow answer from ${address()}, retrying after timeout`];
    if (dice < 12) return ['WARN', 'health check took longer than usual'];
    if (dice < 100) return ['INFO', `order ${[8, 4, 4, 4, 12].map(hex).join('-')} accepted for delivery`];
    if (dice < 200) return ['DEBUG', `connection opened by ${address()} with keep-alive`];
    if (dice < 480) {
      return ['DEBUG', `cache lookup for product ${below(100_000)} finished, ${below(500)} entries remain`];
    }
    return ['INFO', `request served: ${request(200, 300)}`];
  }

  for (let i = 0, time = Date.UTC(2024, 2, 1, 9, 55); i < records; i++, time += below(500)) {
    const isOutage = i % CYCLE >= OUTAGE.start && i % CYCLE < OUTAGE.end;
    if (i % CYCLE === OUTAGE.start) time += STALL_MS;
    const [level, message] =
      EVENTS[i % CYCLE] ?? (isOutage ? ['ERROR', `database connection refused, ${request(503, 30_000)}`] : ordinary());
    yield `${new Date(time).toISOString().slice(0, 23).replace('T', ' ')} ${level.padEnd(5)} [${pick(THREADS)}] ${message}`;
    if (isOutage && i % 100 === 99) yield* TRACE;
  }
}
