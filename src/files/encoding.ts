import { Fault } from '../fault';

export interface Encoding {
  /** `utf8`, `utf16le`, `utf16be`, or a name for `iconv-lite`. */
  readonly name: string;
  /** The length of the byte-order mark that the log starts with. */
  readonly markLength: number;
}

export interface EncodingChoice {
  readonly encoding?: string;
  /** For a log without a byte-order mark, as `files.encoding` is in the editor. */
  readonly defaultEncoding?: string;
}

const MARKS = [
  { name: 'utf32', bytes: [0xff, 0xfe, 0, 0] },
  { name: 'utf32', bytes: [0, 0, 0xfe, 0xff] },
  { name: 'utf8', bytes: [0xef, 0xbb, 0xbf] },
  { name: 'utf16le', bytes: [0xff, 0xfe] },
  { name: 'utf16be', bytes: [0xfe, 0xff] },
];

/** Names that `iconv-lite` does not know, or that have a faster decoder here. */
const ALIASES = new Map(
  Object.entries({ utf8bom: 'utf8', unicode11utf8: 'utf8', ucs2: 'utf16le', macroman: 'macintosh' }),
);

function startsWith(head: Uint8Array, bytes: readonly number[]): boolean {
  return bytes.every((byte, i) => head[i] === byte);
}

/** `sample` starts at an even offset. It is the head, unless that is all NULs. */
export function detectEncoding(head: Uint8Array, sample: Uint8Array, choice: EncodingChoice): Encoding {
  const mark = MARKS.find(({ bytes }) => startsWith(head, bytes));
  const fallback = plainName(choice.defaultEncoding ?? 'utf8');
  const found = mark?.name ?? (fallback === 'utf8' ? utf16ByZeros(sample) : undefined) ?? fallback;
  let name = choice.encoding === undefined ? found : plainName(choice.encoding);
  if (name === 'utf16') name = found === 'utf16be' ? found : 'utf16le';
  // Lines are found before they are decoded, which takes line ends of one byte or two.
  if (/^(?:utf32|ucs4|utf7|unicode11utf7|base64|hex)/.test(name)) {
    throw new Fault(`The encoding ${choice.encoding ?? 'UTF-32'} is not supported. Convert the log to UTF-8 first.`);
  }
  return { name, markLength: mark?.name === name ? mark.bytes.length : 0 };
}

function plainName(name: string): string {
  const plain = name.toLowerCase().replace(/[^a-z\d]/g, '');
  return ALIASES.get(plain) ?? (plain.startsWith('utf') ? plain : name);
}

/** In UTF-16, ASCII characters have a zero byte on one side. Runs of NULs have one on both, and say nothing. */
function utf16ByZeros(sample: Uint8Array): string | undefined {
  const little = { zeros: 0, feeds: 0 };
  const big = { zeros: 0, feeds: 0 };
  let units = 0;
  let feeds = 0;
  for (let i = 0; i + 1 < sample.length; i += 2) {
    const [a, b] = [sample[i], sample[i + 1]];
    if (a === 0 && b === 0) continue;
    units++;
    if (a === 0x0a || b === 0x0a) feeds++;
    const side = b === 0 ? little : a === 0 ? big : undefined;
    // The edge of a run of NULs can fall inside a pair.
    const isEdge = a === 0 ? sample[i - 1] === 0 && sample[i - 2] === 0 : sample[i + 2] === 0 && sample[i + 3] === 0;
    if (!side || isEdge) continue;
    side.zeros++;
    if (a + b === 0x0a) side.feeds++;
  }
  const [most, least] = little.zeros >= big.zeros ? [little, big] : [big, little];
  // Text with little ASCII in it still has its line ends.
  const isUtf16 =
    most.zeros > least.zeros * 4 &&
    (most.zeros * 2 > units || (most.feeds > 0 && most.feeds * 2 > feeds && most.zeros > 1));
  return isUtf16 ? (most === little ? 'utf16le' : 'utf16be') : undefined;
}
