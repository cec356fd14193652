import { JsonField, jsonIn } from './json-fields';
import { objectAt } from './members';
import { PairField } from './pair-fields';

/** A field of the JSON that a line is or ends in, or a `key=value` pair. */
export class Field {
  private readonly json: JsonField;
  private readonly pair: PairField;

  constructor(path: string) {
    this.json = new JsonField(path);
    this.pair = new PairField(path);
  }

  /** Whether the line has the field with an accepted value. `accept` may also be shown values that do not count. */
  holds(line: string, accept: (value: string) => boolean): boolean {
    const json = jsonIn(line);
    if (!json) return this.pair.holds(line, accept);
    if (this.json.holds(json.text, accept)) return true;
    if (!json.isWholeLine) return this.pair.holds(line, accept);
    // Docker's file holds the program's own line as a string.
    const inner = line.startsWith('{"log":"') ? objectAt(line, 0).members.get('log') : undefined;
    return inner !== undefined && this.holds(inner.value.trimEnd(), accept);
  }
}
