// The one scanner of JSON and of `key=value` pairs. It has no recursion, and reads what is cut off as far as it goes.
// It lists the members whose keys are in the lexicon, and tells its caller of each value of a field that is sought.
import {
  BACKSLASH,
  byteAt,
  findEither,
  HASH_START,
  hashOf,
  hashOfWord,
  hashStep,
  isDigit,
  isLetter,
  isWordByte,
  mixed,
  QUOTE,
  SPACE,
} from './bytes';
import { Meaning, MemberField, Written } from './codes';
import { unescape } from './decode';
import { meaningsOf } from './lexicon';

declare function onValue(start: usize, end: usize, written: u32): void;

const COMMA: u32 = 0x2c;
const DOT: u32 = 0x2e;
const EQUALS: u32 = 0x3d;
const OPEN: u32 = 0x7b;
const MEMBER_BYTES: usize = MemberField.size * 4;

/** The first member of each telling key, in the order of the text. */
export const MEMBERS: usize = memory.data(256 * MemberField.size * 4, 4);
export let membersEnd: usize = 0;
export let keysHash: u32 = 0;
/** The address of the member of each key, or 0. */
export const BY_KEY: usize = memory.data(256 * 4, 4);

/** The path of the field, with a dot after it. A place in it is how much of it leads to a value, or `ASTRAY`. */
let path: usize = 0;
let pathEnd: usize = 0;
const ASTRAY: usize = 1;

/** For each open object or array: the hash of its path, its place in `path`, its next index or -1, and its start. */
const MOST_DEPTH: u32 = 64;
const FRAMES = memory.data((MOST_DEPTH + 1) * 16, 4);
const KEY_ROOM: usize = 256;
const KEY = memory.data(<i32>KEY_ROOM + 32);

/** The address of a member, or 0. */
export function memberOf(key: u32): usize {
  return load<u32>(BY_KEY + (key << 2));
}

/** Starts anew. Without a field to seek, both are 0. */
export function seek(start: usize, end: usize): void {
  for (; membersEnd > MEMBERS; membersEnd -= MEMBER_BYTES) {
    store<u32>(BY_KEY + (load<u32>(membersEnd - MEMBER_BYTES) << 2), 0);
  }
  membersEnd = MEMBERS;
  keysHash = 0;
  path = start == end ? ASTRAY : start;
  pathEnd = end;
}

function list(hash: u32, start: usize, end: usize, written: u32): void {
  const key = inline.always(meaningsOf(hash)) & Meaning.key;
  if (key == 0 || memberOf(key) != 0) return;
  store<u32>(BY_KEY + (key << 2), <u32>membersEnd);
  store<u32>(membersEnd, key, MemberField.key * 4);
  store<u32>(membersEnd, <u32>start, MemberField.start * 4);
  store<u32>(membersEnd, <u32>end, MemberField.end * 4);
  store<u32>(membersEnd, written, MemberField.written * 4);
  membersEnd += MEMBER_BYTES;
  keysHash = mixed(keysHash, key);
}

function afterKey(place: usize, start: usize, end: usize): usize {
  if (place == ASTRAY || place + end - start >= pathEnd || load<u8>(place + end - start) != DOT) return ASTRAY;
  for (; start < end; start++) if (load<u8>(start) != load<u8>(place++)) return ASTRAY;
  return place + 1;
}

/** A path that gives no index leads to every item. */
function afterIndex(place: usize, index: i32): usize {
  if (place == ASTRAY) return ASTRAY;
  let at = place;
  let number = 0;
  for (; at < pathEnd && isDigit(load<u8>(at)); at++) number = number * 10 + load<u8>(at) - 0x30;
  return at == place || load<u8>(at) != DOT ? place : number == index ? at + 1 : ASTRAY;
}

let hasEscapes = false;

function closingQuote(at: usize, end: usize): usize {
  hasEscapes = false;
  for (; (at = inline.always(findEither(at, end, QUOTE, BACKSLASH))) < end && load<u8>(at) != QUOTE; at += 2) {
    hasEscapes = true;
  }
  return min(at, end);
}

/** Of the object whose brace is at `at`. Returns where it ends, or 0 if it is cut off. */
export function scanJson(at: usize, end: usize): usize {
  let depth: u32 = 0;
  let frame = FRAMES;
  let hasKey = true;
  let hash = HASH_START;
  let place = path;
  for (; at < end; at++) {
    const byte: u32 = load<u8>(at);
    if (byte <= SPACE || byte == 0x3a) continue;
    if (byte == COMMA) {
      hasKey = false;
      continue;
    }
    if ((byte | 0x20) == 0x7d) {
      if (<usize>load<u32>(frame, 4) == pathEnd && load<i32>(frame, 8) < 0) {
        onValue(load<u32>(frame, 12), at + 1, Written.object);
      }
      if (--depth == 0) return at + 1;
      frame = FRAMES + (min(depth - 1, MOST_DEPTH) << 4);
      hasKey = false;
      continue;
    }
    const opens = (byte | 0x20) == OPEN;
    const start = at + usize(byte == QUOTE);
    let stop = start;
    if (byte == QUOTE) at = stop = inline.always(closingQuote(start, end));
    else if (!opens) at = (stop = bareEnd(start + 1, end)) - 1;
    const written = byte == QUOTE && hasEscapes ? Written.jsonEscapes : Written.plain;
    const index = depth == 0 ? -1 : load<i32>(frame, 8);
    if (index >= 0) {
      hash = 0;
      place = afterIndex(load<u32>(frame, 4), index);
      store<i32>(frame, index + 1, 8);
    } else if (!hasKey && opens) {
      hash = 0;
      place = ASTRAY;
    } else if (!hasKey) {
      const isEscaped = written != Written.plain && stop - start <= KEY_ROOM;
      const key = isEscaped ? KEY : start;
      const keyEnd = isEscaped ? unescape(start, stop, KEY, written) : stop;
      at += usize(load<u8>(at, 1) == 0x3a);
      // Only the hash of a key that may open a path has to be one that can be taken up again.
      const isLeaf = depth == 1 && load<u8>(at, 1) > SPACE && load<u8>(at, 1) != OPEN;
      hash = isLeaf ? inline.always(hashOfWord(key, keyEnd)) : hashOf(key, keyEnd, load<u32>(frame));
      place = inline.always(afterKey(load<u32>(frame, 4), key, keyEnd));
      hasKey = true;
      continue;
    }
    hasKey = false;
    if (opens) {
      frame = FRAMES + (min(depth, MOST_DEPTH) << 4);
      store<u32>(frame, depth == 0 ? hash : hashStep(hash, DOT));
      store<u32>(frame, <u32>(depth < MOST_DEPTH ? place : ASTRAY), 4);
      store<i32>(frame, byte == OPEN ? -1 : 0, 8);
      store<u32>(frame, <u32>at, 12);
      depth++;
    } else {
      inline.always(list(hash, start, stop, written));
      if (place == pathEnd) onValue(start, stop, written);
      at += usize(load<u8>(at, 1) == COMMA);
    }
  }
  return 0;
}

