// A table of texts, in which one is found by any twin: a text that differs from it only in digits that are not pinned.
//
// A slot is three u32s: the length of its text, a tag, and a value. The text follows, and then a byte of pins for each.

const SLOT_BITS: u32 = 12;
const MOST_LENGTH: usize = 496;
const TEXT: usize = 16;
const PINS: usize = TEXT + MOST_LENGTH + 16;
const SLOT_SIZE: usize = PINS + MOST_LENGTH + 16;
const LANES = memory.data<u8>([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]);

export function twinTableSize(): usize {
  return SLOT_SIZE << (<usize>SLOT_BITS);
}

export function clearTwins(table: usize): void {
  for (let slot = table; slot < table + twinTableSize(); slot += SLOT_SIZE) store<i32>(slot, -1);
}

/** Every digit becomes a zero. */
function folded(bytes: v128): v128 {
  const digits = i8x16.sub(bytes, i8x16.splat(0x30));
  return i8x16.sub(bytes, v128.and(digits, i8x16.le_u(digits, i8x16.splat(9))));
}

/** Sixteen bytes of a text, with zeros past its end. */
function part(at: usize, offset: usize, length: usize): v128 {
  const inside = i8x16.lt_s(v128.load(LANES), i8x16.splat(<i8>min(length - offset, 16)));
  return v128.and(v128.load(at + offset), inside);
}

function slotFor(table: usize, at: usize, length: usize, tag: u32): usize {
  let hash = <u64>(tag + <u32>length);
  for (let i: usize = 0; i < length; i += 16) {
    const bytes = inline.always(folded(inline.always(part(at, i, length))));
    hash =
      rotl<u64>(hash, 23) + <u64>i64x2.extract_lane(bytes, 0) * 0x2c1b3c6d297a2d39 + <u64>i64x2.extract_lane(bytes, 1);
  }
  return table + <usize>(((hash ^ (hash >> 29)) * 0x9e3779b97f4a7c15) >> (<u64>(64 - SLOT_BITS))) * SLOT_SIZE;
}

/** The value of the text's twin with the same tag, or -1. */
export function findTwin(table: usize, at: usize, length: usize, tag: u32): i32 {
  if (length > MOST_LENGTH) return -1;
  const slot = slotFor(table, at, length, tag);
  if (load<u32>(slot) != <u32>length || load<u32>(slot, 4) != tag) return -1;
  let differs = i8x16.splat(0);
  for (let i: usize = 0; i < length; i += 16) {
    const own = inline.always(part(at, i, length));
    const kept = v128.load(slot + i, TEXT);
    const beyondDigits = v128.xor(inline.always(folded(own)), inline.always(folded(kept)));
    differs = v128.or(differs, v128.or(beyondDigits, v128.and(v128.xor(own, kept), v128.load(slot + i, PINS))));
  }
  return v128.any_true(differs) ? -1 : load<i32>(slot, 8);
}

/** Puts a text in the place of any other with its hash. Returns the address of its pins, or 0 if it is too long. */
export function keepTwin(table: usize, at: usize, length: usize, tag: u32, value: i32): usize {
  if (length > MOST_LENGTH) return 0;
  const slot = slotFor(table, at, length, tag);
  store<u32>(slot, <u32>length);
  store<u32>(slot, tag, 4);
  store<i32>(slot, value, 8);
  for (let i: usize = 0; i < length; i += 16) {
    v128.store(slot + i, inline.always(part(at, i, length)), TEXT);
    v128.store(slot + i, i8x16.splat(0), PINS);
  }
  return slot + PINS;
}
