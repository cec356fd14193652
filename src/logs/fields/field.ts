import { withoutColours } from '../../files/escapes';
import { MemberField, Written } from '../../kernel/assembly/codes';
import type { Kernel } from '../../kernel/kernel';
import { parseJson } from '../compact';
import { STRUCTURED_FORMATS } from '../formats/structured';
import { regexesWith } from './format-fields';
import { membersKernel, numberOfKey } from './members';

const MOST_WRAPPERS = 4;
const BRACE = 0x7b;
/** The fields of a format stand within so many bytes of a line's start. */
const MOST_FORMAT_BYTES = 16_384;
/** Other collectors than Docker put a line under `log` too, with other keys beside it. */
const WRAPPERS = STRUCTURED_FORMATS.flatMap(({ keys, wraps }) =>
  wraps ? { keys: wraps === 'log' ? [] : keys.map(numberOfKey), wraps: numberOfKey(wraps) } : [],
);

/** A field of the JSON in a line, a `key=value` pair, or else a column of its format. It is also looked for in the line that a wrapper holds. */
export class Field {
  /** Of the formats that have it. */
  readonly regexes: readonly RegExp[];
  private readonly kernel = membersKernel();
  private readonly byKey = this.kernel.run.BY_KEY.value / 4;
  private readonly path: Buffer;
  /** The start, the end and the writing of each value in the text that was scanned last. */
  private readonly found: number[] = [];
  private foundEnd = 0;
  private readonly onValue: Kernel['onValue'] = (start, end, written) => {
    this.found[this.foundEnd++] = start;
    this.found[this.foundEnd++] = end;
    this.found[this.foundEnd++] = written;
  };

  constructor(
    private readonly name: string,
    taught?: string,
  ) {
    this.regexes = regexesWith(name, taught);
    this.path = Buffer.from(`${name}.`);
  }

  /** A key that stands twice has two values, and each item of an array is one. */
  valuesIn(line: string): string[] {
    const { kernel } = this;
    const { top } = kernel;
    const { address, length } = kernel.lend(line);
    kernel.allocate(length);
    const values = this.reader()(address, address + length);
    kernel.top = top;
    return values;
  }

  /** As `valuesIn`, for lines that are in the kernel. It allocates, and is good until that is freed or another field is read. */
  reader(): (start: number, end: number) => string[] {
    const { kernel, path, found } = this;
    const pathAt = kernel.allocate(path.length);
    path.copy(kernel.bytes, pathAt);
    const { top } = kernel;
    const valuesAt = (start: number, end: number, depth = 0): string[] => {
      this.foundEnd = 0;
      const hasObject = kernel.run.findField(start, end, pathAt, pathAt + path.length);
      const values = this.foundEnd > 0 ? [this.valueAt(found[0], found[1], found[2])] : this.byFormat(start, end);
      for (let i = 3; i < this.foundEnd; i += 3) values.push(this.valueAt(found[i], found[i + 1], found[i + 2]));
      const wrapped = hasObject && depth < MOST_WRAPPERS ? this.wrapped() : 0;
      if (wrapped === 0) return values;
      const [from, to, written] = kernel.words.subarray(wrapped + MemberField.start, wrapped + MemberField.size);
      const inner = kernel.allocate(to - from);
      return values.concat(valuesAt(inner, kernel.run.unescape(from, to, inner, written), depth + 1));
    };
    kernel.onValue = this.onValue;
    return (start, end) => {
      kernel.top = top;
      return valuesAt(start, end);
    };
  }

  private byFormat(start: number, end: number): string[] {
    if (this.regexes.length === 0 || this.kernel.bytes[start] === BRACE) return [];
    const text = this.kernel.text(start, Math.min(end, start + MOST_FORMAT_BYTES));
    for (const regex of this.regexes) {
      const value = regex.exec(text)?.groups?.[this.name];
      if (value !== undefined) return [value];
    }
    return [];
  }

  /** The index in the kernel's words of the member that holds a line, or 0. */
  private wrapped(): number {
    const { words } = this.kernel;
    for (let i = 0; i < WRAPPERS.length; i++) {
      const member = words[this.byKey + WRAPPERS[i].wraps];
      if (member !== 0 && this.hasAll(WRAPPERS[i].keys)) return member / 4;
    }
    return 0;
  }

  private hasAll(keys: readonly number[]): boolean {
    return keys.every((key) => this.kernel.words[this.byKey + key] !== 0);
  }

  private valueAt(start: number, end: number, written: Written): string {
    const { kernel } = this;
    if (written === Written.plain) return kernel.text(start, end);
    if (written === Written.object) return respaced(kernel.text(start, end));
    const out = kernel.allocate(end - start);
    return withoutColours(kernel.text(out, kernel.run.unescape(start, end, out, written)));
  }
}

/** An object is compared without its spacing. */
function respaced(text: string): string {
  try {
    const json = parseJson(text);
    return json === null ? text : JSON.stringify(json);
  } catch {
    // It is nested too deeply to be written anew.
    return text;
  }
}
