// Reads a log into the kernel, a block at a time, and makes clean UTF-8 of each. Scans, previews and excerpts all come through here.
import { isAscii, isUtf8 } from 'node:buffer';
import { Fault } from '../../fault';
import { fillSync, KIB } from '../../files/bytes';
import type { Encoding } from '../../files/encoding';
import { firstLineEnd, lastLineStart, LF, MAX_LINE_BYTES } from '../../files/line-ends';
import type { Text } from '../jobs';
import type { Kernel, Region } from '../kernel/kernel';
import { Block } from './block';
import { legacyToUtf8 } from './legacy-encodings';

/** Small enough to stay in the processor's cache between the passes over it. */
const BLOCK_BYTES = 256 * KIB;
/** Room for a last LF, and for the zeros after it. */
const SPARE = 128;
const ESC = 0x1b;

export interface ReadBlock {
  readonly block: Block;
  /** Where in the log it starts and ends. */
  readonly offset: number;
  readonly end: number;
  readonly hasDamagedBytes: boolean;
}

export function* blocksOf(kernel: Kernel, text: Text, keepEscapes = false): Generator<ReadBlock> {
  const { top } = kernel;
  try {
    for (let offset = text.extent.start; offset < text.extent.end; kernel.top = top) {
      const raw = readLines(kernel, text, offset);
      let clean = terminated(kernel, toUtf8(kernel, raw, text.encoding));
      // Node makes these checks with wider vectors than WebAssembly has.
      const isPlain = isAscii(kernel.view(clean));
      const hasDamagedBytes = !isPlain && !isUtf8(kernel.view(clean));
      if (hasDamagedBytes) clean = rewrite(kernel, clean, 3, kernel.run.repairUtf8);
      if (!keepEscapes && kernel.view(clean).includes(ESC)) clean = rewrite(kernel, clean, 1, kernel.run.stripEscapes);
      yield { block: new Block(kernel, clean, isPlain), offset, end: offset + raw.length, hasDamagedBytes };
      offset += raw.length;
    }
  } finally {
    kernel.top = top;
  }
}

/** As many whole lines as fit in a block, or else one. */
function readLines(kernel: Kernel, { extent, encoding, blockBytes = BLOCK_BYTES }: Text, offset: number): Region {
  const { top } = kernel;
  const left = extent.end - offset;
  for (let length = Math.min(blockBytes, left); ; length = Math.min(length * 4, left, MAX_LINE_BYTES + 4)) {
    kernel.top = top;
    const address = kernel.allocate(length + SPARE);
    const bytes = kernel.view({ address, length });
    if (!fillSync(bytes, extent.bytes, offset)) {
      throw new Fault('The file shrank during the scan, before line LINE was read.');
    }
    const cut = length === left ? length : lastLineStart(bytes, encoding);
    if (length <= blockBytes && cut > 0) return { address, length: cut };
    if (cut === 0 && length < MAX_LINE_BYTES + 4) continue;
    const { end, next } = firstLineEnd(bytes, encoding);
    if (end > MAX_LINE_BYTES) throw new Fault('Line LINE is longer than the limit of 256 MiB.');
    return { address, length: next };
  }
}

function toUtf8(kernel: Kernel, raw: Region, { name }: Encoding): Region {
  if (name === 'utf8') return raw;
  if (name === 'utf16le' || name === 'utf16be') {
    return rewrite(kernel, raw, 1.5, (from, length, out) =>
      kernel.run.utf16ToUtf8(from, length, out, name === 'utf16be'),
    );
  }
  const utf8 = legacyToUtf8(kernel.view(raw), name);
  if (!utf8) return raw;
  const address = kernel.allocate(utf8.length + SPARE);
  kernel.bytes.set(utf8, address);
  return { address, length: utf8.length };
}

/** After a lone CR, the added LF makes a CRLF, and so no further line. */
function terminated(kernel: Kernel, { address, length }: Region): Region {
  if (length === 0 || kernel.bytes[address + length - 1] !== LF) kernel.bytes[address + length++] = LF;
  return { address, length };
}

function rewrite(
  kernel: Kernel,
  from: Region,
  growth: number,
  write: (from: number, length: number, out: number) => number,
): Region {
  const address = kernel.allocate(from.length * growth + SPARE);
  return { address, length: write(from.address, from.length, address) };
}
