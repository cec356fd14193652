// Works out which bytes a line must contain for a pattern to match it, so that most lines need no regex.
import type { AST } from '@eslint-community/regexpp';
import { type CharacterNode, isCharacterNode, listCharacters, syntaxOf } from './characters';
import type { Pattern } from './pattern';

/** The bytes allowed at one place. */
export type ByteClass = readonly number[];

/** A run of UTF-8 bytes to look for: "error" in any case is five classes of two bytes each. */
export interface Needle {
  readonly classes: readonly ByteClass[];
  /** Finding it is finding a match, word boundaries aside. */
  readonly isProof: boolean;
}

/** A match contains at least one of these. */
type Choice = readonly Needle[];

const MAX_NEEDLE_LENGTH = 256;
const MOST_NEEDLES = 4096;
/** Two choices in a row multiply, and are left apart past this. */
const MOST_COMBINATIONS = 16;
const MOST_LENGTHS = 4;
const NOTHING: Choice = [{ classes: [], isProof: true }];

/**
 * Needles of which every matching line has one, or `undefined` if the pattern needs none.
 * Where several sets would do, the one with the least `cost` is taken.
 */
export function needlesOf(pattern: Pattern, cost: (needles: Choice) => number): Choice | undefined {
  const analysis = new Analysis(pattern.ignoreCase, cost);
  const { alternatives } = syntaxOf(pattern);
  const needles =
    analysis.spellAlternatives(alternatives) ?? analysis.requiredByAlternatives(alternatives)?.map(unproven);
  return needles && isUseful(needles) ? [...needles, ...analysis.strayNeedles()] : undefined;
}

class Analysis {
  private readonly spelled = new Map<string, Choice | undefined>();
  private readonly strays = new Set<number>();

  constructor(
    private readonly ignoreCase: boolean,
    private readonly cost: (needles: Choice) => number,
  ) {}

  /**
   * A few letters have a case variant of another length in UTF-8, as k has the Kelvin sign. Such strays are
   * kept out of the needles, and a line that has one is a candidate for that alone.
   */
  strayNeedles(): Needle[] {
    const spellings = [...this.strays].map(utf8);
    const lengths = new Set(spellings.map((bytes) => bytes.length));
    return [...lengths].map((length) => unproven(merge(spellings.filter((bytes) => bytes.length === length))));
  }

  /** Everything that the alternatives match, if that is a short list. */
  spellAlternatives(alternatives: readonly AST.Alternative[]): Choice | undefined {
    return anyOf(alternatives.map(({ elements }) => inSequence(elements.map((element) => this.spell(element)))));
  }

  requiredByAlternatives(alternatives: readonly AST.Alternative[]): Choice | undefined {
    return anyOf(alternatives.map(({ elements }) => this.cheapest(this.everyRequired(elements))));
  }

  private spell(node: AST.Element): Choice | undefined {
    if (!this.spelled.has(node.raw)) this.spelled.set(node.raw, this.spellAnew(node));
    return this.spelled.get(node.raw);
  }

  private spellAnew(node: AST.Element): Choice | undefined {
    if (isCharacterNode(node)) return this.spellCharacter(node);
    if (node.type === 'Assertion') return NOTHING.map(unproven);
    if (isPlainGroup(node)) return this.spellAlternatives(node.alternatives);
    if (node.type !== 'Quantifier') return undefined;
    if (node.min === 0 && node.max === 1) return anyOf([NOTHING, this.spell(node.element)]);
    return node.min === node.max && node.min <= MAX_NEEDLE_LENGTH ? this.spellLeast(node) : undefined;
  }

  /** The repeats that a quantifier cannot do without. */
  private spellLeast({ element, min }: AST.Quantifier): Choice | undefined {
    return inSequence(Array.from({ length: Math.min(min, MAX_NEEDLE_LENGTH) }, () => this.spell(element)));
  }

  private spellCharacter(node: CharacterNode): Choice | undefined {
    const listed = listCharacters(node, this.ignoreCase);
    // No line holds a line end or half a surrogate pair.
    const codes = listed?.filter((code) => code !== 0x0a && code !== 0x0d && (code < 0xd800 || code > 0xdfff));
    if (!codes) return undefined;
    if (codes.length === 0) return [];
    const length = utf8(codes[0]).length;
    for (const code of codes) if (utf8(code).length !== length) this.strays.add(code);
    return [merge(codes.map(utf8).filter((bytes) => bytes.length === length))];
  }

