// Scans JSON. It has no recursion, and reads what is cut off as far as it goes.
import {
  BACKSLASH,
  COMMA,
  DOT,
  findEither,
  HASH_START,
  hashOf,
  hashOfWord,
  hashStep,
  isWordByte,
  OPEN_BRACE,
  QUOTE,
  SPACE,
} from './bytes';
import { Written } from './codes';
import { unescape } from './decode';
import { afterIndex, afterKey, ASTRAY, closingQuote, hasEscapes, list, onValue, path, pathEnd } from './members';

/** For each open object or array: the hash of its path, its place in `path`, its next index or -1, and its start. */
const MOST_DEPTH: u32 = 64;
const FRAMES = memory.data((MOST_DEPTH + 1) * 16, 4);
const KEY_ROOM: usize = 256;
const KEY = memory.data(<i32>KEY_ROOM + 32);

/** Of the object whose brace is at `at`. Returns where it ends, or 0 if it is cut off. */
export function scanJson(brace: usize, end: usize): usize {
  const at = scanFlat(brace + 1, end);
  return at < end && load<u8>(at) == 0x7d ? at + 1 : scanNested(brace, at, end);
}

/** For each place in an object, the key that stood there last, as it mostly will again: 16 bytes, its length, its hash. */
const LAST_KEYS_BYTES: usize = 32 * 32;
const LAST_KEYS = memory.data(<i32>LAST_KEYS_BYTES, 16);

function note(last: usize, key: usize, end: usize): void {
  const keyEnd = findEither(key, end, QUOTE, BACKSLASH);
  v128.store(last, v128.load(key));
  store<u32>(last, <u32>(keyEnd - key), 16);
  store<u32>(last, hashOfWord(key, keyEnd), 20);
}

/** Takes the members that are written as most loggers write them, and returns where they end. */
function scanFlat(at: usize, end: usize): usize {
  for (let last = LAST_KEYS; load<u8>(at) == QUOTE; last = min(last + 32, LAST_KEYS + LAST_KEYS_BYTES - 32)) {
    const key = at + 1;
    if (<u32>ctz(~i8x16.bitmask(i8x16.eq(v128.load(key), v128.load(last)))) <= load<u32>(last, 16)) {
      note(last, key, end);
    }
    const keyEnd = key + load<u32>(last, 16);
    let start = keyEnd + 2;
    if (load<u8>(start) == SPACE) start++;
    // A quote and a colon.
    if (start >= end || load<u16>(keyEnd) != 0x3a22) break;
    const isQuoted = load<u8>(start) == QUOTE;
    if (!isQuoted && !inline.always(isWordByte(load<u8>(start)))) break;
    const stop = isQuoted ? inline.always(closingQuote(++start, end)) : inline.always(bareEnd(start + 1, end));
    const written = isQuoted && hasEscapes ? Written.jsonEscapes : Written.plain;
    at = stop + usize(isQuoted);
    inline.always(list(load<u32>(last, 20), start, stop, written));
    if (path + keyEnd - key + 1 == pathEnd && afterKey(path, key, keyEnd) == pathEnd) onValue(start, stop, written);
    if (at >= end || load<u8>(at) != COMMA) break;
    if (load<u8>(++at) == SPACE) at++;
  }
  return at;
}

/** Goes on from `at`, which is between two members of the outermost object. */
function scanNested(brace: usize, at: usize, end: usize): usize {
  let depth: u32 = 1;
  let frame = FRAMES;
  let hasKey = false;
  let hash = HASH_START;
  let place = path;
  open(frame, hash, place, brace);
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
      if (depth == 1 && load<u8>(at, 1) == COMMA) at = scanFlat(at + 2, end) - 1;
      hasKey = false;
      continue;
    }
    const opens = (byte | 0x20) == OPEN_BRACE;
    const start = at + usize(byte == QUOTE);
    let stop = start;
    if (byte == QUOTE) at = stop = inline.always(closingQuote(start, end));
    else if (!opens) at = (stop = bareEnd(start + 1, end)) - 1;
    const written = byte == QUOTE && hasEscapes ? Written.jsonEscapes : Written.plain;
    const index = load<i32>(frame, 8);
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
      hash = hashOf(key, keyEnd, load<u32>(frame));
      place = inline.always(afterKey(load<u32>(frame, 4), key, keyEnd));
      hasKey = true;
      continue;
    }
    hasKey = false;
    if (opens) {
      frame = FRAMES + (min(depth, MOST_DEPTH) << 4);
      open(frame, hashStep(hash, DOT), depth < MOST_DEPTH ? place : ASTRAY, at);
      depth++;
    } else {
      inline.always(list(hash, start, stop, written));
      if (place == pathEnd) onValue(start, stop, written);
      at += usize(load<u8>(at, 1) == COMMA);
    }
  }
  return 0;
}

function open(frame: usize, hash: u32, place: usize, at: usize): void {
  store<u32>(frame, hash);
  store<u32>(frame, <u32>place, 4);
  store<i32>(frame, load<u8>(at) == OPEN_BRACE ? -1 : 0, 8);
  store<u32>(frame, <u32>at, 12);
}

function bareEnd(at: usize, end: usize): usize {
  for (; at < end; at++) {
    const byte: u32 = load<u8>(at);
    if (byte <= SPACE || byte == COMMA || byte == QUOTE || (byte | 0x20) == OPEN_BRACE || (byte | 0x20) == 0x7d) break;
  }
  return at;
}
