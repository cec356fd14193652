// The logs that are measured. They are written once into the cache.
import {
  closeSync,
  createReadStream,
  createWriteStream,
  existsSync,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { GIB, MIB } from '../../src/files/bytes';
import { LAYOUTS, randomFrom, recordAt } from '../support/known-records';

export const folder = join(__dirname, '..', '..', '.cache', 'bench');
mkdirSync(folder, { recursive: true });

/** Whole lines of a file. */
export function headOf(path, length, from = 0) {
  const bytes = Buffer.alloc(length);
  const fd = openSync(path, 'r');
  const head = bytes.subarray(0, readSync(fd, bytes, 0, length, from));
  closeSync(fd);
  return head.subarray(from === 0 ? 0 : head.indexOf('\n') + 1, head.lastIndexOf('\n') + 1).toString();
}

/** `makeUnit` is asked anew for each unit, with its index. */
export function repeated(name, makeUnit, size = GIB, opening = Buffer.alloc(0)) {
  const path = join(folder, name);
  if (existsSync(path)) return path;
  let unit;
  const fd = openSync(`${path}.part`, 'w');
  writeFileSync(fd, opening);
  for (let i = 0, written = 0; written < size; i++, written += unit.length) {
    unit = Buffer.from(makeUnit(i));
    writeFileSync(fd, unit);
  }
  closeSync(fd);
  renameSync(`${path}.part`, path);
  return path;
}

/** No line of it repeats: time runs on, and every id and number is new. */
export function generatedLog(layout = 'a fixed header', size = GIB) {
  const random = randomFrom(1);
  let millis = Date.UTC(2024, 2, 1);
  const record = () => LAYOUTS[layout](recordAt((millis += random.below(40)), random), random).join('\n');
  return repeated(
    `${layout.replace(/\W+/g, '-')}-${size}.log`,
    () => `${Array.from({ length: 4096 }, record).join('\n')}\n`,
    size,
  );
}

export const alternatingLog = (lines) =>
  repeated(`alternate-${lines}.log`, () => 'hit\nnot\n'.repeat(10_000), lines * 4);

/** The same log in another shape. */
export function variantsOf(path) {
  const parts = Math.max(1, Math.floor(statSync(path).size / (16 * MIB)));
  // Past the end of the log its parts come again, with a round number at the end of each line.
  const unit = (i) =>
    headOf(path, 16 * MIB, (i % parts) * 16 * MIB).replace(/\n/g, i < parts ? '\n' : ` ${Math.floor(i / parts)}\n`);
  const variant = (kind, ...rest) => repeated(`${statSync(path).size}-${kind}.log`, ...rest);
  const cyrillic = (word) => word.replace(/./g, (letter) => String.fromCharCode(letter.charCodeAt(0) + 0x3cf));
  return {
    sized: (gib) => variant(`${gib}gib`, unit, gib * GIB),
    cyrillic: () => variant('cyrillic', (i) => unit(i).replace(/\b[a-z]{5,}\b/g, cyrillic)),
    utf16: () => variant('utf16', (i) => Buffer.from(unit(i), 'utf16le'), GIB, Buffer.from([0xff, 0xfe])),
    coloured: () =>
      variant('coloured', (i) => unit(i).replace(/^\S+|\b(?:INFO|DEBUG|WARN|ERROR)\b/gm, '\x1b[1;32m$&\x1b[0m')),
    async gzip() {
      const packed = join(folder, `${statSync(path).size}.log.gz`);
      if (existsSync(packed)) return packed;
      await pipeline(createReadStream(path), createGzip(), createWriteStream(`${packed}.part`));
      renameSync(`${packed}.part`, packed);
      return packed;
    },
    cyrillicOf: cyrillic,
  };
}
