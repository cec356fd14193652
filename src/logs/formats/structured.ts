// JSON and logfmt. Most loggers differ only in the names of their keys, which are listed here by rank.
// Of the keys that plainly name a level or a time, the first in the line counts.
import type { StructuredFormat } from './format';

const words = (text: string): readonly string[] => text.trim().split(/\s+/);

export const PLAIN_LEVEL_KEYS = words(`level level_name levelname lvl severity log.level loglevel log_level logLevel
  LogLevel LEVEL @level @l severityText severity_text SeverityText levelName`);
export const LEVEL_KEYS = [
  ...PLAIN_LEVEL_KEYS,
  ...words('Level Severity level.name record.level.name error_severity LevelDisplayName messageType'),
];
export const PLAIN_TIME_KEYS = words('time timestamp ts @timestamp @t asctime datetime timeMillis Timestamp t.$date');
export const TIME_KEYS = [
  ...PLAIN_TIME_KEYS,
  ...words(`t date __REALTIME_TIMESTAMP timeUnixNano time_unix_nano observedTimeUnixNano instant.epochSecond
    record.time.timestamp Time TimeCreated TimeGenerated eventTime requestReceivedTimestamp StartUTC start_time
    time_iso8601 time_local _time timestamp.seconds datetime.date T`),
];
export const MESSAGE_KEYS = words(`msg message @m @mt @message Message MESSAGE short_message textPayload event body
  body.stringValue Body fields.message record.message jsonPayload.message RenderedMessage MessageTemplate eventMessage
  log text desc M`);
export const EXCEPTION_KEYS = words(`error.type exception.type err.type err.name error.kind thrown.name
  exception.exception_class stack_trace stacktrace stack exception exc_info @x Exception`);
/** Beside its message, these tell the kind of a record. */
export const DETAIL_KEYS =
  words(`status statusCode status_code res.statusCode http.status_code http.response.status_code
  exitCode exit_code error err error.message err.message errorMessage error_message error.code err.code`);

