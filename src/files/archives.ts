import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { codeOf, Fault, messageOf } from '../fault';
import { type Chunks, MIB } from './bytes';
import { unzstd } from './unzstd';

type Unpack = (packed: Chunks) => Chunks;

/* eslint-disable no-control-regex -- these are the bytes that open each format */
const FORMATS: readonly { name: string; opening: RegExp; unpack?: Unpack }[] = [
  { name: 'gzip', opening: /^\x1f\x8b/, unpack: gunzip },
  { name: 'zstd', opening: /^(?:\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18)/, unpack: unzstd },
  { name: 'zip', opening: /^PK(?:\x03\x04|\x05\x06|\x07\x08)/ },
  { name: 'xz', opening: /^\xfd7zXZ\0/ },
  { name: 'bzip2', opening: /^BZh[1-9](?:1AY&SY|\x17rE8P\x90)/ },
  { name: '7z', opening: /^7z\xbc\xaf\x27\x1c/ },
];
/* eslint-enable no-control-regex */

/** How to unpack what starts with these bytes, or `undefined` if it is no archive. */
export function unpackerFor(head: Uint8Array): Unpack | undefined {
  const opening = String.fromCharCode(...head.subarray(0, 16));
  const format = FORMATS.find((each) => each.opening.test(opening));
  if (format && !format.unpack) {
    throw new Fault(`This is a ${format.name} archive. Only gzip and zstd are read; unpack it first.`);
  }
  return format?.unpack;
}

async function* gunzip(packed: Chunks): Chunks {
  const stream = createGunzip({ chunkSize: MIB });
  pipeline(packed, stream, () => undefined);
  try {
    yield* stream;
  } catch (error) {
    // A stream that fails stops handing out what it has already unpacked.
    for (let rest; (rest = stream.read() as Buffer | null);) yield rest;
    if (codeOf(error) === 'Z_BUF_ERROR') throw new Fault('The gzip archive is cut off.');
    throw codeOf(error)?.startsWith('Z_') ? new Fault(`The gzip archive is damaged: ${messageOf(error)}.`) : error;
  }
}
