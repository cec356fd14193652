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
  /** Not a bit, but the number of a key that tells a level, a time or a message. */
  key = 0xff,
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
  /** These three are entered in small letters. A level anywhere, or a word that may open a trace or a header. */
  level = 1 << 16,
  opener = 1 << 17,
  /** A level only where it stands by itself, so not in `http-nio-80`. */
  loneLevel = 1 << 18,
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

/** How a value is written. */
export const enum Written {
  plain,
  jsonEscapes,
  pairEscapes,
  object,
}

/** The u32s of a member in the kernel's list. */
export const enum MemberField {
  key,
  start,
  end,
  written,
  size,
}

/** The steps of a header program. Each checks what it assumes, and most pass over that. */
export const enum Op {
  /** `a` bytes, up to 16, which follow the step. */
  bytes,
  /** A name of one of the classes `a`, with a length between the low and the high half of `b`. */
  name,
  /** From `a` to `b` spaces. */
  spaces,
  /** A timestamp of the form at `a`. With `b`, it is the time of the line. */
  stamp,
  /** Scans JSON, or else logfmt if `a` is 0. */
  members,
  /** The telling keys are those with the hash `a`. */
  keys,
  /** Goes into the value of the key `a`. */
  enter,
  /** As `enter`, for a value that is a line of its own. */
  unwrap,
  /** The value of the key `a` is the message, and is not empty. */
  message,
  end,
  /** The header ends here. */
  rest,
  /** Nothing from here on could be taken for a header. */
  plain,
  /** Nothing from here on could be taken for a timestamp. */
  timeless,
  /** The line has the head `a`, and the tail `b`. `Accepts` follows the step, and then the keys of its details up to a 0. */
  accept,
}

/** The u32s of a step. `other` is the step to try if this one, or all that follow it, fail. */
export const enum StepField {
  op,
  next,
  other,
  a,
  b,
  more,
  details,
}

export const enum Accepts {
  /** Not a bit, but one more than the level, or 0. */
  level = 7,
  starts = 8,
  /** Only the general reader can tell its kind. */
  reader = 16,
}

/** The u32s of a line in a run of whole records. Its nanoseconds are an f64. */
export const enum LineField {
  head,
  hour,
  nanos,
  shape = 4,
  size = 6,
}

/** What a name holds, as bits. Together they are the number of its class. */
export const enum Holds {
  digit = 1,
  lower = 2,
  upper = 4,
  mark = 8,
}

/** The bytes of a form of timestamp: the least value of each byte, how far above that it may be, and its digits. */
export const enum FormField {
  least = 0,
  span = 48,
  /** All ones for each digit that is part of the date, the hour or the zone. */
  hour = 96,
  length = 144,
  digitCount = 148,
  /** For each of the others: its offset, and at 8 its worth in nanoseconds. */
  digits = 160,
}

/** The bytes of an hour: first those of a timestamp that `FormField.hour` picks, and then the address of the form. */
export const enum HourField {
  form = 48,
  size = 64,
}

export const enum ProgramLimit {
  stampBytes = 48,
  nameBytes = 63,
  steps = 200,
  bytes = 1 << 18,
  hours = 1 << 10,
  lines = 512,
}
