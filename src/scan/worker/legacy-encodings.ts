import { isAscii } from 'node:buffer';
import iconv from 'iconv-lite';
import { Fault } from '../../fault';

const PLAIN = Buffer.from(Array.from({ length: 128 }, (_, byte) => byte));
const keepsAscii = new Map<string, boolean>();

/** Whole lines in a code page such as Shift JIS, as UTF-8. `undefined` when they are that already. */
export function legacyToUtf8(bytes: Buffer, name: string): Buffer | undefined {
  if (!keepsAscii.has(name)) {
    checkEncoding(name);
    keepsAscii.set(name, iconv.decode(PLAIN, name) === PLAIN.toString());
  }
  return keepsAscii.get(name) && isAscii(bytes)
    ? undefined
    : Buffer.from(iconv.decode(bytes, name, { stripBOM: false }));
}

function checkEncoding(name: string): void {
  if (!(iconv.encodingExists(name) as boolean)) {
    throw new Fault(`There is no encoding "${name}". Some that there are: utf8, utf16le, windows1252, shiftjis, gbk.`);
  }
}
