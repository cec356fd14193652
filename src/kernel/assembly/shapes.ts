// The shapes of the records of a job, in the order in which they first occur. `ShapeField` has the layout of one.
import { mixed } from './bytes';
import { Limit, ShapeField } from './codes';
import { isCut, TOKEN_BYTES, tokenize, TOKENS } from './tokens';

const SLOTS: u32 = 1 << 14;
const LIST_BYTES: usize = 1 << 20;
const LARGEST_SHAPE: usize = (ShapeField.hashes + Limit.tokens) * 4 + Limit.messageBytes + 16;
/** The address of a shape, or 0. */
const TABLE = memory.data(SLOTS * 4, 4);
export const SHAPES: usize = memory.data(<i32>LIST_BYTES, 8);
/** Set by `clearShapes`, which comes first. */
export let shapesEnd: usize = 0;
let listed: u32 = 0;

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
}

/**
 * Counts the message as a record of its shape, and returns the index of that; or -1, if the list is full. `seed`
 * stands for all else that tells shapes apart. With `apart`, the shape is listed anew in any case.
 */
export function addShape(seed: u32, apart: bool): i32 {
  if (listed == SLOTS / 2 || shapesEnd + LARGEST_SHAPE > SHAPES + LIST_BYTES) return -1;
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
  store<u32>(shape, load<u32>(shape, ShapeField.records * 4) + 1, ShapeField.records * 4);
  for (let from: u32 = 0; from < count; from += 32) {
    let varied = load<u32>(shape + (from >> 3), ShapeField.varied * 4);
    for (let i = from, to = min(count, from + 32); i < to; i++) {
      varied |= u32(load<u32>(shape + (i << 2), ShapeField.hashes * 4) != load<u32>(TOKENS + i * TOKEN_BYTES, 12)) << i;
    }
    store<u32>(shape + (from >> 3), varied, ShapeField.varied * 4);
  }
  return load<i32>(shape, ShapeField.index * 4);
}

function list(key: u64, count: u32): i32 {
  const shape = shapesEnd;
  store<u64>(shape, key);
  store<u32>(shape, listed, ShapeField.index * 4);
  store<u32>(shape, 1, ShapeField.records * 4);
  store<u32>(shape, count, ShapeField.tokens * 4);
  store<u32>(shape, <u32>messageLength, ShapeField.textBytes * 4);
  v128.store(shape, i8x16.splat(0), ShapeField.varied * 4);
  for (let i: u32 = 0; i < count; i++) {
    store<u32>(shape + (i << 2), load<u32>(TOKENS + i * TOKEN_BYTES, 12), ShapeField.hashes * 4);
  }
  const text = shape + (ShapeField.hashes + count) * 4;
  memory.copy(text, MESSAGE, messageLength);
  shapesEnd = text + ((messageLength + 3) & ~3);
  return listed++;
}
