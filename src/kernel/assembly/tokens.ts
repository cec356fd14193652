// Cuts a message into tokens, and tells those that are plainly values from those that say what happened.
import { hashOfWord, isDigit, isLower, mixed } from './bytes';
import { Limit, Meaning, Token } from './codes';
import { meaningsOf } from './lexicon';
import { BLANK, CLASSES, DIGIT, DOT, LETTER, PARTS, skipWord, SLASH, wordClasses, wordHash } from './words';

/** Each is five u32s: its type, its start, its end, its hash, and what it adds to the shape of its message. */
export const TOKENS: usize = memory.data(Limit.tokens * 20, 4);
export const TOKEN_BYTES: u32 = 20;
/** The message goes on after the last token. */
export let isCut: bool = false;

const LONGEST_WORD: usize = 120;
const GAP_SHAPE: u32 = 0x5bd1e995;
const VALUE_SHAPE: u32 = 2;
const NO_NUMBER: i32 = -1;

/** Where the next token goes. */
let next: usize = 0;
/** The meanings of the word that a number would belong to, and of all words so far. */
let cue: u32 = 0;
let cues: u32 = 0;
/** The latest token that is a whole number and nothing else, and that number. */
let numberToken: usize = 0;
let number: i32 = 0;

/** A byte for each token. */
const READ = memory.data(128, 16);

/** Whether other digits in a token might have given the message another shape. Nothing else about them may. */
export function isRead(token: u32): bool {
  return load<u8>(READ + token) != 0;
}

function noteRead(token: usize): void {
  if (token >= TOKENS) store<u8>(READ + (token - TOKENS) / TOKEN_BYTES, 1);
}

function add(type: u32, start: usize, end: usize, hash: u32, shape: u32): void {
  const hasGap = (u32(next > TOKENS) & u32(start > <usize>load<u32>(next - TOKEN_BYTES, 8))) != 0;
  store<u32>(next, type);
  store<u32>(next, <u32>start, 4);
  store<u32>(next, <u32>end, 8);
  store<u32>(next, hash, 12);
  store<u32>(next, shape ^ select<u32>(GAP_SHAPE, 0, hasGap), 16);
  next += TOKEN_BYTES;
}

function retype(token: usize, type: u32, shape: u32): void {
  const hasGap = token > TOKENS && load<u32>(token, 4) > load<u32>(token - TOKEN_BYTES, 8);
  store<u32>(token, type);
  store<u32>(token, hasGap ? shape ^ GAP_SHAPE : shape, 16);
}

export function tokenize(text: usize, length: usize): u32 {
  const end = text + min<usize>(length, Limit.messageBytes);
  const full = TOKENS + (Limit.tokens - 1) * TOKEN_BYTES;
  let at = text;
  next = TOKENS;
  cue = cues = 0;
  numberToken = 0;
  for (let i: usize = 0; i < 128; i += 16) v128.store(READ + i, i8x16.splat(0));
  while (at < end && next < full) {
    const byte: u32 = load<u8>(at);
    const type: u32 = load<u8>(CLASSES + byte);
    if (type == BLANK) {
      if (byte == 0x0a) {
        add(Token.lineBreak, at, at + 1, byte, byte);
        cue = cues = 0;
      }
      at++;
    } else if (type != PARTS && (byte != 0x2e || !endsLine(at + 1, end))) {
      at = inline.always(readWord(at, end));
    } else if (byte > 0x7f) {
      const hash = load<u32>(at) & 0xffffff;
      add(byte == 0xef ? Token.mark : Token.glyph, at, at + 3, hash, hash);
      at += 3;
    } else {
      // Empty brackets are a value that is missing.
      if (byte == 0x29 && at > text && load<u8>(at - 1) == 0x28) add(Token.value, at, at, 0, VALUE_SHAPE);
      inline.always(add(Token.mark, at, at + 1, byte, byte));
      if (byte == 0x2c || byte == 0x3b) cue = 0;
      at++;
    }
    at += usize(at < end) & usize(load<u8>(at) == 0x20);
  }
  isCut = at < text + length;
  return <u32>((next - TOKENS) / TOKEN_BYTES);
}

function endsLine(at: usize, end: usize): bool {
  return at == end || load<u8>(at) == 0x0a;
}

function readWord(start: usize, end: usize): usize {
  let at = inline.always(skipWord(start, end));
  const seen = wordClasses;
  let hash = wordHash;
  if (seen & DOT && load<u8>(at - 1) == 0x2e && at - start > 1 && endsLine(at, end)) hash = hashOfWord(start, --at);
  const length = at - start;
  if (seen & DIGIT) {
    // "HTTP/1.1" is followed by a status, as a method is.
    if (load<u32>(start) == 0x50545448 && load<u8>(start, 4) == 0x2f) cues |= Meaning.method;
    if (seen & SLASH || (seen & DOT && load<u8>(at - 1) != 0x2e)) addValue(start, at, hash);
    else addNumber(start, at, hash, !(seen & LETTER) && length <= 11 ? wholeNumber(start, at) : NO_NUMBER);
    return at;
  }
  const meanings = inline.always(meaningsOf(hash));
  const isValue =
    length > LONGEST_WORD ||
    (seen == LETTER && length >= 8) ||
    (meanings & Meaning.date) != 0 ||
    ((seen & SLASH) != 0 && isPath(start, at)) ||
    ((seen & DOT) != 0 && (seen & LETTER) != 0 && isHost(start, at, end));
  if (isValue) {
    addValue(start, at, hash);
    return at;
  }
  if (seen & LETTER) {
    if (meanings & (Meaning.failures | Meaning.statusPhrase)) noteRead(next - TOKEN_BYTES);
    if (meanings & Meaning.failures && next > TOKENS && load<u32>(next - TOKEN_BYTES) == Token.word) {
      noteRead(next - 2 * TOKEN_BYTES);
    }
    if (numberToken != 0 && next - numberToken <= 2 * TOKEN_BYTES) judgeNumber(meanings, start, at);
    if (!(meanings & Meaning.filler)) cue = meanings;
    if (meanings & Meaning.method) judgeFirst();
    cues |= meanings;
  }
  inline.always(add(seen & LETTER ? Token.word : Token.mark, start, at, hash, hash));
  return at;
}

