// Tells by content how a log is packed.
import { Fault } from '../../fault';
import type { Chunks } from '../bytes';
import { discard, peek } from '../streams';
import { decoderOf } from './decoder-thread';
import { gunzip } from './gzip';

type Unpack = (packed: Chunks) => Chunks;
export type BundleFormat = 'zip' | 'tar';

const TAR_BLOCK = 512;
const MOST_LAYERS = 4;

/* eslint-disable no-control-regex -- these are the bytes that open each format */
/** One without `unpack` is refused by its name. */
const PACKINGS: readonly { name: string; opening: RegExp; unpack?: Unpack }[] = [
  { name: 'gzip', opening: /^\x1f\x8b/, unpack: gunzip },
  { name: 'zstd', opening: /^(?:\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18)/, unpack: decoderOf('zstd') },
  { name: 'xz', opening: /^\xfd7zXZ\0/, unpack: decoderOf('xz') },
  { name: 'bzip2', opening: /^BZh[1-9](?:1AY&SY|\x17rE8P\x90)/, unpack: decoderOf('bzip2') },
  { name: '7z', opening: /^7z\xbc\xaf\x27\x1c/ },
  { name: 'lz4', opening: /^(?:\x04\x22\x4d|\x02\x21\x4c)\x18/ },
  { name: 'lzma', opening: /^\x5d\0\0[^]{2}(?:\xff{8}|[^]{6}\0\0)\0/ },
  { name: 'lzip', opening: /^LZIP[\0\x01]/ },
  { name: 'rar', opening: /^Rar!\x1a\x07/ },
  { name: 'compress (.Z)', opening: /^\x1f\x9d/ },
];
const ZIP = /^PK(?:\x03\x04|\x05\x06|\x07\x08)/;
/* eslint-enable no-control-regex */

const textOf = (bytes: Uint8Array): string => Buffer.from(bytes).toString('latin1');
const refusal = (name: string): Fault => new Fault(`This is a ${name} archive, which cannot be read. Unpack it first.`);

function packingOf(head: Uint8Array): (typeof PACKINGS)[number] | undefined {
  const text = textOf(head.subarray(0, 16));
  return PACKINGS.find(({ opening }) => opening.test(text));
}

export const SPLIT_ZIP = 'This is one part of a split zip archive. Join the parts first, as with zip -s 0.';

/** Brotli, and the middle of a split zip, have no opening to tell them by. */
export function refuseByName(name: string): void {
  if (/\.br$/i.test(name)) throw refusal('Brotli (.br)');
  if (/\.(?:z\d\d|zip\.\d{3})$/i.test(name)) throw new Fault(SPLIT_ZIP);
}

export function bundleFormatOf(head: Uint8Array): BundleFormat | undefined {
  if (ZIP.test(textOf(head.subarray(0, 4)))) return 'zip';
  return isTarHeader(head) ? 'tar' : undefined;
}

/** Old tar has no magic word, but the header of any holds the sum of its own bytes. */
export function isTarHeader(head: Uint8Array): boolean {
  const written = textOf(head.subarray(148, 156));
  if (head.length < TAR_BLOCK || !/^ *[0-7]+(?:\0| \0?$)/.test(written)) return false;
  const sum = head.subarray(0, TAR_BLOCK).reduce((all, byte, at) => all + (at >= 148 && at < 156 ? 0x20 : byte), 0);
  return sum === parseInt(written, 8);
}

/** Whether bytes that start like this are anything but a log as it stands. */
export const isArchive = (head: Uint8Array): boolean => (packingOf(head) ?? bundleFormatOf(head)) !== undefined;

/** Takes off every layer of packing. What is inside is a log, or a bundle of them. */
export async function unpacked(packed: Chunks): Promise<{ chunks: Chunks; bundle?: BundleFormat }> {
  for (let layers = 0; ; layers++) {
    const { head, chunks } = await peek(packed, TAR_BLOCK);
    const packing = packingOf(head);
    if (!packing) return { chunks, bundle: bundleFormatOf(head) };
    if (!packing.unpack || layers === MOST_LAYERS) {
      await discard(chunks);
      throw packing.unpack
        ? new Fault(`The file is packed more often than the limit of ${MOST_LAYERS} times.`)
        : refusal(packing.name);
    }
    packed = packing.unpack(chunks);
  }
}
