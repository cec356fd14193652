// Two ways to find needles in the current block. Both guess cheaply, check each guess, and raise that line's verdict.
//
// A needle is u32s: its length, its verdict, whether it must be a whole word, and for each byte the address
// of a 256-byte table of the values allowed there. Verdicts are two u32s for every 32 lines: the
// bits of those that surely match, and of those that may.
import { bitsOf, lineAt, nextLineStart, text, textEnd } from './lines';

// As bits, so that `&` gives the weaker of two verdicts.
const NO: u32 = 0;
const MAYBE: u32 = 1;
const YES: u32 = 3;

/** Beyond ASCII only the regex knows what a letter is. */
function wordEdge(byte: u32): u32 {
  if (byte >= 0x80) return MAYBE;
  return (byte | 0x20) - 0x61 < 26 || byte - 0x30 < 10 || byte == 0x5f ? NO : YES;
}

/** Returns whether the needle has no more to say of this line. No table allows LF, so it never reads past the block. */
function check(needle: usize, at: usize, verdicts: usize): bool {
  if (at < text || at >= textEnd) return false;
  const length: usize = load<u32>(needle);
  for (let i: usize = 0; i < length; i++) {
    if (!load<u8>(<usize>load<u32>(needle + (i << 2), 12) + load<u8>(at + i))) return false;
  }
  const best = load<u32>(needle, 4);
  let verdict = best;
  if (load<u32>(needle, 8)) {
    verdict &= wordEdge(load<u8>(at + length)) & (at == text ? YES : wordEdge(load<u8>(at - 1)));
  }
  if (verdict == NO) return false;
  const line = lineAt(at);
  const word = verdicts + ((line >> 5) << 3) + (verdict == YES ? 0 : 4);
  store<u32>(word, load<u32>(word) | (1 << (<u32>line)));
  return verdict == best;
}

function probe(bytes: v128, ignored: v128, wanted: v128, isExact: bool): v128 {
  return i8x16.eq(isExact ? bytes : v128.or(bytes, ignored), wanted);
}

/** Of the 64 places that `skipToGuesses` stopped at, those where both probes fit. */
let guessBits: u64 = 0;

/** This loop calls nothing, so that all it needs stays in registers. */
function skipToGuesses(at: usize, probeA: u32, probeB: u32, isExact: bool): usize {
  const ignoredA = i8x16.splat(<i8>(probeA >> 8));
  const ignoredB = i8x16.splat(<i8>(probeB >> 8));
  const wantedA = i8x16.splat(<i8>probeA);
  const wantedB = i8x16.splat(<i8>probeB);
  for (const end = textEnd; at < end; at += 64) {
    const a = at + (probeA >> 16);
    const b = at + (probeB >> 16);
    const v0 = v128.and(
      probe(v128.load(a), ignoredA, wantedA, isExact),
      probe(v128.load(b), ignoredB, wantedB, isExact),
    );
    const v1 = v128.and(
      probe(v128.load(a, 16), ignoredA, wantedA, isExact),
      probe(v128.load(b, 16), ignoredB, wantedB, isExact),
    );
    const v2 = v128.and(
      probe(v128.load(a, 32), ignoredA, wantedA, isExact),
      probe(v128.load(b, 32), ignoredB, wantedB, isExact),
    );
    const v3 = v128.and(
      probe(v128.load(a, 48), ignoredA, wantedA, isExact),
      probe(v128.load(b, 48), ignoredB, wantedB, isExact),
    );
    if (i8x16.bitmask(v128.or(v128.or(v0, v1), v128.or(v2, v3))) != 0) {
      guessBits = bitsOf(v0, v1, v2, v3);
      break;
    }
  }
  return at;
}

/** Exported only so that the compiler keeps it apart from its caller. */
export function nextGuesses(at: usize, probeA: u32, probeB: u32): usize {
  if ((probeA | probeB) & 0xff00) return inline.always(skipToGuesses(at, probeA, probeB, false));
  return inline.always(skipToGuesses(at, probeA, probeB, true));
}

/**
 * Guesses from two of the needle's bytes, 64 places at a time. A probe packs the byte's offset in the needle
 * (from bit 16), the bits that may vary (from bit 8), and the byte with those bits set.
 */
export function findByPair(needle: usize, probeA: u32, probeB: u32, verdicts: usize): void {
  // The places are chosen so that the first probe's loads are aligned.
  let from = text;
  for (let at = text - (probeA >> 16); (at = nextGuesses(at, probeA, probeB)) < textEnd;) {
    for (let guesses = guessBits; guesses != 0; guesses &= guesses - 1) {
      const guess = at + <usize>ctz(guesses);
      if (guess >= from && check(needle, guess, verdicts)) from = nextLineStart(guess);
    }
    at += from > at + 64 ? (from - at) & ~63 : 64;
  }
}

/** Sixteen bits from four bytes, the same for capital and small ASCII letters. */
export function gramHash(gram: u32): u32 {
  return ((gram | 0x20202020) * 0x9e3779b1) >> 16;
}

function isListed(flags: usize, at: usize): u32 {
  return load<u8>(flags + gramHash(load<u32>(at)));
}

/**
 * Guesses from a hash of four bytes at every `stride`-th place, at one cost for any number of needles.
 * For each hash, `flags` has a byte and `chains` the address of an entry: needle, offset of the gram, next entry.
 */
export function findByGrams(flags: usize, chains: usize, stride: usize, verdicts: usize): void {
  const end = textEnd;
  for (let at = text; at < end; at += stride * 4) {
    const listed =
      isListed(flags, at) |
      (isListed(flags, at + stride) << 1) |
      (isListed(flags, at + stride * 2) << 2) |
      (isListed(flags, at + stride * 3) << 3);
    for (let guesses = listed; guesses != 0; guesses &= guesses - 1) {
      const gram = at + stride * <usize>ctz(guesses);
      let entry: usize = load<u32>(chains + (gramHash(load<u32>(gram)) << 2));
      for (; entry != 0; entry = load<u32>(entry, 8)) check(load<u32>(entry), gram - load<u32>(entry, 4), verdicts);
    }
  }
}