/** Any number that is large or below zero counts as 1000. */
function wholeNumber(start: usize, end: usize): i32 {
  const isNegative = load<u8>(start) == 0x2d;
  let value: i32 = 0;
  if (load<u8>(end - 1) == 0x2e) end--;
  for (let at = start + usize(isNegative); at < end; at++) {
    if (!isDigit(load<u8>(at))) return NO_NUMBER;
    value = min(1000, value * 10 + load<u8>(at) - 0x30);
  }
  return isNegative && value > 0 ? 1000 : value;
}

function isStatus(value: i32): bool {
  return <u32>(value - 100) < 500;
}

function markStatus(token: usize, value: i32): void {
  retype(token, value >= 500 ? Token.failure : Token.outcome, 16 + value / 100);
}

function markCount(token: usize, value: i32, type: u32): void {
  retype(token, value == 0 ? Token.outcome : type, value == 0 ? 3 : 4);
}

function addNumber(start: usize, end: usize, hash: u32, value: i32): void {
  const last = next - TOKEN_BYTES;
  const follows = next > TOKENS ? load<u32>(last) : <u32>Token.lineBreak;
  const isAssigned = follows == Token.mark && (load<u32>(last, 12) == 0x3d || load<u32>(last, 12) == 0x3a);
  const isExit = (cue & Meaning.exit) != 0 || ((cue & Meaning.status) != 0 && (cues & Meaning.exit) != 0);
  const mayAnswer = (cues & Meaning.method) != 0 && follows != Token.word && !isAssigned;
  const isCount = (cue & Meaning.failures) != 0 && isAssigned;
  const isCued = isExit || isCount || (cue & Meaning.status) != 0;
  const token = next;
  if (value == NO_NUMBER || !(isCued || (mayAnswer && isStatus(value)))) addValue(start, end, hash);
  else {
    add(Token.value, start, end, hash, VALUE_SHAPE);
    if (isExit) markCount(token, value, Token.failure);
    else if (isCount || !isStatus(value)) markCount(token, value, Token.outcome);
    else markStatus(token, value);
    cues &= ~Meaning.method;
    cue = 0;
  }
  if (isCued || mayAnswer) noteRead(next - TOKEN_BYTES);
  numberToken = next > token && value != NO_NUMBER ? token : 0;
  number = value;
}

/** The word after a number may tell what it is: "2 failed", "502 Bad Gateway", and after all "returned 512 rows". */
function judgeNumber(meanings: u32, start: usize, end: usize): void {
  const isNext = next - numberToken == TOKEN_BYTES;
  if (load<u32>(numberToken) != Token.value) {
    const isPlural =
      load<u8>(end - 1) == 0x73 && isLower(load<u8>(start)) && !(meanings & (Meaning.failures | Meaning.filler));
    if (isNext && isPlural && load<u8>(end) != 0x3d) retype(numberToken, Token.value, VALUE_SHAPE);
  } else if (meanings & Meaning.failures && (isNext || load<u32>(next - TOKEN_BYTES) == Token.word)) {
    markCount(numberToken, number, Token.outcome);
  } else if (meanings & Meaning.statusPhrase && isNext && isStatus(number)) markStatus(numberToken, number);
}

/** Some servers write the status first, and the request after it. */
function judgeFirst(): void {
  if (next == TOKENS || load<u32>(TOKENS) != Token.value) return;
  noteRead(TOKENS);
  const value = wholeNumber(load<u32>(TOKENS, 4), load<u32>(TOKENS, 8));
  if (isStatus(value)) markStatus(TOKENS, value);
}

/** "I/O" and "and/or" are words. */
function isPath(start: usize, end: usize): bool {
  if (load<u8>(CLASSES + load<u8>(start)) & (SLASH | DOT) || load<u8>(start) == 0x7e) return end - start > 1;
  let at = start;
  while (load<u8>(at) != 0x2f) at++;
  while (++at < end) if (load<u8>(CLASSES + load<u8>(at)) & (SLASH | DOT)) return true;
  return false;
}

/** A dotted name is a value if it has a port or a line after it, or ends as a domain does. */
function isHost(start: usize, end: usize, textEnd: usize): bool {
  if (end + 1 < textEnd && load<u8>(end) == 0x3a && isDigit(load<u8>(end, 1))) return true;
  let label = end;
  while (label > start && load<u8>(label - 1) != 0x2e) label--;
  return (meaningsOf(hashOfWord(label, end)) & Meaning.topDomain) != 0;
}

/** Values in a row are one, so that a date, an address with its port and a list of any length have one shape. */
function addValue(start: usize, end: usize, hash: u32): void {
  let last = next - TOKEN_BYTES;
  if (next > TOKENS + TOKEN_BYTES && load<u32>(last) == Token.mark) {
    if (load<u32>(last, 12) == 0x2c || load<u32>(last, 12) == 0x3a) last -= TOKEN_BYTES;
  }
  cue = 0;
  numberToken = 0;
  if (next == TOKENS || load<u32>(last) != Token.value) inline.always(add(Token.value, start, end, hash, VALUE_SHAPE));
  else {
    store<u32>(last, mixed(load<u32>(last, 12), hash), 12);
    store<u32>(last, <u32>end, 8);
    next = last + TOKEN_BYTES;
  }
}
