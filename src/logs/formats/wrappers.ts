// What a collector puts around a program's line. A sample's level is that of the line inside.
import { ANY_LEVEL_WORD } from '../levels';
import type { HeaderFormat } from './format';

const r = String.raw;
const NO_LEVEL = r`(?!(?:${ANY_LEVEL_WORD})[\s:])`;
const PRIORITY = r`<(?<priority>\d{1,3})>`;
/** The two timestamps of syslog. A program that writes another one means no host by the word after it. */
const SYSLOG_TIME = r`(?=[A-Za-z][a-zà-ü]{2,4}\.? [ \d]?\d \d\d:|\d{4}-\d\d-\d\dT[\d:.]{8,18}[+-]\d\d:?\d\d ){time}`;
const HOST = r`${NO_LEVEL}[\w.:-]{1,100}`;
const TAG = r`${NO_LEVEL}(?<source>[\w./@()-]{1,100})`;
const PID = r`\[[\w.]{1,30}\]`;
const AFTER_TIME = r` ${HOST} (?:[a-z\d]{3,8}\.{level} )?${TAG}(?:${PID})?(?: \(\S{1,200}\))?:(?: |$)`;

export const STAMP_ON_EVERY_LINE = 'a timestamp on every line';

/** Where two fit a line, the earlier is meant. */
export const WRAPPERS: readonly HeaderFormat[] = [
  {
    name: 'syslog',
    signatures: [
      `${SYSLOG_TIME}${AFTER_TIME}`,
      `${SYSLOG_TIME} ${TAG}${PID}:(?: |$)`,
      `${PRIORITY}{time}${AFTER_TIME}`,
      r`${PRIORITY}1 {time} \S{1,255} (?<source>\S{1,48}) \S{1,128} (?:[^\s[]{1,32} )?(?:-|(?:\[[^\]]{1,500}\]){1,9}) ?`,
      PRIORITY,
    ],
    fields: [
      r`(?:^|>)(?:[A-Z][a-z]{2} [ \d]?\d [\d:.]{8,15}|[\d-]{10}T[\d:.]{8,18}[+-][\d:]{4,5}) ${NO_LEVEL}(?<host>[\w.:-]{1,100}) (?<program>[\w./@()-]{1,100})(?:\[(?<pid>\d+)\])?: `,
    ],
    samples: {
      none: 'Mar  1 22:05:07 web1 sshd[90]: »got an error here',
      error: [
        'Mar 01 22:05:07 web1 shop[411]: {"level":"error","msg":"»declined"}',
        '<11>1 2024-03-01T22:05:07Z web1 shop 411 - - »declined',
        'Mar  1 22:05:07 gate daemon.err dnsmasq[7]: »no servers',
        '2024-03-01T22:05:07.120000+00:00 app[web.1]: ERROR: »declined',
      ],
      warn: '<14>Mar  1 22:05:07 web1 shop: WARNING:shop.mail:»the queue is long',
    },
  },
  {
    name: 'dmesg',
    signatures: [r`\[(?=[ \d]{5,9}\.) *\d+\.\d{3,6}\] `, r`[a-z][a-z\d ]{5}:{level} {0,3}: (?=\[)`],
    samples: {
      none: '[   12.345678] »usb 1-1: new device',
      warn: '[    7.120] (WW) »no font path',
      error: 'kern  :err   : [    1.120000] »usb 1-1: no reply',
    },
  },
  {
    name: 'CRI',
    signatures: [r`{time} std(?:out|err) (?:F|(?<split>P))(?: |$)`],
    fields: [r`Z (?<stream>std(?:out|err)) [FP] `],
    samples: {
      warn: '2024-03-01T22:05:07.1Z stderr F W0301 22:05:07.1 1 sync.go:60] »slow',
      none: '2024-03-01T22:05:07.1Z stdout F »no error here',
    },
  },
  {
    name: 'kubectl --prefix',
    signatures: [r`\[(?<source>pod/[\w.-]{1,253}/[\w.-]{1,63})\] ?`],
    samples: { error: '[pod/shop-6d4b7/app] 2024-03-01T22:05:07.000000001Z ERROR »lost the lease' },
  },
  {
    name: 'stern',
    signatures: [
      r`(?<source>[a-z][a-z\d.-]{0,200}-(?:[\da-z]{6,10}-[\da-z]{5}|\d{1,3}) [a-z][a-z\d-]{0,62}) (?=\{"|(?:time|ts|level)=)`,
      r`(?<source>[a-z][a-z\d.-]{0,200}-[b-df-hj-np-tv-z2-9]{8,10}-[b-df-hj-np-tv-z2-9]{5} [a-z][a-z\d-]{0,62}) `,
    ],
    samples: { error: 'till-0 app {"level":"error","msg":"»declined"}', warn: 'till-7c9d5f6b8d-k2x4q app WARN »slow' },
  },
  {
    name: 'docker compose',
    signatures: [r`(?<source>[A-Za-z][\w.-]{0,80}[-_.]\d{1,3}(?:\.\w{1,25}@[\w.-]{1,80})?) {1,60}\| ?`],
    fields: [r`^(?<container>[A-Za-z][\w.-]{0,80}[-_.]\d{1,3}) {1,60}\|`],
    samples: {
      error: 'web-1  | 2024-03-01 22:05:07,120 ERROR [main] »declined\nweb-1  | \tat shop.Pay.run(Pay.java:4)',
    },
  },
  {
    name: 'docker compose, with names of its own',
    signatures: [r`${NO_LEVEL}(?<source>[a-z][\w.-]{0,80}) {1,60}\| ?`],
    needsProof: true,
    samples: { warn: 'cache  | 1:M 01 Mar 2024 22:05:07.120 # »the save failed' },
  },
  {
    name: 'docker build',
    signatures: [r`(?<source>#\d{1,4}) \d{1,5}\.\d{1,3} `],
    samples: { error: '#12 3.142 npm error »code E404' },
  },
  {
    name: 'aws logs tail',
    signatures: [r`{time} (?<source>\S{1,200}[/\]][\da-f]{32}) `],
    samples: { error: '2024-03-01T22:05:07.120000+00:00 ecs/shop/0123456789abcdef0123456789abcdef [ERROR] »declined' },
  },
  {
    name: 'gh run view --log',
    signatures: [r`(?<source>[^\t]{1,200})\t[^\t]{1,200}\t\ufeff?(?=\S{19}\.\d{7}Z){time} ?`],
    samples: { error: 'build\tRun the tests\t2024-03-01T22:05:07.1200000Z ##[error]»the step failed' },
  },
  {
    name: 'GitLab CI',
    signatures: [r`{time} [\da-f]{2}[OE][ +]`],
    samples: { error: '2024-03-01T22:05:07.120000Z 00O ERROR: »the job failed' },
  },
  {
    name: 'Java Service Wrapper',
    signatures: [r`(?:STATUS|{level}) {0,6}\| (?<source>jvm \d+|wrapper\w?) {0,6}\| {time} \| ?`],
    samples: { error: 'INFO   | jvm 1    | 2024/03/01 22:05:07 | 2024-03-01 22:05:07,077 [main] ERROR »declined' },
  },
  {
    name: STAMP_ON_EVERY_LINE,
    signatures: [r`{time}(?: {2}(?=\S)| |$)`, r`\[{time}\](?: |$)`],
    needsProof: true,
    samples: {
      error: [
        '2024-03-01T22:05:07.120000001Z 22:05:07.120 [main] ERROR shop.Pay - »declined\n2024-03-01T22:05:07.120000002Z java.io.IOException: reset',
        '[2024-03-01T22:05:07.120Z] [ERROR] »a test failed\n[2024-03-01T22:05:07.121Z] \tat shop.Cart.total(Cart.java:31)',
      ],
    },
  },
];
