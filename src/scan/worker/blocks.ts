// Reads a log into the kernel, a block at a time, and makes clean UTF-8 of each. Scans, previews and excerpts all come through here.
import { isUtf8 } from 'node:buffer';
import { fillSync } from '../../files/bytes';
import type { Encoding } from '../../files/encoding';
import { damagedSample, holdsUtf16, holdsUtf8, type Doubts } from '../../files/encoding-doubts';
import { withoutEscapes } from '../../files/escapes';
import { firstLineEnd, lastLineStart, LF, MAX_LINE_BYTES } from '../../files/line-ends';
import { BLOCK_BYTES, type Text } from '../jobs';
import { Oddity, type Kernel, type Region } from '../../kernel/kernel';
import { LineFault } from '../line-fault';
import { Block, SPARE_BYTES } from './block';
import { legacyToUtf8 } from './legacy-encodings';

const [BACKSPACE, ESC] = [0x08, 0x1b];

export interface ReadBlock {
  readonly block: Block;
  /** Where in the log it starts and ends. */
  readonly offset: number;
  readonly end: number;
  readonly doubts: Doubts;
}

export function* blocksOf(
  kernel: Kernel,
  text: Text,
  keepEscapes = false,
  firstBytes = Infinity,
): Generator<ReadBlock> {
  const { top } = kernel;
  try {
    for (let offset = text.extent.start; offset < text.extent.end; kernel.top = top) {
      const most = Math.min(text.blockBytes ?? BLOCK_BYTES, offset === text.extent.start ? firstBytes : Infinity);
      const raw = readLines(kernel, text, offset, most);
      const { block, doubts } = cleaned(kernel, raw, text.encoding, keepEscapes);
      yield { block, offset, end: offset + raw.length, doubts };
      offset += raw.length;
    }
  } finally {
    kernel.top = top;
  }
}

function cleaned(
  kernel: Kernel,
  raw: Region,
  encoding: Encoding,
  keepEscapes: boolean,
): Pick<ReadBlock, 'block' | 'doubts'> {
  let block = new Block(kernel, terminated(kernel, toUtf8(kernel, raw, encoding)));
  const { oddities, isAscii } = block;
  const isUnusual = (oddities & Oddity.unusualByte) !== 0;
  const hasControl = (oddities & Oddity.control) !== 0;
  const isMixed =
    isUnusual &&
    (encoding.name.startsWith('utf16') ? !isAscii && holdsUtf8(kernel.view(raw)) : holdsUtf16(kernel.view(raw)));
  const damaged = !isAscii && !isUtf8(block.bytes) ? damagedSample(block.bytes) : undefined;
  const redo = (growth: number, write: Rewrite): Block =>
    new Block(kernel, rewrite(kernel, block.region, growth, write));

  if (hasControl && kernel.run.endLinesAtReturns(block.region.address, block.region.length)) {
    block = new Block(kernel, block.region);
  }
  if (damaged) block = redo(3, kernel.run.repairUtf8);
  const hasEscapes = !keepEscapes && hasControl && block.bytes.includes(ESC);
  if (!keepEscapes && isUnusual && (block.bytes.includes(BACKSPACE) || block.bytes.includes('\ufeff'))) {
    const shown = block.bytes.toString().replace(/[^\r\n]+/g, withoutEscapes);
    block = new Block(kernel, stored(kernel, Buffer.from(shown)));
  } else if (hasEscapes) block = redo(1, kernel.run.stripEscapes);
  return { block, doubts: { damaged, isMixed, hasEscapes } };
}

/** As many whole lines as fit in a block, or else one. */
function readLines(kernel: Kernel, { extent, encoding }: Text, offset: number, blockBytes: number): Region {
  const { top } = kernel;
  const left = extent.end - offset;
  for (let length = Math.min(blockBytes, left); ; length = Math.min(length * 4, left, MAX_LINE_BYTES + 4)) {
    kernel.top = top;
    const address = kernel.allocate(length + SPARE_BYTES);
    const bytes = kernel.view({ address, length });
    if (!fillSync(bytes, extent.bytes, offset)) {
      throw new LineFault('shrank');
    }
    const cut = length === left ? length : lastLineStart(bytes, encoding);
    if (length <= blockBytes && cut > 0) return { address, length: cut };
    if (cut === 0 && length < MAX_LINE_BYTES + 4) continue;
    const { end, next } = firstLineEnd(bytes, encoding);
    if (end > MAX_LINE_BYTES) throw new LineFault('tooLong');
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
  return utf8 ? stored(kernel, utf8) : raw;
}

function stored(kernel: Kernel, utf8: Uint8Array): Region {
  const address = kernel.allocate(utf8.length + SPARE_BYTES);
  kernel.bytes.set(utf8, address);
  return { address, length: utf8.length };
}

/** After a lone CR, the added LF makes a CRLF, and so no further line. */
function terminated(kernel: Kernel, { address, length }: Region): Region {
  if (length === 0 || kernel.bytes[address + length - 1] !== LF) kernel.bytes[address + length++] = LF;
  return { address, length };
}

type Rewrite = (from: number, length: number, out: number) => number;

function rewrite(kernel: Kernel, from: Region, growth: number, write: Rewrite): Region {
  const address = kernel.allocate(from.length * growth + SPARE_BYTES);
  return { address, length: write(from.address, from.length, address) };
}