/** The first whose keys a record has is meant. The last fits all. */
export const STRUCTURED_FORMATS: readonly StructuredFormat[] = [
  {
    name: "Docker's JSON file",
    keys: ['log', 'stream'],
    wraps: 'log',
    samples: { error: '{"log":"ERROR »declined\\n","stream":"stderr","time":"2024-03-01T22:05:07.120000001Z"}' },
  },
  {
    name: "journald's JSON",
    keys: ['__REALTIME_TIMESTAMP'],
    levelKey: 'PRIORITY',
    wraps: 'MESSAGE',
    sourceKey: 'SYSLOG_IDENTIFIER',
    samples: { error: '{"__REALTIME_TIMESTAMP":"1709330707120000","PRIORITY":"3","MESSAGE":"»disk gone"}' },
  },
  {
    name: "CloudWatch's JSON",
    keys: ['timestamp', 'message', 'ingestionTime'],
    wraps: 'message',
    sourceKey: 'logStreamName',
    samples: { warn: '{"timestamp":1709330707120,"message":"[WARN] »slow","ingestionTime":1709330709000}' },
  },
  {
    name: 'go test -json',
    keys: ['Action', 'Output'],
    wraps: 'Output',
    samples: { error: '{"Time":"2024-03-01T22:05:07.12Z","Action":"output","Output":"ERROR »declined\\n"}' },
  },
  {
    name: 'MongoDB',
    keys: ['t.$date', 's'],
    levelKey: 's',
    levels: { D1: 'debug', D2: 'debug', D3: 'debug', D4: 'debug', D5: 'debug' },
    samples: { warn: '{"t":{"$date":"2024-03-01T22:05:07.120+00:00"},"s":"W",  "c":"NETWORK","msg":"»slow"}' },
  },
  {
    name: "Serilog's compact JSON",
    keys: ['@t'],
    level: 'info',
    samples: {
      info: '{"@t":"2024-03-01T22:05:07.1200000Z","@m":"»paid"}',
      error: '{"@t":"2024-03-01T22:05:07Z","@mt":"»no {Cart}","@l":"Error"}',
    },
  },
  {
    name: 'Nextcloud',
    keys: ['reqId', 'remoteAddr', 'app'],
    levelKey: 'level',
    levels: { 0: 'debug', 1: 'info', 2: 'warn', 3: 'error', 4: 'fatal' },
    samples: {
      warn: '{"reqId":"a","level":2,"time":"2024-03-01T22:05:07+00:00","remoteAddr":"","app":"core","message":"»no login"}',
    },
  },
  {
    name: 'OpenTelemetry',
    keys: ['severityNumber'],
    levelKey: 'severityNumber',
    levels: { 1: 'trace', 5: 'debug', 9: 'info', 13: 'warn', 17: 'error', 21: 'fatal' },
    samples: { error: '{"timeUnixNano":"1709330707120000000","severityNumber":18,"body":{"stringValue":"»declined"}}' },
  },
  {
    name: "Python's log records",
    keys: ['levelno'],
    levelKey: 'levelno',
    levels: { 1: 'trace', 10: 'debug', 20: 'info', 30: 'warn', 40: 'error', 50: 'fatal' },
    samples: { warn: '{"asctime":"2024-03-01 22:05:07,120","levelno":30,"message":"»slow"}' },
  },
  {
    name: 'Windows events',
    keys: ['ProviderName', 'Level'],
    levelKey: 'Level',
    levels: { 0: 'info', 1: 'fatal', 2: 'error', 3: 'warn', 4: 'info', 5: 'trace' },
    samples: {
      error: '{"ProviderName":"Disk","Level":2,"TimeCreated":"\\/Date(1709330707120)\\/","Message":"»bad block"}',
    },
  },
  {
    name: 'Heroku router',
    keys: ['at'],
    levelKey: 'at',
    samples: { error: '2024-03-01T22:05:07.120000+00:00 heroku[router]: at=error code=H12 desc="»Request timeout"' },
  },
  {
    name: "zap's short keys",
    keys: ['L', 'M'],
    levelKey: 'L',
    samples: { warn: '{"L":"WARN","T":"2024-03-01T22:05:07.120Z","M":"»slow"}' },
  },
  {
    name: 'Other JSON and logfmt: pino, bunyan, winston, zap, slog, logrus, zerolog, structlog, tracing, Logstash, Log4j2, Monolog, ECS, GELF, Google Cloud, Caddy',
    keys: [],
    samples: {
      error: [
        '{"level":50,"time":1709330707120,"pid":411,"msg":"»declined"}',
        '{"level":"error","ts":1.70933070712e+09,"caller":"pay.go:4","msg":"»declined"}',
        '{"message":"»declined","context":{"level":"info"},"level":400,"datetime":"2024-03-01T22:05:07+00:00"}',
        '{"version":"1.1","host":"web1","short_message":"»declined","timestamp":1709330707.12,"level":3}',
        '{"@timestamp":"2024-03-01T22:05:07.120Z","log":{"level":"error"},"message":"»declined"}',
        '{"timestamp": "2024-03-01T22:05:07,120Z", "level": "ERROR", "message": "»lost", \n"stacktrace": ["at a.B.c(B.java:1)"] }',
      ],
      warn: [
        'time="2024-03-01T22:05:07Z" level=warning msg="»level=error is off"',
        '{"instant":{"epochSecond":1709330707,"nanoOfSecond":120000000},"level":"WARN ","message":"»slow"}',
        '{"timestamp":"2024-03-01T22:05:07.120Z","level":"WARN","fields":{"message":"»slow"}}',
      ],
      fatal: '{"severity":"EMERGENCY","timestamp":"2024-03-01T22:05:07Z","textPayload":"»all down"}',
      info: '{\n  "event": "»paid",\n  "level": "info",\n  "timestamp": "2024-03-01T22:05:07Z"\n}',
    },
  },
];

/** The numbers of syslog, of pino and bunyan, and of Monolog, which do not overlap. */
export const USUAL_NUMBERS: NonNullable<StructuredFormat['levels']> = {
  ...{ 0: 'fatal', 3: 'error', 4: 'warn', 5: 'notice', 6: 'info', 7: 'debug' },
  ...{ 10: 'trace', 20: 'debug', 30: 'info', 40: 'warn', 50: 'error', 60: 'fatal' },
  ...{ 100: 'debug', 200: 'info', 250: 'notice', 300: 'warn', 400: 'error', 500: 'fatal' },
};

/** Every key that the reading of a record looks at. */
export const TELLING_KEYS: readonly string[] = [
  ...new Set([
    ...[
      LEVEL_KEYS,
      TIME_KEYS,
      MESSAGE_KEYS,
      EXCEPTION_KEYS,
      DETAIL_KEYS,
      words('instant.nanoOfSecond timestamp.nanos'),
    ].flat(),
    ...STRUCTURED_FORMATS.flatMap(({ keys, levelKey = [], wraps = [], sourceKey = [] }) =>
      [keys, levelKey, wraps, sourceKey].flat(),
    ),
  ]),
];
