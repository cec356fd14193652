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

  /** As `valuesIn`, for lines that are in the kernel. It allocates, and is good until that is freed. */
  reader(): (start: number, end: number) => string[] {
    const { kernel, path, found } = this;
    const pathAt = kernel.allocate(path.length);
    path.copy(kernel.bytes, pathAt);
    const { top } = kernel;
    return (start, end) => {
      const values: string[] = [];
      kernel.onValue = this.onValue;
      for (let depth = 0; ; depth++) {
        this.foundEnd = 0;
        const hasObject = kernel.run.findField(start, end, pathAt, pathAt + path.length);
        for (let i = 0; i < this.foundEnd; i += 3) values.push(this.valueAt(found[i], found[i + 1], found[i + 2]));
        if (this.foundEnd === 0 && this.regexes.length > 0 && kernel.bytes[start] !== BRACE) {
          values.push(...this.byFormat(start, end));
        }
        const wrapped = hasObject && depth < MOST_WRAPPERS ? this.wrapped() : 0;
        if (wrapped === 0) break;
        const [from, to, written] = kernel.words.subarray(wrapped + MemberField.start, wrapped + MemberField.size);
        start = kernel.allocate(to - from);
        end = kernel.run.unescape(from, to, start, written);
      }
      kernel.top = top;
      return values;
    };
  }

  private byFormat(start: number, end: number): string[] {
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
    for (const { keys, wraps } of WRAPPERS) {
      const member = words[this.byKey + wraps];
      if (member !== 0 && keys.every((key) => words[this.byKey + key] !== 0)) return member / 4;
    }
    return 0;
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
