// JavaScript's `u` flag refuses much that grep accepts. This rewrites what has only one meaning.
import { Fault, messageOf } from '../fault';
import type { TextTerm } from './query';

export const MAX_DEPTH = 100;

const r = String.raw;
const POSIX_CLASSES: Record<string, string | undefined> = {
  alnum: r`\p{L}0-9`,
  alpha: r`\p{L}`,
  ascii: r`\x00-\x7f`,
  blank: r` \t`,
  cntrl: r`\x00-\x1f\x7f`,
  digit: r`\d`,
  graph: r`!-~\u{a1}-\u{10ffff}`,
  lower: r`\p{Ll}`,
  print: r` -~\u{a0}-\u{10ffff}`,
  punct: r`!-\/:-@\[-\x60{-~`,
  space: r`\s`,
  upper: r`\p{Lu}`,
  word: r`\w`,
  xdigit: '0-9A-Fa-f',
};

const ESCAPE = r`\\[pPu]\{[^{}]*\}|\\.`;
const CLASS_ITEM = r`\[:[a-z]+:\]|${ESCAPE}|[^\]\\]`;
const CLASS_ITEMS = new RegExp(r`${CLASS_ITEM}|\]`, 'gsu');
// The lookahead and backreference stop the items from being tried again when the class is never closed.
const TOKENS = new RegExp(r`${ESCAPE}|\[\^?\]?(?=((?:${CLASS_ITEM})*))\1\]|\{\d+(?:,\d*)?\}|\[.*|.`, 'gsu');

export function parseRegex(typed: string): TextTerm {
  const ignoreCase = typed.startsWith('(?i)');
  const written = ignoreCase ? typed.slice(4) : typed;
  const source = errorIn(written) === undefined ? written : written.replace(TOKENS, strictToken);
  const error = errorIn(source);
  if (error !== undefined) throw new Fault(`The regex is not valid: ${error}.`);
  checkDepth(source);
  return { kind: 'regex', source, ignoreCase };
}

function errorIn(source: string): string | undefined {
  try {
    new RegExp(source, 'u');
    return undefined;
  } catch (error) {
    // V8 repeats the whole regex before its reason.
    const message = messageOf(error);
    const reason = message.slice(message.lastIndexOf(': ') + 2);
    return reason[0].toLowerCase() + reason.slice(1);
  }
}

function checkDepth(source: string): void {
  let depth = 0;
  for (const [token] of source.matchAll(/\\.|\[(?:\\.|[^\]\\])*\]|[()]/gs)) {
    depth += token === '(' ? 1 : token === ')' ? -1 : 0;
    if (depth > MAX_DEPTH) throw new Fault(`The regex is nested deeper than the limit of ${MAX_DEPTH}.`);
  }
}

function strictToken(token: string, classItems: string | undefined): string {
  if (classItems !== undefined) return strictClass(token);
  return token === ']' || token === '{' || token === '}' ? `\\${token}` : strictEscape(token);
}

function strictClass(token: string): string {
  const opening = token.startsWith('[^') ? '[^' : '[';
  const items = token.slice(opening.length, -1).match(CLASS_ITEMS) ?? [];
  const isSet = (item: string | undefined): boolean => /^(?:\\[dswp]|\[:)/i.test(item ?? '');
  const strict = items.map((item, i) => {
    if (item.startsWith('[:')) return POSIX_CLASSES[item.slice(2, -2)] ?? unknownClass(item);
    // In `[\w-.]` the dash cannot make a range.
    const isLiteral = item === ']' || (item === '-' && (isSet(items[i - 1]) || isSet(items[i + 1])));
    return isLiteral ? `\\${item}` : strictEscape(item);
  });
  return `${opening}${strict.join('')}]`;
}

/** An escaped letter or digit may mean something elsewhere, such as `\z`, so it stays an error. */
function strictEscape(token: string): string {
  const needless = /^\\([^A-Za-z\d])$/su.exec(token)?.[1];
  return needless === undefined ? token : `\\u{${needless.codePointAt(0)?.toString(16)}}`;
}

function unknownClass(name: string): never {
  throw new Fault(`The regex is not valid: there is no POSIX class ${name}.`);
}
