/** Regex source that matches the text itself, with or without the `u` flag. */
export function escapeRegex(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

/** V8 makes bytecode of a regex before it makes machine code, which triples the time, unless its first text is so long. */
const LONG_TEXT = '\0'.repeat(1000);

/** A regex that matches only at a given place. It is compiled when it is first used. */
export class Sticky {
  private regex: RegExp | undefined = undefined;

  private readonly hasGroups: boolean;

  constructor(readonly source: string) {
    this.hasGroups = /\(\?<\w/.test(source);
  }

  /** Where the match ends. */
  endAt(text: string, at: number): number | undefined {
    if (this.source === '') return at;
    const regex = this.placedAt(at);
    return regex.test(text) ? regex.lastIndex : undefined;
  }

  groupsAt(text: string, at: number): Record<string, string | undefined> | undefined {
    return this.hasGroups ? this.placedAt(at).exec(text)?.groups : undefined;
  }

  private placedAt(at: number): RegExp {
    if (!this.regex) (this.regex = new RegExp(this.source, 'y')).test(LONG_TEXT);
    this.regex.lastIndex = at;
    return this.regex;
  }
}
