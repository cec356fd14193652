// Joins the templates that differ in one place, where that place takes many values.
// Splitting a kind in two costs a reader a row, and joining two hides a failure. So when in doubt, they stay apart.
import { Token } from '../kernel/assembly/codes';
import { pace } from '../pace';
import { seedOf } from './shape';
import { joinSpellings } from './spellings';
import { isTelling } from './telling';
import { openPart, varied, withParts, type Joined, type Part, type Template } from './template';
import { keyFrom, mixed } from './tokens';

/** Two or three, such as "started" and "stopped", are a difference in meaning. */
const LEAST_VALUES = 4;
/** Without so many words around it, a word is the message and no value. A glyph counts as half a word. */
const LEAST_CONTEXT = 2;
export const MOST_GLYPHS = 4;
const MOST_ROUNDS = 4;
const AT_A_TIME = 64;
/** What follows `user=` is a name, however few of them there are. */
const NAMING = /^(?:[a-z]{0,3}|.*[_.-])(?:user|host|tenant|account|owner)(?:_?name)?$|[_.-]id$|^id$/i;

/** The parts of a group's template from `from` up to `to`. Templates with the same key are alike everywhere else. */
interface Placed<T> {
  readonly group: Joined<T>;
  readonly key: number;
  readonly from: number;
  readonly to: number;
  /** It is known to hold a value. */
  readonly isOpen: boolean;
}

/** Its places are worked out once, for all the rounds that it lasts. */
class Group<T> implements Joined<T> {
  readonly whole: readonly Placed<T>[];
  readonly places: readonly Placed<T>[];

  constructor(
    readonly template: Template,
    readonly members: readonly T[],
  ) {
    const [{ length }, keyAt] = [template.parts, keysOf(template)];
    this.whole = [{ group: this, key: keyAt(length, length), from: length, to: length, isOpen: false }];
    this.places = placesOf(this, keyAt);
  }
}

/** The outcome depends only on the templates and their order. */
export async function joinAlike<T extends { readonly template: Template }>(items: readonly T[]): Promise<Joined<T>[]> {
  let groups: Group<T>[] = [];
  for (const item of items) if (groups.push(new Group(item.template, [item])) % AT_A_TIME === 0) await pace();
  for (let round = 0, before = Infinity; groups.length < before && round < MOST_ROUNDS; round++) {
    before = groups.length;
    groups = await joinAt(groups, 'whole', () => true);
    groups = await joinAt(groups, 'places', takesManyValues);
  }
  return joinSpellings(await joinAt(groups, 'whole', () => true));
}

function takesManyValues(rivals: readonly Placed<unknown>[]): boolean {
  return rivals.length >= LEAST_VALUES || rivals.some(({ isOpen }) => isOpen);
}

async function joinAt<T>(
  groups: readonly Group<T>[],
  where: 'whole' | 'places',
  isEnough: (rivals: readonly Placed<T>[]) => boolean,
): Promise<Group<T>[]> {
  const width = ([{ from, to }]: readonly Placed<T>[]): number => to - from;
  const candidates = (await byKey(groups.map((group) => group[where]))).filter(isEnough);
  const outcome = new Map<Joined<T>, Group<T> | undefined>();
  for (const all of candidates.sort((a, b) => b.length - a.length || width(a) - width(b))) {
    const rivals = all.filter(({ group }) => !outcome.has(group));
    if (rivals.length < 2 || !isEnough(rivals)) continue;
    for (const { group } of rivals) outcome.set(group, undefined);
    outcome.set(
      rivals[0].group,
      new Group(
        sharedBy(rivals),
        rivals.flatMap(({ group }) => group.members),
      ),
    );
    await pace();
  }
  return groups
    .map((group) => (outcome.has(group) ? outcome.get(group) : group))
    .filter((group) => group !== undefined);
}

/** The places that several groups have. Nearly all others are ruled out by a count of the ends of their keys. */
async function byKey<T>(lists: readonly (readonly Placed<T>[])[]): Promise<Placed<T>[][]> {
  const total = lists.reduce((sum, { length }) => sum + length, 0);
  const counts = new Uint8ClampedArray(2 ** (35 - Math.clz32(total)));
  const mask = counts.length - 1;
  for (const list of lists) for (const { key } of list) counts[key & mask]++;

  const found = new Map<number, Placed<T>[]>();
  const shared: Placed<T>[][] = [];
  for (let i = 0; i < lists.length; i++) {
    for (const place of lists[i]) {
      if (counts[place.key & mask] < 2) continue;
      const rivals = found.get(place.key) ?? [];
      if (rivals.push(place) === 1) found.set(place.key, rivals);
      if (rivals.length === 2) shared.push(rivals);
    }
    if (i % AT_A_TIME === 0) await pace();
  }
  return shared;
}

function sharedBy(rivals: readonly Placed<unknown>[]): Template {
  const [{ group, from, to }] = rivals;
  const rests = rivals.map((each) => each.group.template.parts.toSpliced(each.from, each.to - each.from));
  const parts = rests[0].map((part, i) =>
    varied(
      part,
      rests.some((rest) => rest[i].varies || rest[i].text !== part.text),
      rests.some((rest) => rest[i].isOpen),
    ),
  );
  if (to > from) parts.splice(from, 0, openPart(group.template.parts[from].hasGap));
  return withParts(group.template, parts);
}

function keysOf(template: Template): (from: number, to: number) => number {
  const { parts, isCut, isOther } = template;
  const before = [mixed(seedOf(template), isCut ? 1 : isOther ? 2 : 0)];
  const after = [1];
  parts.forEach((part, i) => {
    before.push(mixed(before[i], part.shape));
    after.push(mixed(after[i], parts[parts.length - 1 - i].shape));
  });
  return (from, to) => {
    const [head, tail] = [before[from] + (parts.at(from)?.hasGap ? 1 : 0), after[parts.length - to]];
    return keyFrom(mixed(head, tail), mixed(tail + from, head >>> 7));
  };
}

/** Whether a part is known to stand for any word. */
export function isOpenAt(parts: readonly Part[], at: number): boolean {
  const isNamed = at > 1 && parts[at - 1].text === '=' && !parts[at].hasGap && NAMING.test(parts[at - 2].text);
  return parts[at].isOpen || isNamed;
}

/** The places at which a template might hold a value. */
function placesOf<T>(group: Joined<T>, keyAt: (from: number, to: number) => number): Placed<T>[] {
  const { parts } = group.template;
  const weightOf = ({ type }: Part): number => (type === Token.word ? 1 : type === Token.glyph ? 0.5 : 0);
  const weight = parts.reduce((sum, part) => sum + weightOf(part), 0);
  const places: Placed<T>[] = [];
  const details = parts.findIndex(({ type }) => type === Token.lineBreak);
  parts.forEach(({ type }, from) => {
    // Each word of an error's text says what happened.
    if (details >= 0 && from > details) return;
    const isOpen = isOpenAt(parts, from);
    let [text, context] = ['', weight];
    const most = type === Token.glyph ? MOST_GLYPHS : type === Token.word || type === Token.value ? 1 : 0;
    for (let to = from + 1; to <= from + most && parts.at(to - 1)?.type === type; to++) {
      text += parts[to - 1].text;
      context -= weightOf(parts[to - 1]);
      if (context >= LEAST_CONTEXT && !(type === Token.glyph ? isTelling(text) : parts[from].isTelling)) {
        places.push({ group, key: keyAt(from, to), from, to, isOpen });
      }
    }
  });
  return places;
}
