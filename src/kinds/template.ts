import { Token } from '../kernel/assembly/codes';
import { escapeRegex } from '../logs/regexes';
import { hasVaried, type Shape, type Traits } from './shape';
import { Tokens } from './tokens';

const HOLE = '<*>';

export interface Part {
  readonly type: Token;
  readonly text: string;
  readonly hasGap: boolean;
  /** Equal for parts of the same shape. */
  readonly shape: number;
  readonly varies: boolean;
  /** It stands for words that were found to be values. */
  readonly isOpen?: boolean;
}

/** What the records of a kind share. */
export interface Template extends Traits {
  /** Those of the message, and after a line break those of each detail. */
  readonly parts: readonly Part[];
  readonly isCut: boolean;
  /** It stands for all that did not fit in the table of shapes. */
  readonly isOther?: boolean;
}

/** Things whose templates have been made one. */
export interface Joined<T> {
  readonly template: Template;
  readonly members: readonly T[];
}

const RECENT_PARTS = new Array<Part | undefined>(1 << 15).fill(undefined);

/** Most parts are words and marks that thousands of templates have, so equal ones are mostly one object. */
function shared(part: Part): Part {
  if (part.type === Token.value || part.varies) return part;
  const slot = (part.shape >>> 0) % RECENT_PARTS.length;
  const known = RECENT_PARTS[slot];
  const isSame =
    known?.shape === part.shape && known.text === part.text && known.type === part.type && known.hasGap === part.hasGap;
  return isSame ? known : (RECENT_PARTS[slot] = part);
}

export function templateOf(shape: Shape): Template {
  const tokens = new Tokens(shape.message);
  const parts = Array.from({ length: tokens.count }, (_, i) =>
    shared({
      type: tokens.typeAt(i),
      text: tokens.textAt(i),
      hasGap: tokens.hasGap(i),
      shape: tokens.shapeAt(i),
      varies: hasVaried(shape, i),
    }),
  );
  const { level, exception, isInner } = shape;
  const opened = parts.map((part) => (part.varies && isWording(part) ? openPart(part.hasGap) : part));
  return { level, exception, isInner, parts: opened, isCut: tokens.isCut };
}

export const isWording = ({ type }: Part): boolean => type === Token.word || type === Token.glyph;

export function openPart(hasGap: boolean): Part {
  const tokens = new Tokens(hasGap ? 'a 1' : '1');
  return { type: Token.value, text: HOLE, hasGap, shape: tokens.shapeAt(tokens.count - 1), varies: true, isOpen: true };
}

/** The text of the message, and then that of each detail. */
function textsOf({ parts }: Template, withHoles: boolean): string[] {
  return parts
    .map(({ text, hasGap, varies }) => (hasGap ? ' ' : '') + (varies && withHoles ? HOLE : text))
    .join('')
    .split('\n');
}

/** "retry <*> of 5". */
export function templateText(template: Template): string {
  return template.isOther ? 'Other' : textsOf(template, true)[0].trimEnd() + (template.isCut ? '…' : '');
}

/** What its records say beside their message, such as "error=disk is full". */
export const templateDetails = (template: Template): string[] => textsOf(template, true).slice(1);

/** With the values of its first record. */
export const firstMessage = (template: Template): string => textsOf(template, false)[0];

/** Whatever its level, it gives a status of 500 or more, or an exit code other than 0. */
export const reportsFailure = ({ parts }: Template): boolean => parts.some(({ type }) => type === Token.failure);

/** For people: with its exception and its details, and never empty. */
export function templateLabel(template: Template): string {
  if (template.isOther) return 'Other (too many kinds to tell apart)';
  const text = templateText(template);
  const notes = [template.exception ?? '', ...templateDetails(template)].filter((note) => !text.includes(note));
  return (notes.length === 0 ? text : `${text} (${notes.join(', ')})`.trim()) || '(no message)';
}

/** A regex for the lines that have this message, with any values. In JSON, a quote has a backslash before it. */
export function templateRegex({ parts }: Template): string {
  const end = parts.findIndex(({ type }) => type === Token.lineBreak);
  const sources = parts.slice(0, end < 0 ? undefined : end).map(({ type, text, hasGap, varies }) => {
    const literal = text === '"' ? String.raw`\\?"` : escapeRegex(text);
    const source = type === Token.value ? '.*' : varies ? String.raw`-?\d+\.?` : literal;
    return hasGap ? String.raw`\s+${source}` : source;
  });
  return sources.join('');
}
