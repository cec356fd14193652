// What people bring from grep, Python and PCRE, as JavaScript. Only what has one meaning is rewritten.
import { Fault } from '../fault';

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
const BLANKS = r`\t\p{Zs}`;
/** The linear-time engine knows these two by their spelling. */
export const [WORD_START, WORD_END] = [r`(?=\w)`, r`(?<=\w)`];
const ESCAPES: Record<string, string | undefined> = {
  '\\A': '^',
  '\\z': '$',
  '\\Z': '$',
  '\\h': `[${BLANKS}]`,
  '\\H': `[^${BLANKS}]`,
  '\\R': r`\n`,
  '\\e': r`\x1b`,
  '\\E': '',
};
const REFUSED: readonly (readonly [RegExp, string])[] = [
  [/^\(\?>/, 'An atomic group, (?>…), is not supported. Write (?:…) instead.'],
  [/^\(\?\(/, 'A conditional group, (?(1)…), is not supported. Write its cases as alternatives, with |.'],
  [/^\(\?\|/, 'A branch reset, (?|…), is not supported. Write (?:…) instead.'],
  [/^\(\?(?:R|[+-]?\d|&|P>)|^\\g[<']/, 'Recursion, as in (?R) or (?1), is not supported. Write the group out again.'],
  [/^\(\*[A-Z]/, 'A backtracking verb, such as (*SKIP), is not supported. Use a lookahead, or NOT in a query.'],
  [/^\\K/, r`\K is not supported. Leave it out: the same lines match.`],
  [/^\\G/, r`\G is not supported. Write ^ instead.`],
  [/^\\X/, r`\X is not supported. Write \P{M}\p{M}* instead.`],
];
const POSSESSIVE = 'A possessive quantifier, such as ++ or *+, is not supported. Leave out its last +.';

const ESCAPE = r`\\[pPux]\{[^{}]*\}|\\[pP][A-Z]|\\u[\da-fA-F]{4}|\\x[\da-fA-F]{2}|\\c[A-Za-z]|\\k<\w+>|\\\d+|\\.`;
const QUOTED = r`\\Q.*?(?:\\E|$)`;
const CLASS_ITEM = r`\[:[a-z]+:\]|${QUOTED}|${ESCAPE}|[^\]\\]`;
const CLASS_ITEMS = new RegExp(r`${CLASS_ITEM}|\]`, 'gsu');
const GROUP = r`\(\?#[^)]*\)|\(\?P=\w+\)|\(\?(?:P?<\w+>|'\w+'|<?[=!]|[a-zU]*(?:-[a-zU]+)?[:)])`;
const COUNT = r`\{(?:\d+(?:,\d*)?|,\d+)\}`;
// The lookahead and backreference stop the items from being tried again when the class is never closed.
const TOKEN = new RegExp(r`${QUOTED}|${ESCAPE}|${GROUP}|\[\^?\]?(?=((?:${CLASS_ITEM})*))\1\]|${COUNT}|\[.*|.`, 'suy');
const QUANTIFIER = new RegExp(`^(?:[*+?]|${COUNT})$`);

/** A piece of JavaScript source. One that matches a character has the case flag of its place. */
export interface Piece {
  readonly source: string;
  readonly ignoresCase?: boolean;
}

interface Flags {
  readonly i: boolean;
  /** White space and comments are no part of the regex. */
  readonly x: boolean;
}

export function translated(typed: string, ignoreCase: boolean): Piece[] {
  const pieces: Piece[] = [];
  const outer: Flags[] = [];
  let flags: Flags = { i: ignoreCase, x: false };
  const add = (source: string): number => pieces.push({ source });
  const addCharacter = (source: string): number => pieces.push({ source, ignoresCase: flags.i });

  for (let at = 0, before = ''; at < typed.length;) {
    const refusal = REFUSED.find(([opening]) => opening.test(typed.slice(at, at + 5)));
    if (refusal) throw new Fault(refusal[1]);
    TOKEN.lastIndex = at;
    const [token, classItems] = TOKEN.exec(typed) as unknown as [string, string?];
    at += token.length;
    const switches = /^\(\?([a-zU]*)(?:-([a-zU]+))?([:)])$/.exec(token);

    if (flags.x && /^[\s#]$/.test(token)) at = token === '#' ? at + typed.slice(at).search(/\n|$/) : at;
    else if (token === '+' && QUANTIFIER.test(before)) throw new Fault(POSSESSIVE);
    else if (token.startsWith('(?#')) continue;
    else if (token.startsWith('(?P=')) add(r`\k<${token.slice(4, -1)}>`);
    else if (token[0] === '(') {
      if (switches?.[3] !== ')') outer.push(flags);
      if (switches) flags = switched(flags, switches[1], switches.at(2) ?? '');
      if (switches?.[3] !== ')') add(switches ? '(?:' : token.replace(/^\(\?(?:P<(\w+)>|'(\w+)')/, '(?<$1$2>'));
    } else if (token === ')') {
      flags = outer.pop() ?? flags;
      add(token);
    } else if (QUANTIFIER.test(token)) add(token.replace('{,', '{0,'));
    else if (token.startsWith(r`\Q`)) for (const each of unquoted(token)) addCharacter(literal(each));
    // In `\</a\>` and `"\>`, no word could start or end, so the brackets themselves are meant.
    else if (token === r`\<` && !/^(?:[/!?=]|\\\/|$)/.test(typed.slice(at, at + 2))) add(r`\b${WORD_START}`);
    else if (token === r`\>` && !/^\\?["'/=-]$|^$/.test(before)) add(r`\b${WORD_END}`);
    else if (/^(?:[|^$[]|\\[bB]$|\\k|\\[1-9])/.test(token) && classItems === undefined) add(token);
    else if (ESCAPES[token] !== undefined) add(ESCAPES[token]);
    else addCharacter(classItems === undefined ? strict(token) : strictClass(token));
    before = token;
  }
  return pieces;
}

/** `s`, `m` and `u` change nothing within one line, and `U` nothing about which lines match. */
function switched({ i, x }: Flags, on: string, off: string): Flags {
  const unknown = /[^imsuxU]/.exec(on + off)?.[0];
  if (unknown) throw new Fault(`The inline flag (?${unknown}) is not supported. Those that are: i, m, s, u and x.`);
  const value = (name: string, now: boolean): boolean => (on.includes(name) || now) && !off.includes(name);
  return { i: value('i', i), x: value('x', x) };
}

const unquoted = (token: string): string[] => [...token.slice(2).replace(/\\E$/, '')];
const literal = (character: string): string => `\\u{${character.codePointAt(0)?.toString(16)}}`;

/** Any other escaped letter or digit may mean something elsewhere, so it stays an error. */
function strict(token: string): string {
  if (token === ']' || token === '{' || token === '}') return `\\${token}`;
  const needless = /^\\([^A-Za-z\d])$/su.exec(token)?.[1];
  return needless === undefined
    ? token.replace(/^\\x\{/, '\\u{').replace(/^\\([pP])([A-Z])$/, '\\$1{$2}')
    : literal(needless);
}

function strictClass(token: string): string {
  const opening = token.startsWith('[^') ? '[^' : '[';
  const items = token.slice(opening.length, -1).match(CLASS_ITEMS) ?? [];
  const isSet = (item: string | undefined): boolean => /^(?:\\[dswph]|\[:)/i.test(item ?? '');
  const written = items.map((item, i) => {
    if (item.startsWith('[:')) return POSIX_CLASSES[item.slice(2, -2)] ?? unknownClass(item);
    if (item.startsWith(r`\Q`)) return unquoted(item).map(literal).join('');
    // In `[\w-.]` the dash cannot make a range.
    if (item === '-' && (isSet(items[i - 1]) || isSet(items[i + 1]))) return r`\-`;
    return item === r`\h` ? BLANKS : strict(item);
  });
  return `${opening}${written.join('')}]`;
}

function unknownClass(name: string): never {
  throw new Fault(`The regex is not valid: there is no POSIX class ${name}.`, 'syntax');
}
