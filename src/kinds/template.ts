import { Token } from '../kernel/assembly/codes';
import { escapeRegex } from '../logs/regexes';
import { hasVaried, type Shape, type Traits } from './shape';
import { isTelling } from './telling';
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
  readonly isOpen: boolean;
  /** It says what happened, and so is never a value. */
  readonly isTelling: boolean;
}

/** What the records of a kind share. */
export interface Template extends Traits {
  /** Those of the message, and after a line break those of each detail. */
  readonly parts: readonly Part[];
  readonly isCut: boolean;
  /** It stands for all that did not fit in the table of shapes. */
  readonly isOther: boolean;
}

/** Things whose templates have been made one. */
export interface Joined<T> {
  readonly template: Template;
  readonly members: readonly T[];
}

// Parts and templates are made only here, and never by a spread. V8 is several times slower on objects of mixed make.

function newPart(type: Token, text: string, hasGap: boolean, shape: number, varies: boolean, isOpen: boolean): Part {
  return { type, text, hasGap, shape, varies, isOpen, isTelling: type === Token.word && isTelling(text) };
}

export function varied(part: Part, varies: boolean, isOpen = part.isOpen): Part {
  const isSame = varies === part.varies && isOpen === part.isOpen;
  return isSame ? part : newPart(part.type, part.text, part.hasGap, part.shape, varies, isOpen);
}

function newTemplate(
  { level, exception, isInner }: Traits,
  parts: readonly Part[],
  isCut: boolean,
  isOther: boolean,
): Template {
  return { level, exception, isInner, parts, isCut, isOther };
}

export const withParts = (template: Template, parts: readonly Part[]): Template =>
  newTemplate(template, parts, template.isCut, template.isOther);

export const otherTemplate = ({ level, isInner }: Traits): Template =>
  newTemplate({ level, exception: undefined, isInner }, [], false, true);

const RECENT_PARTS = new Array<Part | undefined>(1 << 15).fill(undefined);

/** Most parts are words and marks that thousands of templates have, so equal ones are mostly one object. */
function partAt(tokens: Tokens, index: number, varies: boolean): Part {
  const [type, text, hasGap, shape] = [
    tokens.typeAt(index),
    tokens.textAt(index),
    tokens.hasGap(index),
    tokens.shapeAt(index),
  ];
  const slot = ((type === Token.value ? tokens.hashAt(index) : shape) >>> 0) % RECENT_PARTS.length;
  const known = RECENT_PARTS[slot];
  const isSame = known?.shape === shape && known.text === text && known.type === type && known.varies === varies;
  return isSame ? known : (RECENT_PARTS[slot] = newPart(type, text, hasGap, shape, varies, false));
}

export function templateOf(shape: Shape): Template {
  const tokens = new Tokens(shape.message);
  const { isCut } = tokens;
  const parts = new Array<Part>(tokens.count);
  for (let i = 0; i < parts.length; i++) parts[i] = partAt(tokens, i, hasVaried(shape, i));
  parts.forEach((part, i) => part.varies && isWording(part) && (parts[i] = openPart(part.hasGap)));
  return newTemplate(shape, parts, isCut, false);
}

export const isWording = ({ type }: Part): boolean => type === Token.word || type === Token.glyph;

export function openPart(hasGap: boolean): Part {
  const tokens = new Tokens(hasGap ? 'a 1' : '1');
  return newPart(Token.value, HOLE, hasGap, tokens.shapeAt(tokens.count - 1), true, true);
}

function wholeText({ parts }: Template, withHoles: boolean): string {
  let all = '';
  for (const { text, hasGap, varies } of parts) all += (hasGap ? ' ' : '') + (varies && withHoles ? HOLE : text);
  return all;
}

/** The text of the message, and then that of each detail. */
const textsOf = (template: Template, withHoles: boolean): string[] => wholeText(template, withHoles).split('\n');

/** Equal for templates that read the same. */
export function templateKey(template: Template): string {
  const { level, exception, isOther, isCut } = template;
  return [level, exception, Number(isOther) + 2 * Number(isCut), wholeText(template, true)].join('\n');
}

/** It reads the same, in a fraction of the memory, and is good for nothing else. */
export function textOnly(template: Template): Template {
  // A copy, since a string that was put together keeps its pieces alive.
  const text = Buffer.from(wholeText(template, true)).toString();
  return withParts(template, [newPart(Token.mark, text, false, 0, false, false)]);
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
