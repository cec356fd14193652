// What the scanners of JSON and of pairs find: the members whose keys are in the lexicon, and each value of the field
// that is sought.
import { BACKSLASH, DOT, findEither, isDigit, mixed, QUOTE } from './bytes';
import { Meaning, MemberField } from './codes';
import { meaningsOf } from './lexicon';

export declare function onValue(start: usize, end: usize, written: u32): void;

const MEMBER_BYTES: usize = MemberField.size * 4;

/** The first member of each telling key, in the order of the text. */
export const MEMBERS: usize = memory.data(256 * MemberField.size * 4, 4);
export let membersEnd: usize = 0;
export let keysHash: u32 = 0;
/** The address of the member of each key, or 0. */
export const BY_KEY: usize = memory.data(256 * 4, 4);

/** The path of the field, with a dot after it. A place in it is how much of it leads to a value, or `ASTRAY`. */
export let path: usize = 0;
export let pathEnd: usize = 0;
export const ASTRAY: usize = 1;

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

export function list(hash: u32, start: usize, end: usize, written: u32): void {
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

export function afterKey(place: usize, start: usize, end: usize): usize {
  if (place == ASTRAY || place + end - start >= pathEnd || load<u8>(place + end - start) != DOT) return ASTRAY;
  for (; start < end; start++) if (load<u8>(start) != load<u8>(place++)) return ASTRAY;
  return place + 1;
}

/** A path that gives no index leads to every item. */
export function afterIndex(place: usize, index: i32): usize {
  if (place == ASTRAY) return ASTRAY;
  let at = place;
  let number = 0;
  for (; at < pathEnd && isDigit(load<u8>(at)); at++) number = number * 10 + load<u8>(at) - 0x30;
  return at == place || load<u8>(at) != DOT ? place : number == index ? at + 1 : ASTRAY;
}

/** Of the text that `closingQuote` passed over last. */
export let hasEscapes = false;

export function closingQuote(at: usize, end: usize): usize {
  hasEscapes = false;
  for (; (at = inline.always(findEither(at, end, QUOTE, BACKSLASH))) < end && load<u8>(at) != QUOTE; at += 2) {
    hasEscapes = true;
  }
  return min(at, end);
}
