// Hides secrets in what leaves the machine. It is a help, and no guarantee.
//
// They are found once, in whole lines as the log has them. What is then made of those lines, by cutting them or as a
// template, is shown only after all lines have been seen. So a value that gave itself away anywhere is hidden everywhere.
import type { Span } from '../../criteria/line-regex';
import { escapeRegex } from '../../logs/regexes';
import { counted } from '../../ranges/summary';
import { decoded } from './decoded';
import { spansByForm, spansOfPrivateKeys } from './forms';
import { spansByName } from './names';

export const HIDDEN = '‹hidden›';
/** Until a text is finished, the last character of each mark tells which value it stands for. */
const MARK = /‹hidden([\ue000-\uf8ff])/g;
const [FIRST_ID, IDS] = [0xe000, 0x1900];
/** A shorter value is hidden only where it was found, and one of middling length only as a whole word. */
const [LEAST_REMEMBERED, LEAST_IN_WORDS] = [5, 8];

/** A secret in a text. All parts of a private key are one `value`. */
export interface Secret {
  readonly span: Span;
  readonly value: string;
}

function secretsIn(text: string): Secret[] {
  const plain = decoded(text);
  const views = plain.text === text ? [plain] : [{ text, offsetOf: (at: number) => at }, plain];
  return views.flatMap(({ text: view, offsetOf }) => {
    const secretAt = ([start, end]: Span, value = view.slice(start, end)): Secret => ({
      span: [offsetOf(start), offsetOf(end)],
      value,
    });
    return [
      ...spansOfPrivateKeys(view).map((span) => secretAt(span, '\0private key')),
      ...[...spansByForm(view), ...spansByName(view)].map((span) => secretAt(span)),
    ];
  });
}

/** Hides the secrets of one report. */
export class Redactor {
  /** Each spelling that has been met, with the value that it counts as. */
  private readonly known = new Map<string, string>();
  private readonly ids = new Map<string, number>();
  private knownRegex: RegExp | undefined;

  constructor(private readonly isOn: boolean) {}

  /** The secrets of each of some lines that follow one another. They are remembered. */
  learn(lines: readonly string[]): Secret[][] {
    const text = lines.join('\n');
    const secrets = this.isOn ? secretsIn(text) : [];
    for (const { span, value } of secrets) {
      for (const spelling of value[0] === '\0' ? [text.slice(...span)] : [text.slice(...span), value]) {
        if (spelling.length >= LEAST_REMEMBERED && !this.known.has(spelling)) this.known.set(spelling, value);
      }
      this.knownRegex = undefined;
    }
    let offset = 0;
    return lines.map(({ length }) => {
      const [from, to] = [offset, offset + length];
      offset = to + 1;
      return secrets
        .filter(({ span }) => span[0] < to && span[1] > from)
        .map(({ span, value }) => ({ value, span: [Math.max(span[0], from) - from, Math.min(span[1], to) - from] }));
    });
  }

  /** Hides a line's own secrets and all that are known. It also tells where an offset of the line has moved to. */
  hideIn(text: string, own: readonly Secret[], offset = 0): { text: string; offset: number } {
    const secrets = [...own, ...this.knownIn(text)].sort(({ span: a }, { span: b }) => a[0] - b[0] || b[1] - a[1]);
    let [shown, at, moved] = ['', 0, offset];
    for (const {
      span: [start, end],
      value,
    } of secrets) {
      if (end <= at) continue;
      if (start >= at) shown += text.slice(at, start) + this.markFor(value);
      at = end;
      if (start < offset) moved = shown.length + Math.max(0, offset - end);
    }
    return { text: shown + text.slice(at), offset: moved };
  }

  /** For a text that is no line of the log. It may hold pieces of the secrets of the lines that it was made `from`. */
  hide(text: string, from: readonly Secret[] = []): string {
    if (!this.isOn) return text;
    const whole =
      text.length >= 2 * LEAST_REMEMBERED ? [...this.known].find(([spelling]) => spelling.includes(text)) : undefined;
    if (whole) return this.markFor(whole[1]);
    const pieces = from.flatMap(({ value }) =>
      [value, ...value.split(/[\s=,;:()[\]{}<>"'|`]+/).filter(({ length }) => length > 2)].flatMap((piece) =>
        [...text.matchAll(new RegExp(asWord(piece), 'g'))].map(({ index }): Secret => ({
          value,
          span: [index, index + piece.length],
        })),
      ),
    );
    const own = this.learn([text])[0].filter(({ value }) => !value.includes('<*>'));
    return this.hideIn(text, [...own, ...pieces]).text;
  }

  /** The text as it may leave, and a note on how many values it hides. */
  finish(text: string): { text: string; note?: string } {
    if (!this.isOn) return { text };
    const count = new Set(text.match(MARK)).size;
    const note = count === 0 ? undefined : `Hid ${counted(count, 'value')} that may be secret or personal.`;
    return { text: text.replace(MARK, HIDDEN), note };
  }

  private markFor(value: string): string {
    const same = this.known.get(value) ?? value;
    if (!this.ids.has(same)) this.ids.set(same, this.ids.size % IDS);
    return HIDDEN.slice(0, -1) + String.fromCharCode(FIRST_ID + (this.ids.get(same) ?? 0));
  }

  private knownIn(text: string): Secret[] {
    if (this.known.size === 0) return [];
    const spellings = (): string[] => [...this.known.keys()].sort((a, b) => b.length - a.length);
    const sourceOf = (each: string): string =>
      each.length < LEAST_IN_WORDS ? asWord(each) : escapeRegex(each.slice(0, 2000));
    this.knownRegex ??= new RegExp(spellings().map(sourceOf).join('|'), 'g');
    return [...text.matchAll(this.knownRegex)].map(({ 0: value, index }) => ({
      value,
      span: [index, index + value.length],
    }));
  }
}

const asWord = (text: string): string => `(?<![A-Za-z\\d])${escapeRegex(text.slice(0, 2000))}(?![A-Za-z\\d])`;
