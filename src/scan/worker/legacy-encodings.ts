import { isAscii } from 'node:buffer';
import { lateLibrary } from '../../bundled';
import { Fault } from '../../fault';

/** Gives `undefined` for bytes that are UTF-8 already. */
type Converter = (bytes: Buffer) => Buffer | undefined;

const PLAIN = Buffer.from(Array.from({ length: 128 }, (_, byte) => byte));
const converters = new Map<string, Converter>();

/** Whole lines in a code page such as Shift JIS, as UTF-8. `undefined` when they are that already. */
export function legacyToUtf8(bytes: Buffer, name: string): Buffer | undefined {
  const convert = converters.get(name) ?? converterFrom(name);
  converters.set(name, convert);
  return convert(bytes);
}

function converterFrom(name: string): Converter {
  const iconv = lateLibrary('iconv-lite');
  const unknown = `There is no encoding "${name}". Some that there are: utf8, utf16le, windows1252, shiftjis, gbk.`;
  if (!iconv.encodingExists(name)) throw new Fault(unknown);
  const keepsAscii = iconv.decode(PLAIN, name) === PLAIN.toString();
  return (bytes) =>
    keepsAscii && isAscii(bytes) ? undefined : Buffer.from(iconv.decode(bytes, name, { stripBOM: false }));
}
