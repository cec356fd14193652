// Where a word of a message ends, and what it is made of.
import { byNibbles, firstLanes, HASH_START, hashLanes, hashOfWord, isDigit, isLower } from './bytes';

export const BLANK: u32 = 1;
export const PARTS: u32 = 2;
export const LETTER: u32 = 4;
export const DIGIT: u32 = 8;
export const SLASH: u32 = 16;
export const DOT: u32 = 32;
const NOT_HEX: u32 = 64;
const QUERY: u32 = 128;
export const CLASSES = memory.data(256);

function classOf(byte: u32): u32 {
  if (byte <= 0x20) return BLANK;
  // The first bytes of Chinese and Japanese, and of their wide marks.
  if (byte - 0xe3 <= 6 || byte == 0xef) return PARTS;
  const marks = '=,;:()[]{}<>"\'|`';
  for (let i = 0; i < marks.length; i++) if (<u32>marks.charCodeAt(i) == byte) return PARTS;
  if (isDigit(byte) || byte == 0x40 || byte == 0x5c) return DIGIT;
  if (byte >= 0x80 || isLower(byte | 0x20)) return byte < 0x80 && (byte | 0x20) <= 0x66 ? LETTER : LETTER | NOT_HEX;
  return NOT_HEX | (byte == 0x2f ? SLASH : byte == 0x2e ? DOT : byte == 0x3f ? QUERY : 0);
}
for (let byte: u32 = 0; byte < 256; byte++) store<u8>(CLASSES + byte, classOf(byte));

/** Of the word that was passed over last: the classes of all its bytes, and its hash. */
export let wordClasses: u32 = 0;
export let wordHash: u32 = 0;

/** Not 0 for each byte that is `BLANK`, `PARTS`, `QUERY`, or beyond ASCII. */
function stopsIn(bytes: v128): v128 {
  return byNibbles(
    bytes,
    i8x16(19, 1, 3, 1, 1, 1, 1, 3, 3, 3, 5, 45, 39, 45, 5, 5),
    i8x16(1, 1, 2, 4, 0, 8, 16, 32, 1, 1, 1, 1, 1, 1, 1, 1),
  );
}

/** A bit each for a digit, `@`, a backslash, a to f, g to o, p to z, a slash and a dot. */
function sortsIn(bytes: v128): v128 {
  return byNibbles(
    bytes,
    i8x16(35, 41, 41, 41, 41, 41, 41, 49, 49, 49, 48, 16, 20, 16, -112, 80),
    i8x16(0, 0, -64, 1, 26, 36, 24, 32, 0, 0, 0, 0, 0, 0, 0, 0),
  );
}

const CLASSES_BY_SORTS = memory.data(256);
for (let sorts: u32 = 0; sorts < 256; sorts++) {
  const classes =
    (sorts & 7 ? DIGIT : 0) | (sorts & 56 ? LETTER : 0) | (sorts & 64 ? SLASH : 0) | (sorts & 128 ? DOT : 0);
  store<u8>(CLASSES_BY_SORTS + sorts, classes | (sorts & 240 ? NOT_HEX : 0));
}

/** Takes sixteen bytes at a time, unless the word has a query or leaves ASCII. */
export function skipWord(start: usize, end: usize): usize {
  let at = start;
  let hash = HASH_START;
  let sorts: u64 = 0;
  for (let count: usize = 16; count == 16; at += count) {
    const bytes = v128.load(at);
    const stops = ~i8x16.bitmask(i8x16.eq(inline.always(stopsIn(bytes)), i8x16.splat(0)));
    count = min(<usize>ctz(stops), end - at);
    if (count == 0) break;
    const lanes = inline.always(firstLanes(count));
    const own = inline.always(sortsIn(bytes));
    const others = i8x16.bitmask(v128.and(i8x16.eq(own, i8x16.splat(0)), lanes));
    const kept = v128.and(own, lanes);
    sorts |= i64x2.extract_lane(kept, 0) | i64x2.extract_lane(kept, 1);
    wordClasses = select<u32>(0, wordClasses, at == start) | select<u32>(NOT_HEX, 0, others != 0);
    hash = inline.always(hashLanes(hash, v128.and(bytes, lanes)));
  }
  if (at == start || (at < end && (load<i8>(at) < 0 || load<u8>(at) == 0x3f))) return skipAnyWord(start, end);
  sorts |= sorts >> 32;
  sorts |= sorts >> 16;
  wordClasses |= load<u8>(CLASSES_BY_SORTS + <u8>(sorts | (sorts >> 8)));
  wordHash = hash;
  return at;
}

function skipAnyWord(start: usize, end: usize): usize {
  let at = start;
  for (wordClasses = 0; at < end; at++) {
    const byte: u32 = load<u8>(at);
    const type: u32 = load<u8>(CLASSES + byte);
    // An address takes its query along.
    const isInQuery =
      (~wordClasses & (SLASH | QUERY)) == 0 && (byte == 0x3d || byte == 0x2c || byte == 0x3b || byte == 0x3a);
    if (type & (BLANK | PARTS) && !isInQuery) break;
    wordClasses |= type;
  }
  wordHash = hashOfWord(start, at);
  return at;
}
