// The words that mean something to the kernel. They are data of the layers above, which enter them here.
import { HASH_START, hashOf, hashOfWord } from './bytes';

const SLOT_BITS: u32 = 13;
/** A slot is two u32s: the hash of a word, and its meanings as bits. */
const SLOTS = memory.data(8 << SLOT_BITS, 8);

function slotOf(hash: u32): usize {
  let index = (hash * 0x9e3779b1) >>> (32 - SLOT_BITS);
  while (load<u32>(SLOTS + (index << 3)) != hash && load<u32>(SLOTS + (index << 3), 4) != 0) {
    index = (index + 1) & ((1 << SLOT_BITS) - 1);
  }
  return SLOTS + (index << 3);
}

export function meaningsOf(hash: u32): u32 {
  return load<u32>(inline.always(slotOf(hash)), 4);
}

/** A word can then be looked up by either of its hashes. */
export function define(start: usize, end: usize, meanings: u32): void {
  enter(hashOf(start, end, HASH_START), meanings);
  enter(hashOfWord(start, end), meanings);
}

function enter(hash: u32, meanings: u32): void {
  const slot = slotOf(hash);
  store<u32>(slot, hash);
  store<u32>(slot, load<u32>(slot, 4) | meanings, 4);
}
