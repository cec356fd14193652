// The numbers that the kernel and its callers agree on. This file is both AssemblyScript and TypeScript.

/** A glyph is a character of a script that has no spaces. An outcome is a number that says what happened. */
export const enum Token {
  word,
  value,
  mark,
  glyph,
  outcome,
  /** An outcome that is a failure by itself: a status of 500 or more, or an exit code other than 0. */
  failure,
  /** Between a message and each of its details. */
  lineBreak,
}

export const enum Limit {
  tokens = 120,
  messageBytes = 8192,
  /** No header is longer. This also bounds what a hostile line can cost. */
  tailBytes = 600,
}

/** What a word of the lexicon means, as bits. */
export const enum Meaning {
  /** The name of a month or of a day. */
  date = 1 << 8,
  topDomain = 1 << 9,
  /** The number after it is a status, or an exit code. */
  status = 1 << 10,
  exit = 1 << 11,
  /** The number beside it counts failures. */
  failures = 1 << 12,
  /** Of HTTP. */
  method = 1 << 13,
  statusPhrase = 1 << 14,
  /** It may stand between one of these words and its number. */
  filler = 1 << 15,
}

/** The u32s that open a shape in the kernel's list. The hash of each token follows, and then the text. */
export const enum ShapeField {
  keyLow,
  keyHigh,
  index,
  records,
  tokens,
  textBytes,
  /** Four of them: a bit for each token that has differed. */
  varied,
  hashes = 10,
}

/** What may stand between a header and its message. */
export const enum Tail {
  spaces,
  /** Threads, process ids, source lines, and a dotted name with a mark after it. */
  usual,
  /** Any name may be a logger too, as it is in a log where nearly every line has one. */
  logger,
  /** From here on, a tail is the one or two characters that end it: the first, and from bit 8 the second. */
  through,
}
