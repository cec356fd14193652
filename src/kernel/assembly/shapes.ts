// The shapes of the records of a job, in the order in which they first occur. `ShapeField` has the layout of one.
import { mixed } from './bytes';
import { Limit, ShapeField } from './codes';
import { hashOfIds, IDS, listIds, MOST_IDS, skeletonOf } from './skeleton';
import { isCut, isRead, TOKEN_BYTES, tokenize, TOKENS } from './tokens';

const SLOTS: u32 = 1 << 14;
const LIST_BYTES: usize = 1 << 20;
const LARGEST_SHAPE: usize = (ShapeField.hashes + Limit.tokens) * 4 + Limit.messageBytes + 16;
/** The address of a shape, or 0. */
const TABLE = memory.data(SLOTS * 4, 4);
export const SHAPES: usize = memory.data(<i32>LIST_BYTES, 8);
/** Set by `clearShapes`, which comes first. */
export let shapesEnd: usize = 0;
let listed: u32 = 0;

/**
 * Messages with one skeleton have one shape, so only the first few are cut into tokens. An entry has the hash of a
 * skeleton; at 8 a bit for each id that has to be the same too, and at 12 their hash; and at 16 the shape's address.
 */
const SKELETON_SLOTS: u32 = 1 << 15;
const SKELETONS = memory.data(SKELETON_SLOTS * 32, 32);
/** It goes into each hash, so that the entries of earlier lists fit nothing. */
let listNumber: u64 = 0;

/** The message of the record that is being read, and after it each detail on a line of its own. */
const MESSAGE: usize = memory.data(Limit.messageBytes + 64, 16);
/** A few bytes more than count, to tell that it was cut. */
const MESSAGE_ROOM: usize = Limit.messageBytes + 4;
export let messageLength: usize = 0;

export function addToMessage(start: usize, end: usize): void {
  const length = min(end - start, MESSAGE_ROOM - messageLength);
  for (let i: usize = 0; i < length; i += 16) v128.store(MESSAGE + messageLength + i, v128.load(start + i));
  messageLength += length;
}

export function setMessage(start: usize, end: usize): void {
  messageLength = 0;
  addToMessage(start, end);
}

export function clearShapes(): void {
  memory.fill(TABLE, 0, SLOTS * 4);
  shapesEnd = SHAPES;
  listed = 0;
  listNumber++;
}

/**
 * Counts the message as a record of its shape, and returns the index of that; or -1, if the list is full. `seed`
 * stands for all else that tells shapes apart. With `apart`, the shape is listed anew in any case.
 */
export function addShape(seed: u32, apart: bool): i32 {
  if (listed == SLOTS / 2 || shapesEnd + LARGEST_SHAPE > SHAPES + LIST_BYTES) return -1;
  const skeleton = apart ? 0 : skeletonOf(MESSAGE, messageLength, ((listNumber << 32) | seed) * 0x165667b19e3779f9);
  const entry = SKELETONS + ((<u32>(skeleton >> 8) % SKELETON_SLOTS) << 5);
  let shape: usize = load<u32>(entry, 16);
  if (skeleton == 0 || load<u64>(entry) != skeleton || !hasSameIds(entry)) {
    shape = shapeByTokens(seed, apart);
    if (skeleton != 0) enter(entry, skeleton, shape);
  }
  store<u32>(shape, load<u32>(shape, ShapeField.records * 4) + 1, ShapeField.records * 4);
  return load<i32>(shape, ShapeField.index * 4);
}

function hasSameIds(entry: usize): bool {
  const watched = load<u32>(entry, 8);
  if (watched == 0) return true;
  listIds(32 - clz(watched));
  return hashOfIds(watched) == load<u32>(entry, 12);
}

/** An id has to be the same if its token has not varied yet, or if another number there might tell another outcome. */
function enter(entry: usize, skeleton: u64, shape: usize): void {
  const count = listIds(MOST_IDS);
  if (count > MOST_IDS) return;
  const tokens = load<u32>(shape, ShapeField.tokens * 4);
  let watched: u32 = 0;
  for (let id: u32 = 0, token: u32 = 0; id < count; id++) {
    while (token < tokens && load<u32>(TOKENS + token * TOKEN_BYTES, 8) <= load<u32>(IDS + (id << 3))) token++;
    const hasVaried = (load<u32>(shape + ((token >> 5) << 2), ShapeField.varied * 4) >> token) & 1;
    if (token < tokens && (!hasVaried || isRead(token))) watched |= 1 << id;
  }
  store<u64>(entry, skeleton);
  store<u32>(entry, watched, 8);
  store<u32>(entry, hashOfIds(watched), 12);
  store<u32>(entry, <u32>shape, 16);
}

/** Returns its address. */
function shapeByTokens(seed: u32, apart: bool): usize {
  const count = tokenize(MESSAGE, messageLength);
  let low = mixed(seed, u32(isCut));
  let high = count;
  for (let i: u32 = 0; i < count; i++) {
    low = mixed(low, load<u32>(TOKENS + i * TOKEN_BYTES, 16));
    high = rotl<u32>(high, 7) + low;
  }
  const key = (<u64>low) | ((<u64>high) << 32);
  let slot = (low >>> 12) % SLOTS;
  let shape: usize;
  while ((shape = load<u32>(TABLE + (slot << 2))) != 0 && load<u64>(shape) != key) slot = (slot + 1) % SLOTS;
  if (shape == 0 || apart) {
    store<u32>(TABLE + (slot << 2), <u32>shapesEnd);
    return list(key, count);
  }
  for (let from: u32 = 0; from < count; from += 32) {
    let varied = load<u32>(shape + (from >> 3), ShapeField.varied * 4);
    for (let i = from, to = min(count, from + 32); i < to; i++) {
      varied |= u32(load<u32>(shape + (i << 2), ShapeField.hashes * 4) != load<u32>(TOKENS + i * TOKEN_BYTES, 12)) << i;
    }
    store<u32>(shape + (from >> 3), varied, ShapeField.varied * 4);
  }
  return shape;
}

function list(key: u64, count: u32): usize {
  const shape = shapesEnd;
  store<u64>(shape, key);
  store<u32>(shape, listed++, ShapeField.index * 4);
  store<u32>(shape, 0, ShapeField.records * 4);
  store<u32>(shape, count, ShapeField.tokens * 4);
  store<u32>(shape, <u32>messageLength, ShapeField.textBytes * 4);
  v128.store(shape, i8x16.splat(0), ShapeField.varied * 4);
  for (let i: u32 = 0; i < count; i++) {
    store<u32>(shape + (i << 2), load<u32>(TOKENS + i * TOKEN_BYTES, 12), ShapeField.hashes * 4);
  }
  const text = shape + (ShapeField.hashes + count) * 4;
  memory.copy(text, MESSAGE, messageLength);
  shapesEnd = text + ((messageLength + 3) & ~3);
  return shape;
}