  /** In `\.\d{1,3}\.` the stretches are short and common, but one that spells out the repeat is rare. */
  private everyRequired(elements: readonly AST.Element[]): (Choice | undefined)[] {
    const shortRepeats = elements
      .slice(1, -1)
      .filter(
        (each) => each.type === 'Quantifier' && each.max > Math.max(1, each.min) && each.max - each.min < MOST_LENGTHS,
      );
    return [undefined, ...shortRepeats.slice(0, MOST_LENGTHS)].flatMap((bridge) => this.requiredBy(elements, bridge));
  }

  private spellEachLength(node: AST.Element): Choice | undefined {
    if (node.type !== 'Quantifier' || node.max > MAX_NEEDLE_LENGTH) return undefined;
    return anyOf(
      Array.from({ length: node.max - node.min + 1 }, (_, more) => this.spellLeast({ ...node, min: node.min + more })),
    );
  }

  /** Every stretch of a sequence that can be spelled out is required, and so is what its other parts require. */
  private requiredBy(elements: readonly AST.Element[], bridge?: AST.Element): (Choice | undefined)[] {
    const required: (Choice | undefined)[] = [];
    let stretch = NOTHING;
    for (const element of elements) {
      const spelled = element === bridge ? this.spellEachLength(element) : this.spell(element);
      const longer = inSequence([stretch, spelled]);
      if (longer) {
        stretch = longer;
        continue;
      }
      // `ab+c` needs both "ab" and "bc".
      const least = !spelled && element.type === 'Quantifier' ? this.spellLeast(element) : undefined;
      required.push(inSequence([stretch, least]) ?? stretch, spelled ? undefined : this.requiredInside(element));
      stretch = spelled ?? least ?? NOTHING;
    }
    return [...required, stretch];
  }

  private requiredInside(node: AST.Element): Choice | undefined {
    if (node.type === 'Quantifier') return node.min > 0 ? this.cheapest(this.requiredBy([node.element])) : undefined;
    return isPlainGroup(node) ? this.requiredByAlternatives(node.alternatives) : undefined;
  }

  private cheapest(choices: readonly (Choice | undefined)[]): Choice | undefined {
    const priced = choices.flatMap((choice) =>
      choice && isUseful(choice) ? [{ choice, cost: this.cost(choice) }] : [],
    );
    return priced.sort((a, b) => a.cost - b.cost).at(0)?.choice;
  }
}

/** A group such as `(?i:…)` changes what its characters match. */
export function isPlainGroup(node: AST.Node): node is AST.Group | AST.CapturingGroup {
  return node.type === 'CapturingGroup' || (node.type === 'Group' && !node.modifiers);
}

function anyOf(choices: readonly (Choice | undefined)[]): Choice | undefined {
  const needles = choices.flatMap((choice) => choice ?? []);
  return choices.includes(undefined) || needles.length > MOST_NEEDLES ? undefined : needles;
}

function inSequence(choices: readonly (Choice | undefined)[]): Choice | undefined {
  let result = NOTHING;
  for (const choice of choices) {
    if (!choice || (Math.min(result.length, choice.length) > 1 && result.length * choice.length > MOST_COMBINATIONS)) {
      return undefined;
    }
    result = result.flatMap((a) =>
      choice.map((b) => ({ classes: [...a.classes, ...b.classes], isProof: a.isProof && b.isProof })),
    );
    if (result.some(({ classes }) => classes.length > MAX_NEEDLE_LENGTH)) return undefined;
  }
  return result;
}

/** Spellings of one length as one needle. That also admits mixtures of them, unless they differ in one place only. */
function merge(spellings: readonly Uint8Array[]): Needle {
  const classes = [...spellings[0]].map((_, i) => [...new Set(spellings.map((bytes) => bytes[i]))]);
  return { classes, isProof: classes.filter((bytes) => bytes.length > 1).length <= 1 };
}

const isUseful = (choice: Choice): boolean => choice.every(({ classes }) => classes.length > 0);
const unproven = ({ classes }: Needle): Needle => ({ classes, isProof: false });
const utf8 = (code: number): Uint8Array => Buffer.from(String.fromCodePoint(code));