function bareEnd(at: usize, end: usize): usize {
  for (; at < end; at++) {
    const byte: u32 = load<u8>(at);
    if (byte <= SPACE || byte == COMMA || byte == QUOTE || (byte | 0x20) == OPEN || (byte | 0x20) == 0x7d) break;
  }
  return at;
}

function isKeyByte(byte: u32): bool {
  return isWordByte(byte) || byte == DOT || byte == 0x40 || byte == 0x2d || byte >= 0x80;
}

function isSeparator(byte: u32): bool {
  return byte == COMMA || byte == 0x3b || byte == 0x7c;
}

function isOpening(byte: u32): bool {
  return byte == 0x28 || (byte | 0x20) == OPEN;
}

function isKeyAt(at: usize, end: usize): bool {
  const start = at;
  while (isKeyByte(byteAt(at, end))) at++;
  return at > start && byteAt(at, end) == EQUALS;
}

export function opensWithPair(at: usize, end: usize): bool {
  const first = byteAt(at, end);
  return (isLetter(first) || first == 0x5f || first == 0x40) && isKeyAt(at, min(end, at + 62));
}

/** Quoted text is passed over, and with it the pair in `msg="level=error is off"`. */
export function scanPairs(start: usize, end: usize): void {
  for (let from = start, at = start; (at = inline.always(findEither(at, end, EQUALS, QUOTE))) < end;) {
    let key = at;
    if (load<u8>(at) == EQUALS) while (key > from && isKeyByte(load<u8>(key - 1))) key--;
    const before: u32 = key == start ? SPACE : load<u8>(key - 1);
    const mayStart = before <= SPACE || before == 0x3a || isOpening(before);
    if (load<u8>(at) == QUOTE) {
      const close = mayStart || before == EQUALS ? closingQuote(at + 1, end) : end;
      from = at = (close < end ? close : at) + 1;
      continue;
    }
    const keyEnd = at++;
    if (key == keyEnd || !(mayStart || isSeparator(before))) continue;
    const quote = byteAt(at, end);
    let stop = quote == QUOTE ? closingQuote(at + 1, end) : quote == 0x27 ? findEither(at + 1, end, quote, quote) : end;
    const isQuoted = stop < end;
    const value = at + usize(isQuoted);
    from = at = isQuoted ? stop + 1 : bareValueEnd(at, end);
    if (!isQuoted) stop = withoutClosingMarks(value, at);
    const written = isQuoted && quote == QUOTE && hasEscapes ? Written.pairEscapes : Written.plain;
    list(hashOfWord(key, keyEnd), value, stop, written);
    if (afterKey(path, key, keyEnd) == pathEnd) onValue(value, stop, written);
  }
}

/** A bare value runs to a space, or to the comma of "a=1,b=2". */
function bareValueEnd(at: usize, end: usize): usize {
  while (at < end && load<u8>(at) > SPACE && !(isSeparator(load<u8>(at)) && isKeyAt(at + 1, end))) at++;
  return at;
}

/** In "(took=12)," the value is 12. */
function withoutClosingMarks(start: usize, end: usize): usize {
  while (end > start && isSeparator(load<u8>(end - 1))) end--;
  let stop = end;
  for (
    let byte: u32;
    stop > start && (isSeparator((byte = load<u8>(stop - 1))) || byte == 0x29 || (byte | 0x20) == 0x7d);
  ) {
    stop--;
  }
  for (let at = start; stop < end && at < stop; at++) if (isOpening(load<u8>(at))) return end;
  return stop;
}

/** The next brace that opens an object with a key, or `end`. */
function objectStart(at: usize, end: usize): usize {
  for (; (at = findEither(at, end, OPEN, OPEN)) < end; at++) {
    let next = at + 1;
    while (next < end && load<u8>(next) <= SPACE) next++;
    if (byteAt(next, end) == QUOTE) break;
  }
  return at;
}

/** Seeks a field in each object of a line, and in its pairs unless it is JSON. Returns whether the line has an object. */
export function findField(start: usize, end: usize, pathStart: usize, pathStop: usize): bool {
  seek(pathStart, pathStop);
  const first = objectStart(start, end);
  for (let at = first; at < end && (at = scanJson(at, end)) != 0;) at = objectStart(at, end);
  let opening = start;
  while (opening < first && (load<u8>(opening) <= SPACE || load<u8>(opening) == 0x5b)) opening++;
  if (opening < first) scanPairs(start, end);
  return first < end;
}
