// Runs header programs over the bytes of a line. They are one tree, in which programs that start alike share steps.
import { byteAt, endsWith, findEither, isWordByte, skipSpaces } from './bytes';
import { Accepts, FormField, LineField, MemberField, Op, ProgramLimit, StepField, Written } from './codes';
import { stripEscapes, unescape } from './decode';
import { scanJson } from './json';
import { CR, ESC, LF } from './lines';
import { keysHash, memberOf, seek } from './members';
import { isPlain, isTimeless, nameClass, skipName } from './names';
import { opensWithPair, scanPairs } from './pairs';
import { addShape, addToMessage, setMessage } from './shapes';
import { isStamp, NEW_HOUR } from './stamps';
import { skipTail } from './tail';

export const PROGRAMS: usize = memory.data(ProgramLimit.bytes, 16);
/** Of the line that fitted last: the slot of its hour or -1, where its rest starts and ends, and at 16 its nanoseconds. */
export const HEAD: usize = memory.data(24, 8);

export const LINES: usize = memory.data(ProgramLimit.lines * LineField.size * 4, 8);
const CHOICES = memory.data(ProgramLimit.steps * 16, 4);
const LINE_ROOM: usize = 1 << 16;
const UNWRAPPED = memory.data(<i32>LINE_ROOM + 128, 16);
const SPARE = memory.data(<i32>LINE_ROOM + 128, 16);
let accepted: usize = 0;
let restWritten: u32 = Written.plain;

/** Returns the head of the program that fits, or -1. */
export function runPrograms(step: usize, at: usize, end: usize): i32 {
  let choices = CHOICES;
  store<i32>(HEAD, -1);
  store<u32>(NEW_HOUR, 0);
  while (step != 0) {
    const a = load<u32>(step, StepField.a * 4);
    const b = load<u32>(step, StepField.b * 4);
    const hour = load<i32>(HEAD);
    let next = at;
    let stop = end;
    let fits = true;
    switch (load<u32>(step, StepField.op * 4)) {
      case Op.bytes: {
        const same = i8x16.bitmask(i8x16.eq(v128.load(at), v128.load(step, StepField.more * 4)));
        fits = <u32>ctz(~same) >= a && (next = at + a) <= end;
        break;
      }
      case Op.name:
        next = skipName(at, end);
        fits = next - at >= (b & 0xffff) && next - at <= b >> 16 && ((a >> nameClass) & 1) != 0;
        break;
      case Op.spaces:
        next = skipSpaces(at, end);
        fits = next - at >= a && next - at <= b;
        break;
      case Op.stamp:
        fits = (next = at + load<u32>(a, FormField.length)) <= end && inline.always(isStamp(at, a, b != 0 ? HEAD : 0));
        break;
      case Op.members:
        seek(0, 0);
        fits = a
          ? end - at >= 2 && load<u8>(at) == 0x7b && byteAt(skipSpaces(at + 1, end), end) == 0x22
          : opensWithPair(at, end);
        if (fits && a) scanJson(at, end);
        else if (fits) scanPairs(at, end);
        break;
      case Op.keys:
        fits = keysHash == a;
        break;
      case Op.enter:
        next = startOf(a);
        stop = endOf(a);
        fits = writtenOf(a) == Written.plain;
        break;
      case Op.unwrap:
        // The members of the wrapper are about to be lost, and with them every other choice.
        if (endOf(a) - startOf(a) > LINE_ROOM) return -1;
        choices = CHOICES;
        stop = unwrap(startOf(a), endOf(a), writtenOf(a));
        next = UNWRAPPED;
        break;
      case Op.message:
        fits = endOf(a) > startOf(a);
        setRest(startOf(a), endOf(a), writtenOf(a));
        break;
      case Op.end:
        fits = at == end;
        break;
      case Op.rest:
        setRest(at, end, Written.plain);
        break;
      case Op.plain:
        fits = isPlain(at, end);
        break;
      case Op.timeless:
        fits = isTimeless(at, end);
        break;
      default:
        accepted = step;
        return a;
    }
    const other: usize = load<u32>(step, StepField.other * 4);
    if (fits) {
      if (other != 0 && load<u32>(step) != Op.unwrap) {
        store<u32>(choices, <u32>other);
        store<u32>(choices, <u32>at, 4);
        store<u32>(choices, <u32>end, 8);
        store<i32>(choices, hour, 12);
        choices += 16;
      }
      step = load<u32>(step, StepField.next * 4);
      at = next;
      end = stop;
    } else if (other != 0 || choices == CHOICES) step = other;
    else {
      choices -= 16;
      step = load<u32>(choices);
      at = load<u32>(choices, 4);
      end = load<u32>(choices, 8);
      store<i32>(HEAD, load<i32>(choices, 12));
    }
  }
  return -1;
}

