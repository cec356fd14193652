// Tells pictures, programs and their like from logs.
import { counted } from '../ranges/summary';
import { KIB } from './bytes';
import { detectEncoding } from './encoding';
import { unpacked } from './packed/formats';
import { sliceOf, type Source } from './source';
import { discard, peek } from './streams';

const SAMPLE_BYTES = 2 * KIB;
/* eslint-disable no-control-regex -- these are the bytes that open each format, and those that no text has */
const OPENINGS =
  /^(?:\x89PNG|\xff\xd8\xff|GIF8[79]a|%PDF-|\x7fELF|MZ[\x90P]\0|RIFF[^]{4}(?:WEBP|WAVE|AVI )|\0\0\0.ftyp|\0\x05\x16\x07|\0\0\0\x01Bud1|SQLite format 3\0|\xca\xfe\xba\xbe|\0asm)/;
const CONTROL = /[\x01-\x06\x0e-\x1a\x1c-\x1f]|(?<!\0)\0+(?=[^\0])/g;
/* eslint-enable no-control-regex */
const MAC_EXTRAS = /(?:^|[\\/])(?:__MACOSX[\\/]|\.DS_Store$)/;

/** A log that cannot be read is no binary: its scan will say what is wrong with it. A run of NULs makes none either. */
export async function isBinary(name: string, source: Source): Promise<boolean> {
  if (MAC_EXTRAS.test(name)) return true;
  if ('chunks' in source) return false;
  try {
    const content = await unpacked('read' in source ? source.read() : sliceOf(source, 0, undefined, SAMPLE_BYTES));
    const { head: all, chunks } = await peek(content.chunks, SAMPLE_BYTES);
    await discard(chunks);
    const head = Buffer.from(all.subarray(0, SAMPLE_BYTES));
    const text = head.toString('latin1');
    if (OPENINGS.test(text)) return true;
    return (
      (text.match(CONTROL)?.length ?? 0) > Math.max(4, head.length / 20) &&
      !detectEncoding(head, head, {}).name.startsWith('utf16')
    );
  } catch {
    return false;
  }
}

export const binariesNotice = (count: number): string =>
  `Left out ${counted(count, 'binary file')}, such as pictures. To read one, name it.`;
