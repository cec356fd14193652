// Formats that need no signature: the columns that are learned, or the search for a time and a level, get them right.
// Their samples keep it so.
import type { Format } from './format';
import { LEVEL, LOGGER, REQUEST, THREAD } from './parts';

const r = String.raw;
const of = (name: string, samples: Format['samples'], ...fields: string[]): Format => ({ name, samples, fields });

export const COMMON_FORMATS: readonly Format[] = [
  of(
    "nginx's error log",
    { error: '2024/03/01 22:05:07 [error] 29#29: »*4 the upstream closed early' },
    r`\] (?<pid>\d+)#(?<thread>\d+): `,
    r`, client: (?<client>[^\s,]+), server: (?<server>[^,]*)(?:, request: ${REQUEST})?`,
  ),
  of(
    "Apache's error log",
    { fatal: '[Fri Mar 01 22:05:07.120000 2024] [core:crit] [pid 41:tid 7] »no memory' },
    r`\[(?<module>\w+):[a-z]{4,6}\d?\] \[pid (?<pid>\d+)(?::tid (?<thread>\d+))?\]`,
    r`\] \[client (?<client>[^\]]+)\]`,
  ),
  of(
    'Gin',
    { none: '[GIN] 2024/03/01 - 22:05:07 | »502 |  1.2ms |  192.0.2.7 | GET      "/cart"' },
    r`\d \| (?<status>\d{3}) \| +(?<duration>\S+) \| +(?<client>\S+) \| (?<method>[A-Z]+) +"(?<path>[^\s"?]+)`,
  ),
  of(
    'HAProxy',
    { warn: '[WARNING]  (1) : »Server shop/web1 is DOWN' },
    r` (?<client>[\da-f.:]+):\d+ \[[^\]]{10,30}\] (?<frontend>\S+) (?<backend>[^\s/]+)/(?<server>\S+) [-+\d/]{9,60} (?<status>\d{3}) \+?(?<bytes>\d+) [^"]{0,600}${REQUEST}`,
  ),
  of(
    'Envoy',
    { warn: '[2024-03-01 22:05:07.120][14][warning][config] [source/a.cc:41] »stream closed' },
    r`Z\] ${REQUEST} (?<status>\d{1,3}) (?<flags>[A-Z,-]+) `,
  ),
  of('Traefik and zerolog', { error: '2024-03-01T22:05:07Z ERR »no route', info: '10:05PM INF »ready' }),
  of('Tomcat', { error: '01-Mar-2024 22:05:07.120 SEVERE [main] »no connector' }),
  of('Jetty', { warn: '2024-03-01 22:05:07.120:WARN :oejs.Server:main: »slow' }),
  of(
    'WildFly and Quarkus',
    { error: '22:05:07,120 ERROR [shop.Pay] (executor-thread-1) »declined' },
    r` ${LEVEL} +\[${LOGGER}\] \((?<thread>[^)]{1,100})\) `,
  ),
  of('gunicorn and Airflow', {
    fatal: '[2024-03-01 22:05:07 +0000] [7] [CRITICAL] »WORKER TIMEOUT',
    info: '[2024-03-01T22:05:07.120+0000] {task.py:41} INFO - »done',
  }),
  of('uvicorn', { error: 'ERROR:    »could not bind' }, r` (?<client>[\da-f.:]+):\d+ - ${REQUEST} (?<status>\d{3})`),
  of('uWSGI', {
    none: '[pid: 41|app: 0|req: 1/1] 192.0.2.7 () {34 vars in 610 bytes} [Fri Mar  1 22:05:07 2024] »GET /',
  }),
  of('PHP-FPM', { warn: '[01-Mar-2024 22:05:07] WARNING: [pool www] »too many children' }),
  of(
    'Load balancers of AWS',
    {
      none: 'h2 2024-03-01T22:05:07.120000Z »app/shop/50dc 192.0.2.7:4 200 "GET /error HTTP/2.0"',
    },
    r`Z \S+ (?<client>[\da-f.:]+):\d+ (?<target>\S+) \S+ \S+ \S+ (?<status>\d{3}) \S+ \d+ (?<bytes>\d+) ${REQUEST}`,
  ),
  of('SQL Server', { none: '2024-03-01 22:05:07.12 »Server      ready for connections' }),
  of('Oracle', { none: '2024-03-01T22:05:07.120000+00:00»\nThread 1 advanced to log sequence 41' }),
  of('Cassandra', { warn: 'WARN  [main] 2024-03-01 22:05:07,120 Startup.java:41 - »swap is on' }),
  of('ClickHouse', { error: '2024.03.01 22:05:07.120000 [ 41 ] {} <Error> »no table' }),
  of('CouchDB and Couchbase', {
    notice: '[notice] 2024-03-01T22:05:07.120000Z »compacted',
    info: '[ns_server:info,2024-03-01T22:05:07.120Z,ns_1@db:<0.41.0>:ns_log:init:12]»ready',
  }),
  of(
    'Elasticsearch and OpenSearch',
    {
      warn: '[2024-03-01T22:05:07,120][WARN ][o.e.c.r.a.Disk ] [node-1] »disk is full',
    },
    r`\]\[${LEVEL} *\]\[${LOGGER} *\]`,
  ),
  of('Kafka', { error: '[2024-03-01 22:05:07,120] ERROR [Broker id=1] »no leader (kafka.server.Replica)' }),
  of(
    'ZooKeeper',
    { warn: '2024-03-01 22:05:07,120 [myid:1] - WARN  [main:Peer@41] - »no quorum' },
    r` - ${LEVEL} +\[(?<thread>.{1,200}?):(?<logger>[\w$]+)@\d+\] - `,
  ),
  of('RabbitMQ', { error: '2024-03-01 22:05:07.120000+00:00 [erro] <0.41.0> »closing' }),
  of('NATS', { error: '[1] 2024/03/01 22:05:07.120000 [ERR] »no route' }),
  of(
    'Spark and Hadoop',
    { warn: '24/03/01 22:05:07 WARN shop.Job: »lost task' },
    r`\d ${LEVEL} +(?:${THREAD} )?${LOGGER}(?::| -) `,
  ),
  of('Vault, Consul and Terraform', { warn: '2024-03-01T22:05:07.120Z [WARN]  »no leader' }),
  of('Maven', { error: '[ERROR] »Tests run: 2, Failures: 1' }),
  of('Yarn and Cargo', { warn: ['warning »no licence field', 'warning: »unused variable'] }),
  of('pip and Bazel', { error: 'ERROR: »no matching distribution' }),
  of('Jenkins', { warn: '2024-03-01 22:05:07.120+0000 [id=41]\tWARNING\thudson.Plugin#load: »slow' }),
  of('Gitea', { warn: '2024/03/01 22:05:07 routers/init.go:41:Init() [W] »slow' }),
  of('VS Code and its language clients', {
    error: ['[Error - 10:05:07 PM] »the request failed', '2024-03-01 22:05:07.120 [error] »gone'],
  }),
  of('IntelliJ', { warn: '2024-03-01 22:05:07,120 [   4100]   WARN - »slow' }),
  of('Windows CBS and DISM', { info: '2024-03-01 22:05:07, Info                  CBS    »loaded' }),
  of('strace', { none: '411  22:05:07.120000 »close(3) = 0' }),
  of(
    'Logback and Log4j',
    {
      error: '22:05:07.120 [main] ERROR shop.Pay - »declined\nCaused by: java.io.IOException: ERROR: reset',
    },
    r` ${THREAD} +${LEVEL} +(?:${LOGGER}(?::\d+)?(?= +[-:] |: ))?`,
  ),
  of(
    'Spring Boot',
    { warn: '2024-03-01T22:05:07.120Z  WARN 411 --- [shop] [  main] s.web.Cart    : »slow' },
    r` ${LEVEL} (?:\[[^\]]*\] )?(?<pid>\d+) --- (?:\[[^\]]*\] (?=\[[^\]]{15}\]|\[ ))?${THREAD} (?:\[[^\]]*\] )?${LOGGER} *: `,
  ),
  of("The JVM's own log", { warn: '[2024-03-01T22:05:07.120+0000][warning][gc] »heap is full' }),
  of(
    "Python's logging",
    {
      error:
        '2024-03-01 22:05:07,120 - shop.pay - ERROR - »declined\nTraceback (most recent call last):\nValueError: x',
    },
    r`\d - ${LOGGER} - ${LEVEL} - `,
  ),
  of('Celery', { warn: '[2024-03-01 22:05:07,120: WARNING/MainProcess] »connecting again' }),
  of('Tornado and Jupyter', { warn: '[W 2024-03-01 22:05:07.120 ServerApp] »no token' }),
  of("structlog's console", { info: '2024-03-01 22:05:07 [info     ] »paid' }),
  of("winston's simple format", { warn: 'warn: »trying again\nError: reset\n    at pay (pay.js:8:11)' }),
  of('log4js', { warn: '[2024-03-01T22:05:07.120] [WARN] »trying again\nError: reset' }),
  of('pino-pretty', { error: '[22:05:07.120] ERROR (411): »declined' }),
  of("Go's log and slog", { none: '2024/03/01 22:05:07 »listening', warn: '2024/03/01 22:05:07 WARN »slow' }),
  of(
    "zap's console",
    { fatal: '2024-03-01T22:05:07.120Z\tDPANIC\tshop/pay.go:44\t»below zero' },
    r`\t${LEVEL}\t(?:${LOGGER}\t)?(?<file>[\w./@-]+\.go):(?<line>\d+)\t`,
  ),
  of("logrus's console", { error: 'ERRO[0012] »declined' }),
  of('env_logger and tracing', {
    error: '[2024-03-01T22:05:07Z ERROR shop::pay] »declined',
    warn: ' WARN shop::mail: »slow',
  }),
  of('spdlog', { fatal: '[2024-03-01 22:05:07.120] [shop] [critical] »gone' }),
  of('Serilog', { warn: ['[22:05:07 WRN] »slow', '2024-03-01 22:05:07.120 +00:00 [WRN] »slow'] }),
  of(
    'NLog and log4net',
    {
      error: [
        '2024-03-01 22:05:07.1200|ERROR|Shop.Pay|»declined',
        '2024-03-01 22:05:07,120 [4] ERROR Shop.Pay - »declined',
      ],
    },
    r`\|${LEVEL}\|${LOGGER}\|`,
  ),
  of('Sidekiq', { warn: '2024-03-01T22:05:07.120Z pid=411 tid=ab1 WARN: »slow' }),
  of('Monolog and Laravel', {
    error: '[2024-03-01 22:05:07] production.ERROR: »declined\n#0 /srv/shop/pay.php(9): charge()',
  }),
  of('Nextflow', { debug: 'Mar-01 22:05:07.120 [main] DEBUG shop.Launcher - »starting' }),
  of('Asterisk', { notice: '[Mar  1 22:05:07] NOTICE[411] chan_sip.c: »registered' }),
  of('Elixir', { warn: '22:05:07.120 [warning] »slow' }),
];
