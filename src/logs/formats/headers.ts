// Headers that the general reading would miss or misread.
import { Tail } from '../../kernel/assembly/codes';
import { ANY_LEVEL_WORD } from '../levels';
import { through } from '../tail';
import type { HeaderFormat } from './format';
import { LEVEL, LOGGER, REQUEST } from './parts';

const r = String.raw;
const LOGCAT = { V: 'trace', D: 'debug', I: 'info', W: 'warn', E: 'error', F: 'fatal', A: 'fatal' } as const;
const CATEGORY = r`(?=: [^\s[]{1,300}\[\d+\])`;
const SOURCE_FILE = r`(?:[A-Z]:)?[\w./\\@+~-]{1,300}(?::\d+){1,2}`;

const SERVERS: readonly HeaderFormat[] = [
  {
    name: 'Access logs of Apache, nginx and their like',
    signatures: [r`(?:\S{1,255} )?\S{1,100} {1,2}- {1,2}\S{1,100} {1,2}\[{time}\] (?=")`],
    tail: Tail.spaces,
    fields: [
      r`(?<![^ ])(?<client>\S{1,100}) {1,2}- {1,2}(?<user>\S{1,100}) {1,2}\[[^\]]{10,40}\] "`,
      r`\] ${REQUEST} (?<status>\d{3}) (?<bytes>\d+|-)(?: "(?<referer>[^"]*)" "(?<agent>[^"]*)")?`,
    ],
    samples: { none: '192.0.2.7 - - [01/Mar/2024:22:05:07 +0000] »"GET /error?level=error HTTP/1.1" 500 9' },
  },
  {
    name: 'PostgreSQL',
    signatures: [
      r`{time}[ :](?=.{0,300}?[A-Z\d]: {2})(?:(?!\[?(?:${ANY_LEVEL_WORD})\b)[^\s"]{1,200} ){0,6}?[^\s"]{0,200}?(?<![A-Za-z_]){level}: {2}`,
    ],
    levels: {
      ...{ LOG: 'info', DEBUG1: 'debug', DEBUG2: 'debug', DEBUG3: 'debug', DEBUG4: 'debug', DEBUG5: 'debug' },
      ...{ DETAIL: 'continues', HINT: 'continues', STATEMENT: 'continues', CONTEXT: 'continues' },
      ...{ QUERY: 'continues', LOCATION: 'continues' },
    },
    tail: Tail.spaces,
    fields: [
      r` \[(?<pid>\d{1,7})(?:-\d+)?\]:? (?:(?<user>[\w.-]{1,63})@(?<database>[\w.-]{1,63}) )?[A-Z]{3,9}:  (?:duration: (?<duration>[\d.]+ ms))?`,
    ],
    samples: {
      info: [
        '2024-03-01 22:05:07.120 UTC [61] LOG:  »checkpoint starting',
        '2024-03-01 22:05:07 UTC::@:[61]:LOG:  »ready',
      ],
      error:
        '2024-03-01 22:05:07.120 UTC [72] ann@shop ERROR:  »duplicate key\n2024-03-01 22:05:07.120 UTC [72] ann@shop DETAIL:  it exists',
    },
  },
  {
    name: 'MySQL and MariaDB',
    signatures: [r`{time} {1,8}(?:\d{1,20} )?\[{level}\]`],
    levels: { System: 'info', Note: 'info' },
    fields: [r`Z (?<thread>\d+) \[[A-Za-z]{4,7}\] \[(?<code>MY-\d+)\] \[(?<logger>\w+)\]`],
    samples: {
      info: [
        '2024-03-01T22:05:07.120000Z 0 [System] [MY-010116] [Server] »starting',
        '2024-03-01 22:05:07 0 [Note] »ready',
      ],
      warn: '2024-03-01T22:05:07.120000Z 0 [Warning] [MY-010068] [Server] »self signed',
    },
  },
  {
    name: 'MySQL slow log',
    signatures: ['# Time: {time}'],
    samples: { none: '# Time: 2024-03-01T22:05:07.120000Z»\n# Query_time: 2.1\nSELECT 1;' },
  },
  {
    name: 'Redis and Valkey',
    signatures: [
      r`(?:\d{1,7}:[MSCX]|\[\d{1,7}(?::[MSCX])?\]) {time} {level}(?= )`,
      r`\d{1,7}:signal-handler \({time}\)`,
    ],
    levels: { '.': 'debug', '-': 'trace', '*': 'notice', '#': 'warn' },
    tail: Tail.spaces,
    samples: { notice: '1:M 01 Mar 2024 22:05:07.120 * »saved', warn: '[41] 01 Mar 22:05:07.120 # »the save failed' },
  },
  {
    name: 'MongoDB before 4.4',
    signatures: [r`{time} {level}\d?(?= {1,2}(?:[A-Z_]{2,12}|-) {1,9}\[)`],
    levels: { D: 'debug', I: 'info', W: 'warn', E: 'error', F: 'fatal' },
    tail: through(']'),
    samples: { warn: '2024-03-01T22:05:07.120+0000 W  NETWORK  [conn4] »slow' },
  },
  {
    name: 'CUPS',
    signatures: [r`{level} \[{time}\]`],
    levels: {
      d: 'trace',
      D: 'debug',
      I: 'info',
      N: 'notice',
      W: 'warn',
      E: 'error',
      C: 'fatal',
      A: 'fatal',
      X: 'fatal',
    },
    samples: { error: 'E [01/Mar/2024:22:05:07 +0000] [Job 4] »stopped' },
  },
  {
    name: 'etcd, Telegraf and lnav',
    signatures: [r`{time} {level}(?: \||!)(?= )`, r`{time} {level} \w{1,40}(?= [\w.-]{1,80}:\d+ )`],
    levels: { T: 'trace', D: 'debug', I: 'info', N: 'notice', W: 'warn', E: 'error', C: 'fatal' },
    samples: {
      warn: '2024-03-01 22:05:07.120000 W | »slow disk',
      error: '2024-03-01T22:05:07Z E! [agent] »cannot write',
    },
  },
  {
    name: 'Zabbix',
    signatures: [r` {0,5}\d{1,7}:(?=\d{8}:){time}`],
    tail: Tail.spaces,
    samples: { none: '   411:20240301:220507.120 »the agent is back' },
  },
  {
    name: 'Erlang reports',
    signatures: [r`={level} REPORT==== {time} ===`],
    levels: {
      ...{ INFO: 'info', PROGRESS: 'info', NOTICE: 'notice', WARNING: 'warn' },
      ERROR: 'error',
      CRASH: 'error',
      SUPERVISOR: 'error',
    },
    samples: { error: '=CRASH REPORT==== 1-Mar-2024::22:05:07 ===»\nthe worker died' },
  },
  {
    name: 'SAP HANA',
    signatures: [r`\[\d{1,10}\]\{-?\d{1,12}\}\[[-\d/]{1,45}\] {time} {level}(?= )`],
    levels: { d: 'debug', i: 'info', w: 'warn', e: 'error', f: 'fatal' },
    tail: through(' :'),
    samples: { error: '[411]{-1}[-1/-1] 2024-03-01 22:05:07.120000 e Backup  Job.cpp(00041) : »no space' },
  },
  {
    name: 'ESXi',
    signatures: [
      r`{time} {level}\(\d{1,3}\)`,
      r`{time} \[[\dA-F]{8,16} {level} '[^\]]{0,300}\]`,
      r`\[{time} [\dA-F]{4,16} {level} '[^\]]{0,300}\]`,
    ],
    levels: {
      ...{ Db: 'debug', In: 'info', No: 'notice', Wa: 'warn', Er: 'error', Cr: 'fatal', Al: 'fatal', Em: 'fatal' },
      ...{ trivia: 'trace', verbose: 'trace', info: 'info', warning: 'warn', error: 'error', panic: 'fatal' },
    },
    tail: through(']:'),
    samples: {
      warn: '2024-03-01T22:05:07.120Z Wa(164) Hostd[411]: »slow',
      info: "2024-03-01T22:05:07.120Z [7F00AB12 info 'Default'] »ready",
    },
  },
];

