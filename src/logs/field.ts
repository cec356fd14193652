import { JsonField, looksLikeJson } from './json-fields';
import { PairField } from './pair-fields';

/** A field of a JSON line or a `key=value` pair, under any of its names. */
export class Field {
  private readonly json: JsonField;
  private readonly pair: PairField;

  constructor(...names: string[]) {
    this.json = new JsonField(names);
    this.pair = new PairField(names);
  }

  /** Whether the line has the field with an accepted value. `accept` may also be shown values that do not count. */
  holds(line: string, accept: (value: string) => boolean): boolean {
    const text = line.charCodeAt(0) <= 0x20 ? line.trimStart() : line;
    return looksLikeJson(text) ? this.json.holds(text, accept) : this.pair.holds(line, accept);
  }
}
