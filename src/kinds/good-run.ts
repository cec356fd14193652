// What a good run has. Its kinds are joined by themselves, so that new failures cannot make a value of each other.
import { Token } from '../kernel/assembly/codes';
import { pace } from '../pace';
import { isOpenAt, joinAlike, MOST_GLYPHS } from './join';
import type { Kind } from './kind';
import { seedOf, type Shape } from './shape';
import { spellingKeyOf } from './spellings';
import { isTelling } from './telling';
import { isWording, templateOf, type Part, type Template } from './template';

/** About 50 MiB. A shape past these counts as new, unless a kind covers it. */
const MOST_KEYS = 1_000_000;

export class GoodRun {
  private readonly keys = new Set<number>();
  private readonly spellings = new Set<string>();
  /** The templates that have a place for any word, by their traits. */
  private readonly open = new Map<number, Template[]>();

  /** Each shape is noted as it is met, so none is lost in "Other". */
  note({ key }: Shape): void {
    if (this.keys.size < MOST_KEYS) this.keys.add(key);
  }

  /** Once all its logs have been read. */
  async settle(kinds: readonly Kind[]): Promise<this> {
    for (const { template, members } of await joinAlike(kinds)) {
      if (template.isOther) continue;
      for (const member of members) this.spellings.add(spellingKeyOf(member.template));
      const seed = seedOf(template);
      if (
        template.parts.some((_, at) => isOpenAt(template.parts, at)) &&
        this.open.get(seed)?.push(template) === undefined
      ) {
        this.open.set(seed, [template]);
      }
      await pace();
    }
    return this;
  }

  has(shape: Shape): boolean {
    if (this.keys.has(shape.key)) return true;
    const template = templateOf(shape);
    const rivals = this.open.get(seedOf(shape)) ?? [];
    return this.spellings.has(spellingKeyOf(template)) || rivals.some(({ parts }) => covers(parts, template.parts));
  }
}

function covers(known: readonly Part[], parts: readonly Part[]): boolean {
  let at = 0;
  for (const [i, wanted] of known.entries()) {
    const part = parts.at(at++);
    if (!part) return false;
    if (part.shape === wanted.shape) continue;
    if (!isOpenAt(known, i) || !(isWording(part) || part.type === Token.value)) return false;
    let { text } = part;
    const isNext = (): boolean => parts.at(at)?.type === Token.glyph && parts[at].shape !== known.at(i + 1)?.shape;
    while (part.type === Token.glyph && text.length < MOST_GLYPHS && isNext()) text += parts[at++].text;
    if (isWording(part) && isTelling(text)) return false;
  }
  return at === parts.length;
}
