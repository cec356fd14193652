import type { Level } from '../logs/levels';
import { escapeRegex } from '../logs/regexes';
import type { Shape } from './shape';
import { Tokens, VALUE } from './tokens';

const HOLE = '<*>';

export interface Part {
  readonly type: number;
  readonly text: string;
  readonly hasGap: boolean;
  /** Equal for parts of the same shape. */
  readonly shape: number;
  readonly varies: boolean;
  /** It stands for words that were found to be values. */
  readonly isOpen?: boolean;
}

/** What the records of a kind share. */
export interface Template {
  readonly level: Level | undefined;
  readonly exception: string | undefined;
  readonly parts: readonly Part[];
  readonly isCut: boolean;
  /** It stands for all that did not fit in the table of shapes. */
  readonly isOther?: boolean;
}

const tokens = new Tokens();

export function templateOf({ level, exception, message, varied }: Shape): Template {
  tokens.read(message);
  const parts = Array.from({ length: tokens.count }, (_, i) => ({
    type: tokens.types[i],
    text: tokens.textAt(i),
    hasGap: tokens.hasGap(i),
    shape: tokens.shapeAt(i),
    varies: varied[i] === 1,
  }));
  return { level, exception, parts, isCut: tokens.isCut };
}

export function openPart(hasGap: boolean): Part {
  tokens.read(hasGap ? 'a 1' : '1');
  return { type: VALUE, text: HOLE, hasGap, shape: tokens.shapeAt(tokens.count - 1), varies: true, isOpen: true };
}

/** "retry <*> of 5". */
export function templateText({ parts, isCut, isOther }: Template): string {
  if (isOther) return 'Other';
  return (
    parts.map(({ text, hasGap, varies }) => (hasGap ? ' ' : '') + (varies ? HOLE : text)).join('') + (isCut ? '…' : '')
  );
}

/** For people: with its exception, and never empty. */
export function templateLabel(template: Template): string {
  if (template.isOther) return 'Other (too many kinds to tell apart)';
  const [text, { exception = '' }] = [templateText(template), template];
  return (text.includes(exception) ? text : `${text} (${exception})`.trim()) || '(no message)';
}

/** A regex for the lines that have this message, with any values. In JSON, a quote has a backslash before it. */
export function templateRegex({ parts }: Template): string {
  const sources = parts.map(({ type, text, hasGap }) => {
    const source = type === VALUE ? '.*' : text === '"' ? String.raw`\\?"` : escapeRegex(text);
    return hasGap ? String.raw`\s+${source}` : source;
  });
  return sources.join('');
}
