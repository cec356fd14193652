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
import { sampleText } from '../../src/editor/sample/sample-log';
import { GIB, MIB } from '../../src/files/bytes';

export const folder = join(__dirname, '..', '..', '.cache', 'bench');
mkdirSync(folder, { recursive: true });

/** Whole lines from the start of a file. */
export function headOf(path, length) {
  const bytes = Buffer.alloc(length);
  const fd = openSync(path, 'r');
  const head = bytes.subarray(0, readSync(fd, bytes));
  closeSync(fd);
  return head.subarray(0, head.lastIndexOf('\n') + 1).toString();
}

/** If `makeUnit` takes an argument, it is asked anew for each unit, with its index. */
export function repeated(name, makeUnit, size = GIB, opening = Buffer.alloc(0)) {
  const path = join(folder, name);
  if (existsSync(path)) return path;
  let unit;
  const fd = openSync(`${path}.part`, 'w');
  writeFileSync(fd, opening);
  for (let i = 0, written = 0; written < size; i++, written += unit.length) {
    if (i === 0 || makeUnit.length > 0) unit = Buffer.from(makeUnit(i));
    writeFileSync(fd, unit);
  }
  closeSync(fd);
  renameSync(`${path}.part`, path);
  return path;
}

export const generatedLog = () => repeated('generated.log', () => sampleText(200_000));

export const alternatingLog = (lines) =>
  repeated(`alternate-${lines}.log`, () => 'hit\nnot\n'.repeat(10_000), lines * 4);

/** The same log in another shape. */
export function variantsOf(path) {
  const unit = () => headOf(path, 16 * MIB);
  const variant = (kind, ...rest) => repeated(`${statSync(path).size}-${kind}.log`, ...rest);
  const cyrillic = (word) => word.replace(/./g, (letter) => String.fromCharCode(letter.charCodeAt(0) + 0x3cf));
  const json = (line, i) =>
    JSON.stringify({ time: 1709287200000 + i * 40, level: 30, status: i % 97 ? 200 : 503, msg: line.slice(24) });
  return {
    sized: (gib) => variant(`${gib}gib`, unit, gib * GIB),
    cyrillic: () => variant('cyrillic', () => unit().replace(/\b[a-z]{5,}\b/g, cyrillic)),
    utf16: () => variant('utf16', () => Buffer.from(unit(), 'utf16le'), GIB, Buffer.from([0xff, 0xfe])),
    coloured: () =>
      variant('coloured', () => unit().replace(/^\S+|\b(?:INFO|DEBUG|WARN|ERROR)\b/gm, '\x1b[1;32m$&\x1b[0m')),
    json: () => variant('json', () => `${unit().split(/\r?\n/).map(json).join('\n')}\n`),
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
