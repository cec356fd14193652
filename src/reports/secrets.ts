// Hides secrets in what leaves the machine. It is a help, and no guarantee.
import type { Span } from '../criteria/line-regex';
import { counted } from '../ranges/summary';
import { CREDENTIALS, HARMLESS, PERSONAL } from './secret-patterns';

export const HIDDEN = '‹hidden›';
const LEAST_REMEMBERED = 6;

/** Hides the secrets of one report. */
export class Redactor {
  private readonly found = new Set<string>();

  constructor(private readonly isOn: boolean) {}

  /** Line breaks stay, so that lines keep their numbers. */
  hide(text: string): string {
    return this.hideAround(text, 0).text;
  }

  /** Also tells where an offset of the text has moved to. */
  hideAround(text: string, offset: number): { text: string; offset: number } {
    let [shown, at, moved] = ['', 0, offset];
    for (const [start, end] of this.isOn ? this.spansIn(text) : []) {
      if (end <= at) continue;
      if (start >= at) shown += text.slice(at, start) + text.slice(start, end).replace(/[^\n]+/g, HIDDEN);
      at = end;
      if (start < offset) moved = shown.length + Math.max(0, offset - end);
    }
    return { text: shown + text.slice(at), offset: moved };
  }

  /** For a template or a criterion, which may hold a secret of the samples without the words that gave it away. */
  hideAlsoKnown(text: string): string {
    const known = [...this.found];
    if (text.length >= 2 * LEAST_REMEMBERED && known.some((secret) => secret.includes(text))) return HIDDEN;
    return known.reduce((rest, secret) => rest.replaceAll(secret, HIDDEN), this.hide(text));
  }

  /** How many values a finished text hides. */
  noteOn(text: string): string | undefined {
    const count = this.isOn ? text.split(HIDDEN).length - 1 : 0;
    return count === 0 ? undefined : `Hid ${counted(count, 'value')} that may be secret or personal.`;
  }

  private spansIn(text: string): Span[] {
    const spans: Span[] = [];
    for (const regex of [...CREDENTIALS, ...PERSONAL]) {
      for (const match of text.matchAll(regex)) {
        const span = (match.indices as (Span | undefined)[]).findLast(Boolean) as Span;
        const value = text.slice(...span);
        if (HARMLESS.test(value) || isTalk(text, match.index, span)) continue;
        spans.push(span);
        if (CREDENTIALS.includes(regex) && value.length >= LEAST_REMEMBERED && !HIDDEN.includes(value)) {
          this.found.add(value);
        }
      }
    }
    return spans.sort((a, b) => a[0] - b[0] || b[1] - a[1]);
  }
}

/** "bad token: it has expired" is a sentence, and `PWD=/srv` a folder. */
function isTalk(text: string, from: number, [start, end]: Span): boolean {
  const [lead, value] = [text.slice(from, start), text.slice(start, end)];
  if (lead === 'PWD=') return value[0] === '/';
  return (
    /\w: $/.test(lead) && /^[A-Za-z][a-z]{0,14}$/.test(value) && /^ [A-Za-z]+(?![\w=:])/.test(text.slice(end, end + 40))
  );
}