const SYSTEMS: readonly HeaderFormat[] = [
  {
    name: 'Android logcat',
    signatures: [
      r`{time}(?: {1,6}\w{1,12})? {1,6}\d{1,7} {1,6}\d{1,7} {level}(?= )`,
      r`{time}:? {level}(?=/)`,
      r`{time} {1,6}\d{1,7}-\d{1,7}/\S{1,200} {level}(?=/)`,
      r`{level}(?=/[^(:]{2,60}(?:\( {0,5}\d+\))?: )`,
    ],
    levels: LOGCAT,
    headsEveryLine: true,
    tail: through(': '),
    fields: [
      r`:\d\d\.\d{3} {1,6}(?<pid>\d{1,7}) {1,6}(?<thread>\d{1,7}) [VDIWEFA] (?<tag>[^:]{0,100}?) *: `,
      r`(?<![^ ])[VDIWEFA]/(?<tag>[^(:]{2,60}?) *\( {0,5}(?<pid>\d+)\): `,
    ],
    samples: {
      debug: '03-01 22:05:07.120  1702  2395 D Cart: »filled',
      warn: ['W/Cart( 1702): »slow', '03-01 22:05:07.120 W/Cart( 1702): »slow'],
    },
  },
  {
    name: "Android Studio's logcat",
    signatures: [r`{time} {1,6}\d{1,7}-\d{1,7} .{1,100}? {2}{level}(?= {2})`],
    levels: LOGCAT,
    tail: Tail.spaces,
    samples: { error: '2024-03-01 22:05:07.120  1702-2395  Cart     com.example.shop      E  »declined' },
  },
  {
    name: 'macOS log show',
    signatures: [
      r`{time} 0x[\da-f]{1,12} {1,12}{level}(?: +\dx\w+ +\d+ +\d+ +[^:]{1,80}:|(?= ))`,
      r`{time} {level} {1,2}[^\s[]{1,80}\[\d+:[\da-f]+(?=\])`,
    ],
    levels: {
      ...{ Debug: 'debug', Activity: 'info', Info: 'info', Default: 'notice', Error: 'error', Fault: 'fatal' },
      ...{ Db: 'debug', I: 'info', Df: 'notice', E: 'error', F: 'fatal' },
    },
    samples: {
      fatal: '2024-03-01 22:05:07.120000+0000 0x4d2   Fault    0x0     411    0    shop: »gone',
      error: '2024-03-01 22:05:07.120 E  shop[411:4d2] »declined',
    },
  },
  {
    name: 'Windows events as XML',
    signatures: [r`(?=<Event .{0,600}?<Level>{level}<).{0,900}?SystemTime=["']{time}(?:.{0,900}?</System>)?`],
    levels: { 0: 'info', 1: 'fatal', 2: 'error', 3: 'warn', 4: 'info', 5: 'trace' },
    tail: Tail.spaces,
    samples: {
      warn: '<Event xmlns="e"><System><Level>3</Level><TimeCreated SystemTime="2024-03-01T22:05:07.12Z"/></System>»<EventData/></Event>',
    },
  },
  {
    name: 'auditd',
    signatures: [r`(?:node=\S{1,255} )?type=\S{1,40} msg=audit\({time}:\d+\): ?`],
    tail: Tail.spaces,
    samples: { none: 'type=USER_LOGIN msg=audit(1709330707.120:41): »pid=90 res=failed' },
  },
  {
    name: 'Xorg',
    signatures: [r`\({level}\)(?= )`],
    levels: { II: 'info', '--': 'info', '**': 'info', '==': 'info', '++': 'info', WW: 'warn', EE: 'error' },
    tail: Tail.spaces,
    samples: { error: '[    12.345] (EE) »no screens found' },
  },
  {
    name: 'ESP-IDF',
    signatures: [r`{level} \({time}\)(?= \S)`, r`{level} \(\d{1,10}\)(?= [^:]{1,40}: )`],
    levels: LOGCAT,
    tail: through(': '),
    samples: { error: 'E (4120) wifi: »no beacon', warn: 'W (22:05:07.120) wifi: »weak signal' },
  },
  {
    name: 'Shell history',
    signatures: [r`#\+?{time}$`, r`: {time}:\d+;`],
    samples: { none: '#1709330707»\nmake check' },
  },
];

