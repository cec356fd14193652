// Which characters a piece of a regex matches. V8 is asked, so that the answer cannot differ from its own.
import { RegExpParser, type AST } from '@eslint-community/regexpp';

export type CharacterNode = AST.Character | AST.CharacterClass | AST.CharacterSet;

/** ASCII, and the two other characters that equal an ASCII letter when case is ignored: ſ and the Kelvin sign. */
const ASCII_AND_KIN = `${textOf(0, 0x7f)}\u017f\u212a`;
let casedCharacters: string | undefined;
let planes: string[] | undefined;

export function syntaxOf({ source }: { readonly source: string }): AST.Pattern {
  return new RegExpParser().parsePattern(source, 0, source.length, { unicode: true });
}

export function isCharacterNode(node: AST.Node): node is CharacterNode {
  return node.type === 'Character' || node.type === 'CharacterClass' || node.type === 'CharacterSet';
}

/** The code points that a node matches, in order, if it is one character or a class of ASCII ones. */
export function listCharacters(node: CharacterNode, ignoreCase: boolean): number[] | undefined {
  if (node.type === 'Character' && !ignoreCase) return [node.value];
  if (isAscii(node)) return matchesIn(ASCII_AND_KIN, node, ignoreCase);
  if (node.type !== 'Character') return undefined;
  casedCharacters ??= (textOf(0, 0xd7ff) + textOf(0xe000, 0x1ffff)).replace(/\P{Cased}+/gu, '');
  const variants = matchesIn(casedCharacters, node, true);
  return variants.length > 0 ? variants : [node.value];
}

/** The code points that regex source for one character matches, as `[first, last]` pairs. Takes some milliseconds. */
export function characterRanges(source: string, ignoreCase: boolean): [number, number][] {
  planes ??= [
    textOf(0, 0xd7ff),
    ...Array.from({ length: 17 }, (_, i) => textOf(Math.max(0xe000, i << 16), (i << 16) + 0xffff)),
  ];
  const regex = new RegExp(`(?:${source})+`, `${flagsOf({ ignoreCase })}g`);
  return planes.flatMap((plane) =>
    (plane.match(regex) ?? []).map((run): [number, number] => {
      const first = run.codePointAt(0) ?? 0;
      return [first, first + run.length / (first > 0xffff ? 2 : 1) - 1];
    }),
  );
}

/** A class that matches, without the flag `i`, what the source for one character matches with it. */
export function inAnyCase(source: string): string {
  const node = syntaxOf({ source }).alternatives[0].elements[0] as CharacterNode;
  if ((node.type === 'CharacterSet' && node.kind !== 'property') || /\\w/i.test(source)) return source;
  const listed = listCharacters(node, true);
  const code = (value: number): string => `\\u{${value.toString(16)}}`;
  const ranges = listed?.map((each) => [each, each]) ?? characterRanges(source, true);
  return `[${ranges.map(([first, last]) => (first === last ? code(first) : `${code(first)}-${code(last)}`)).join('')}]`;
}

function isAscii(node: AST.Node): boolean {
  if (node.type === 'Character') return node.value < 0x80;
  if (node.type === 'CharacterClassRange') return node.max.value < 0x80;
  if (node.type === 'CharacterSet') return (node.kind === 'digit' || node.kind === 'word') && !node.negate;
  return node.type === 'CharacterClass' && !node.negate && node.elements.every(isAscii);
}

function matchesIn(text: string, node: CharacterNode, ignoreCase: boolean): number[] {
  const found = text.match(new RegExp(node.raw, `${flagsOf({ ignoreCase })}g`)) ?? [];
  return found.map((character) => character.codePointAt(0) ?? 0);
}

function textOf(first: number, last: number): string {
  const units = new Uint16Array((last - first + 1) * 2);
  let length = 0;
  for (let code = first; code <= last; code++) {
    if (code > 0xffff) units[length++] = 0xd7c0 + (code >> 10);
    units[length++] = code > 0xffff ? 0xdc00 + (code & 0x3ff) : code;
  }
  return Buffer.from(units.buffer, 0, length * 2).toString('utf16le');
}

/** The `s` flag lets `.` match U+2028, which ends no line. */
export function flagsOf({ ignoreCase }: { readonly ignoreCase: boolean }): string {
  return ignoreCase ? 'isu' : 'su';
}
