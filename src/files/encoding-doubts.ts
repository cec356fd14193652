// Signs that some of a log is not in the encoding that it is read in.
import { lateLibrary } from '../bundled';
import { KIB, MIB } from './bytes';
import type { Encoding } from './encoding';

/** What a scan has met so far. */
export interface Doubts {
  /** Some of the first bytes that are not valid UTF-8, with the text around them. */
  readonly damaged?: Uint8Array;
  readonly isMixed?: boolean;
  /** Escape sequences were left out, so the file itself shows more than the text that was read. */
  readonly hasEscapes?: boolean;
}

const SAMPLE_BYTES = 8 * KIB;
const UTF16_TEXT =
  // eslint-disable-next-line no-control-regex -- the high bytes of Latin and Cyrillic letters
  /[^\0]\0\r\0\n|(?:[^\0][\0\x04]){3}(?:\r\0)?\n\0|(?:[\0\x04][^\0]){3}\0\n|(?:[ -~]\0){12}|\n(?:\xff\xfe|\xfe\xff)/;

export const mergeDoubts = (earlier: Doubts, later: Doubts): Doubts => ({
  damaged: earlier.damaged ?? later.damaged,
  isMixed: earlier.isMixed || later.isMixed,
  hasEscapes: earlier.hasEscapes || later.hasEscapes,
});

export function damagedSample(bytes: Buffer): Uint8Array {
  const lines = bytes.toString('latin1', 0, 256 * KIB).split('\n');
  return Uint8Array.from(
    Buffer.from(
      lines
        .filter((line) => /[\x80-\xff]/.test(line))
        .join('\n')
        .slice(0, SAMPLE_BYTES),
      'latin1',
    ),
  );
}

/** Of bytes that are read as UTF-8 or in a code page. */
export function holdsUtf16(bytes: Buffer): boolean {
  const first = bytes.indexOf(0);
  return first >= 0 && UTF16_TEXT.test(bytes.toString('latin1', Math.max(0, first - 8), first + MIB));
}

/** Of bytes that are read as UTF-16. A line of ASCII looks like Chinese there, but has a bare line end. */
export function holdsUtf8(bytes: Buffer): boolean {
  for (let at = bytes.indexOf(0x0a); at >= 0; at = bytes.indexOf(0x0a, at + 1)) {
    if (at === 0 || bytes[at - 1] === 0 || bytes[at + 1] === 0) continue;
    const before = bytes.toString('latin1', Math.max(0, at - 16), at);
    if (/[ -~]{4}\r$|^[ -~]{16}$/.test(before) && /[\r ]/.test(before)) return true;
    if (at + 1 === bytes.length && /[ -~]{4}$/.test(before)) return true;
  }
  return false;
}

/** Damaged bytes change an answer only if the criterion goes beyond ASCII. */
export function encodingNotices({ damaged, isMixed }: Doubts, { name }: Encoding, pattern: string): string[] {
  if (isMixed) {
    const [read, other] = name.startsWith('utf16') ? ['UTF-16', 'UTF-8'] : [name === 'utf8' ? 'UTF-8' : name, 'UTF-16'];
    return [
      `The log mixes encodings: it was read as ${read}, but a part of it is in ${other}. Matches there are missed.`,
    ];
  }
  if (!damaged || !/[^\0-\x7f]/.test(pattern)) return [];
  const guesses = lateLibrary('chardet').analyse(damaged);
  const guess = guesses.find((each) => !/^(?:UTF|ASCII|ISO-2022)/.test(each.name))?.name ?? 'windows-1252';
  const likeliest = guess
    .toLowerCase()
    .replace(/[^a-z\d]/g, '')
    .replace(/^iso88591$/, 'windows1252');
  return [
    `Some bytes are not valid UTF-8, and were read as Windows-1252. The likeliest encoding is ${likeliest}: ` +
      `choose it with "Scan with Encoding…", or --encoding ${likeliest} on the command line.`,
  ];
}