const LIBRARIES: readonly HeaderFormat[] = [
  {
    name: 'glog and klog',
    signatures: [r`(?={level}\d{4}){time}`],
    levels: { I: 'info', W: 'warn', E: 'error', F: 'fatal' },
    tail: through('] '),
    fields: [r`:\d\d\.\d{6} {1,7}(?<thread>\d+) (?<file>[\w.-]{1,100}):(?<line>\d+)\] `],
    samples: {
      error: 'E0301 22:05:07.120000       1 sync.go:52] »lost the lease',
      info: 'I20240301 22:05:07.120000 41 a.cc:1] »up',
    },
  },
  {
    name: 'A level of one letter before the time',
    signatures: [r`{level}[ /|]{1,3}(?=\d+[-/.:]){time}`],
    levels: { ...LOGCAT, T: 'trace', N: 'notice', C: 'fatal' },
    samples: { warn: 'W 2024-03-01 22:05:07.120 shop.Pay - »slow' },
  },
  {
    name: 'Chromium and Electron',
    signatures: [r`\[(?:\d{1,10}:){0,2}{time}:{level}\d?(?=:)`],
    tail: through('] '),
    samples: { error: '[12:34:0301/220507.120000:ERROR:gpu_init.cc(21)] »no GPU' },
  },
  {
    name: 'java.util.logging',
    signatures: [
      r`{time} [a-z_]\w{0,80}(?:[.$]\w{1,80}){0,20}(?: [\w$<>]{1,100})?$`,
      r`{time} [A-Z][a-z]\w{0,80} [\w$<>]{1,100}$`,
    ],
    secondLine: /^(SEVERE|WARNING|INFO|CONFIG|FINE|FINER|FINEST): /,
    samples: { error: 'Mar 01, 2024 10:05:07 PM shop.Pay charge\nSEVERE: »declined' },
  },
  {
    name: "Python's basicConfig",
    signatures: [r`{level}:[\w.-]{1,100}:(?!:)`],
    tail: Tail.spaces,
    fields: [r`(?<![^ ])${LEVEL}:${LOGGER}:(?!:)`],
    samples: { warn: 'WARNING:shop.cache:»the cache is cold' },
  },
  {
    name: 'loguru',
    signatures: [r`{time} \| {level}(?= +\| [\w.]+:\S+:\d+ - )`],
    levels: { SUCCESS: 'info' },
    samples: { info: '2024-03-01 22:05:07.120 | SUCCESS  | shop.pay:charge:41 - »paid' },
  },
  {
    name: '.NET console',
    signatures: [`{level}${CATEGORY}`, r`{time} {level}${CATEGORY}`, r`\[{time}\] {level}${CATEGORY}`],
    levels: { trce: 'trace', dbug: 'debug', info: 'info', warn: 'warn', fail: 'error', crit: 'fatal' },
    tail: through(']'),
    fields: [r`(?<![^ ])(?:trce|dbug|info|warn|fail|crit): ${LOGGER}\[(?<event>\d+)\]`],
    samples: { error: ['fail: Shop.Pay[0]»\n      declined', '22:05:07 fail: Shop.Pay[0] »declined'] },
  },
  {
    name: "Ruby's Logger",
    signatures: [r`[DIWEFA], \[{time} ?#\d+\] {1,2}{level}(?= -- )`],
    tail: through(': '),
    samples: { warn: 'W, [2024-03-01T22:05:07.120000 #411]  WARN -- shop: »slow' },
  },
  {
    name: 'Rails',
    signatures: [r`(?:\[[\w-]{1,64}\] )?(?<message>Started [A-Z]{3,7} "[^"]*" for \S+) at {time}`],
    fields: [
      r`Started (?<method>[A-Z]{3,7}) "(?<path>[^"?]*)[^"]*" for (?<client>\S+)`,
      r`Completed (?<status>\d{3}) [A-Za-z ]{1,40} in (?<duration>[\d.]+ms)`,
    ],
    samples: { none: '»Started GET "/cart" for 192.0.2.7 at 2024-03-01 22:05:07 +0000\nCompleted 200 OK in 12ms' },
  },
  {
    name: 'PHP',
    signatures: [r`\[{time}\] PHP {level}:`, 'PHP {level}:', r`\[{time}\] PHP {1,4}(?<continues>Stack trace:|\d+\.)`],
    levels: {
      ...{ 'Fatal error': 'fatal', 'Parse error': 'fatal', 'Recoverable fatal error': 'error', Warning: 'warn' },
      ...{ Deprecated: 'notice', Notice: 'notice', 'Strict Standards': 'notice' },
    },
    tail: Tail.spaces,
    samples: {
      fatal:
        '[01-Mar-2024 22:05:07 UTC] PHP Fatal error:  »out of memory\n[01-Mar-2024 22:05:07 UTC] PHP   1. {main}()',
      warn: 'PHP Warning:  »no cart',
    },
  },
  {
    name: 'NestJS',
    signatures: [r`\[Nest\] \d{1,7} {1,3}- {time} {1,8}{level}(?= )`],
    levels: { LOG: 'info' },
    samples: { info: '[Nest] 411  - 03/01/2024, 10:05:07 PM     LOG [Router] »mapped' },
  },
  {
    name: 'Panics of Go and Rust',
    signatures: [r`(?:panic|fatal error): `, r`(?=thread '[^']{0,200}'(?: \(\d+\))? panicked at )`],
    level: 'fatal',
    tail: Tail.spaces,
    samples: {
      fatal: [
        'panic: »no price list\n\ngoroutine 1 [running]:\nmain.main()',
        "»thread 'main' panicked at src/main.rs:4:5:\nno price list",
      ],
    },
  },
  {
    name: 'Crashes that no logger wrote',
    signatures: [
      r`(?=Exception in thread |Unhandled [Ee]xception\b|Uncaught \w|terminate called |Fatal Python error|fatal runtime error)`,
      r`(?=(?:\S{1,200}: line \d+: +\d+ |zsh: )?(?:[Ss]egmentation fault|Bus error|Illegal instruction|Aborted +\(core|Abort trap|Killed(?:$|  )))`,
      r`(?=\S{1,300}:\d+:in \S.{0,500} \([A-Z][\w:]+\)$|==\d+==ERROR: |\*\*\* (?:stack smashing|buffer overflow))`,
    ],
    level: 'error',
    tail: Tail.spaces,
    samples: {
      error: [
        '»Exception in thread "main" java.lang.OutOfMemoryError: heap\n\tat shop.Main.run(Main.java:9)',
        '»Segmentation fault (core dumped)',
        "»till.rb:3:in 'pay': no card (RuntimeError)",
      ],
    },
  },
];