/**
 * Reads lines for as long as each is a whole record, and lists them at `LINES`. `starts` has their offsets from `block`.
 * With `seeds`, one for each level, it finds their shapes too. Returns how many it listed.
 */
export function runRecords(step: usize, block: usize, starts: usize, most: u32, names: usize, seeds: usize): u32 {
  let seed: u32 = 0;
  for (let count: u32 = 0, line = LINES; count < most; count++, starts += 4, line += LineField.size * 4) {
    const start = block + load<u32>(starts);
    const last = block + load<u32>(starts, 4) - 1;
    const head = runPrograms(step, start, last - usize(last > start && load<u8>(last - 1) == CR));
    const accepts = load<u32>(accepted, StepField.more * 4);
    // A line is known to be a whole record once the next starts one.
    if (head < 0 || !(accepts & Accepts.starts)) return max<i32>(0, count - 1);
    if (seeds != 0 && count > 0) {
      const shape = addShape(seed, false);
      if (shape < 0) return count - 1;
      store<i32>(line - LineField.size * 4, shape, LineField.shape * 4);
    }
    if (count + 1 == most || (seeds != 0 && !giveMessage(names))) return count;
    seed = load<u32>(seeds + ((accepts & Accepts.level) << 2));
    store<i32>(line, head, LineField.head * 4);
    store<i32>(line, load<i32>(HEAD), LineField.hour * 4);
    store<f64>(line, load<f64>(HEAD, 16), LineField.nanos * 4);
  }
  return 0;
}

function startOf(key: u32): usize {
  return load<u32>(memberOf(key), MemberField.start * 4);
}

function endOf(key: u32): usize {
  return load<u32>(memberOf(key), MemberField.end * 4);
}

function writtenOf(key: u32): u32 {
  return load<u32>(memberOf(key), MemberField.written * 4);
}

function setRest(start: usize, end: usize, written: u32): void {
  store<u32>(HEAD, <u32>start, 4);
  store<u32>(HEAD, <u32>end, 8);
  restWritten = written;
}

function unwrap(start: usize, end: usize, written: u32): usize {
  end = unescape(start, end, UNWRAPPED, written);
  if (findEither(UNWRAPPED, end, ESC, ESC) < end) {
    store<u8>(end, LF);
    const length = stripEscapes(UNWRAPPED, end - UNWRAPPED, SPARE);
    memory.copy(UNWRAPPED, SPARE, length);
    end = UNWRAPPED + length;
  }
  if (end == UNWRAPPED || load<u8>(end - 1) != LF) return end;
  return end - (end - 1 > UNWRAPPED && load<u8>(end - 2) == CR ? 2 : 1);
}

/**
 * Makes the message of the line that fitted last the kernel's, with its details. `names` has the address of each
 * key's own text. Returns false where there is more to it: a line break, a colour, an exception.
 */
export function giveMessage(names: usize): bool {
  if (load<u32>(accepted, StepField.more * 4) & Accepts.reader) return false;
  let start: usize = load<u32>(HEAD, 4);
  let end: usize = load<u32>(HEAD, 8);
  const tail = load<i32>(accepted, StepField.b * 4);
  if (restWritten != Written.plain) {
    if (end - start > LINE_ROOM) return false;
    end = unescape(start, end, SPARE, restWritten);
    start = SPARE;
  }
  if (tail >= 0) start = skipTail(start, end, tail);
  if (findEither(start, end, LF, ESC) < end || opensWithException(start, end)) return false;
  setMessage(start, end);
  for (let at = accepted + StepField.details * 4, key: u32; (key = load<u32>(at)) != 0; at += 4) {
    if (writtenOf(key) != Written.plain) return false;
    if (isNothing(startOf(key), endOf(key))) continue;
    const name = names + (key << 5);
    addToMessage(name + 1, name + 1 + load<u8>(name));
    addToMessage(startOf(key), endOf(key));
  }
  return true;
}

function isNothing(start: usize, end: usize): bool {
  const isText =
    end - start == 4
      ? endsWith(start, end, 'null')
      : end - start == 5 && (endsWith(start, end, 'false') || endsWith(start, end, '<nil>'));
  return start == end || isText;
}

function opensWithException(start: usize, end: usize): bool {
  if (load<u32>(start) == 0x63617254 && endsWith(start, min(end, start + 9), 'Traceback')) return true;
  if (byteAt(findEither(start, end, 0x45, 0x20), end) != 0x45) return false;
  for (let at = start, byte: u32; isWordByte((byte = byteAt(at, end))) || byte == 0x2e || byte == 0x24; at++) {
    if (byte == 0x45 && (endsWith(at, min(end, at + 5), 'Error') || endsWith(at, min(end, at + 9), 'Exception'))) {
      return true;
    }
  }
  return false;
}