const TOOLS: readonly HeaderFormat[] = [
  {
    name: 'GitHub Actions and Azure Pipelines',
    signatures: [r`##\[{level}\]`, r`::{level}(?: [^:]{0,500})?::`],
    levels: { debug: 'debug', notice: 'notice', warning: 'warn', error: 'error' },
    tail: Tail.spaces,
    samples: {
      error: '2024-03-01T22:05:07.1200000Z ##[error]»the step ended with code 2',
      warn: '::warning file=a.js::»unused',
    },
  },
  {
    name: 'npm',
    signatures: ['npm {level}(?= |$)'],
    levels: {
      ...{ silly: 'trace', verbose: 'trace', http: 'info', info: 'info', notice: 'notice' },
      warn: 'warn',
      WARN: 'warn',
      error: 'error',
      'ERR!': 'error',
    },
    tail: Tail.spaces,
    samples: { error: ['npm error »code E404', 'npm ERR! »code E404'] },
  },
  {
    name: 'gcc, clang, javac, rustc, tsc and MSBuild',
    signatures: [
      r`(?=(?:${SOURCE_FILE}:| {0,4}\S{1,300}\([\d,]{1,20}\) ?:|${SOURCE_FILE} -) {level}(?: [A-Z]{1,8}\d{1,6})?: )`,
      r`{level}\[E\d{4}\]: `,
    ],
    levels: { warning: 'warn', error: 'error', 'fatal error': 'fatal' },
    tail: Tail.spaces,
    samples: {
      error: [
        '»cart.c:12:3: error: no such member',
        '»Cart.cs(12,3): error CS1061: no such member',
        'error[E0609]: »no field',
      ],
    },
  },
  {
    name: 'apt and Kotlin',
    signatures: ['{level}: (?=[A-Z/]|file:)'],
    levels: { W: 'warn', E: 'error', w: 'warn', e: 'error' },
    tail: Tail.spaces,
    samples: { error: 'E: »Unable to locate package shop' },
  },
  {
    name: 'Gradle',
    signatures: ['FAILURE: (?=Build )'],
    level: 'error',
    tail: Tail.spaces,
    samples: { error: 'FAILURE: »Build failed with an exception.\n\n* What went wrong:' },
  },
  {
    name: 'AWS Lambda',
    signatures: [r`(?=(?:START|END|REPORT) RequestId: )`],
    tail: Tail.spaces,
    samples: {
      none: '»END RequestId: 5b1e0c52-7a10-4c6e-9d21-0f3a6b7c8d90',
      error: '2024-03-01T22:05:07.120Z\t5b1e0c52-7a10-4c6e-9d21-0f3a6b7c8d90\tERROR\t»no such order',
    },
  },
];

/** Where two fit a line, the earlier is meant. */
export const HEADER_FORMATS: readonly HeaderFormat[] = [...SERVERS, ...SYSTEMS, ...LIBRARIES, ...TOOLS];
