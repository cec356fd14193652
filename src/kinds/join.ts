// Joins the templates that differ in one place, where that place takes many values.
// Splitting a kind in two costs a reader a row, and joining two hides a failure. So when in doubt, they stay apart.
import { pace } from '../pace';
import { keyFrom } from './shape';
import { openPart, type Part, type Template } from './template';
import { GLYPH, hashOf, MARK, mixed, VALUE, WORD } from './tokens';

/** Two or three, such as "started" and "stopped", are a difference in meaning. */
const LEAST_VALUES = 4;
/** Without so many words around it, a word is the message and no value. A glyph counts as half a word. */
const LEAST_CONTEXT = 2;
const MOST_GLYPHS = 4;
const MOST_ROUNDS = 4;
/** Words that say what happened, however many of them a place takes. */
const TELLING = new RegExp(
  [
    '^(?:[Ff]ail|FAIL|[Ee]rror|ERROR|[Ss]ucce|SUCCE)|(?:Exception|Error)$',
    '^(?:[A-Z]?[a-z]{3,}(?:ed|ing)|[A-Z]{3,}(?:ED|ING))[.!]*$',
    '[失败敗错錯误誤异異拒停启啟断斷]|成功|超时|完[成了]|[开開]始',
  ].join('|'),
);
const TELLING_WORDS = new Set(
  `ok up down lost full died dead done not no never cannot timeout reset invalid unknown broken corrupt fatal critical
  unavailable unreachable unhealthy healthy ready start stop open close slow empty offline online`.split(/\s+/),
);

/** What follows `user=` is a name, however few of them there are. */
const NAMING = /^(?:[a-z]{0,3}|.*[_.-])(?:user|host|tenant|account|owner)(?:_?name)?$|[_.-]id$|^id$/i;

/** The parts of a template from `from` up to `to`. Templates with the same key are alike everywhere else. */
interface Place {
  readonly key: number;
  readonly from: number;
  readonly to: number;
  /** It is known to hold a value. */
  readonly isOpen: boolean;
}

export interface Joined<T> {
  readonly template: Template;
  readonly members: readonly T[];
}

type Placed<T> = Place & { readonly group: Joined<T> };

/** The outcome depends only on the templates and their order. */
export async function joinAlike<T extends { readonly template: Template }>(items: readonly T[]): Promise<Joined<T>[]> {
  let groups: Joined<T>[] = items.map((item) => ({ template: item.template, members: [item] }));
  for (let round = 0, before = Infinity; groups.length < before && round < MOST_ROUNDS; round++) {
    before = groups.length;
    groups = await joinAt(groups, wholeOf, () => true);
    groups = await joinAt(groups, placesOf, takesManyValues);
  }
  return joinAt(groups, wholeOf, () => true);
}

/** The keys of the places that take many values. */
export async function openPlaces(templates: readonly Template[]): Promise<Set<number>> {
  const groups = templates.map((template) => ({ template, members: [] }));
  return new Set((await byKey(groups, placesOf)).filter(takesManyValues).map(([{ key }]) => key));
}

function takesManyValues(rivals: readonly Placed<unknown>[]): boolean {
  return rivals.length >= LEAST_VALUES || rivals.some(({ isOpen }) => isOpen);
}

async function joinAt<T>(
  groups: readonly Joined<T>[],
  places: (template: Template) => Place[],
  isEnough: (rivals: readonly Placed<T>[]) => boolean,
): Promise<Joined<T>[]> {
  const width = ([{ from, to }]: readonly Placed<T>[]): number => to - from;
  const candidates = (await byKey(groups, places)).filter(isEnough);
  const outcome = new Map<Joined<T>, Joined<T> | undefined>();
  for (const all of candidates.sort((a, b) => b.length - a.length || width(a) - width(b))) {
    const rivals = all.filter(({ group }) => !outcome.has(group));
    if (rivals.length < 2 || !isEnough(rivals)) continue;
    for (const { group } of rivals) outcome.set(group, undefined);
    outcome.set(rivals[0].group, { template: sharedBy(rivals), members: rivals.flatMap(({ group }) => group.members) });
    await pace();
  }
  return groups.flatMap((group) => (outcome.has(group) ? (outcome.get(group) ?? []) : group));
}

/** The places that several groups have. */
async function byKey<T>(groups: readonly Joined<T>[], places: (template: Template) => Place[]): Promise<Placed<T>[][]> {
  const found = new Map<number, Placed<T>[]>();
  const shared: Placed<T>[][] = [];
  for (const group of groups) {
    for (const { key, from, to, isOpen } of places(group.template)) {
      const rivals = found.get(key) ?? [];
      if (rivals.push({ key, from, to, isOpen, group }) === 1) found.set(key, rivals);
      if (rivals.length === 2) shared.push(rivals);
    }
    await pace();
  }
  return shared;
}

function sharedBy(rivals: readonly Placed<unknown>[]): Template {
  const [{ group, from, to }] = rivals;
  const rests = rivals.map((each) => each.group.template.parts.toSpliced(each.from, each.to - each.from));
  const parts: Part[] = rests[0].map((part, i) => ({
    ...part,
    varies: rests.some((rest) => rest[i].varies || rest[i].text !== part.text),
    isOpen: rests.some((rest) => rest[i].isOpen),
  }));
  if (to > from) parts.splice(from, 0, openPart(group.template.parts[from].hasGap));
  return { ...group.template, parts };
}

function keysOf({ level, exception, parts, isCut, isOther }: Template): (from: number, to: number) => number {
  const before = [mixed((level ?? -1) + (isCut ? 16 : isOther ? 48 : 32), hashOf(exception ?? ''))];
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

function wholeOf(template: Template): Place[] {
  const { length } = template.parts;
  return [{ key: keysOf(template)(length, length), from: length, to: length, isOpen: false }];
}

/** The places at which a template might hold a value. */
export function placesOf(template: Template): Place[] {
  const { parts } = template;
  const keyAt = keysOf(template);
  const weightOf = ({ type }: Part): number => (type === WORD ? 1 : type === GLYPH ? 0.5 : 0);
  const weight = parts.reduce((sum, part) => sum + weightOf(part), 0);
  const places: Place[] = [];
  parts.forEach(({ type }, from) => {
    const isOpen =
      parts[from].isOpen === true ||
      (from > 1 && parts[from - 1].text === '=' && !parts[from].hasGap && NAMING.test(parts[from - 2].text));
    let [text, context] = ['', weight];
    const most = type === GLYPH ? MOST_GLYPHS : type === MARK ? 0 : 1;
    for (let to = from + 1; to <= from + most && parts.at(to - 1)?.type === type; to++) {
      text += parts[to - 1].text;
      context -= weightOf(parts[to - 1]);
      const isTelling = type !== VALUE && (TELLING.test(text) || TELLING_WORDS.has(text.toLowerCase()));
      if (context >= LEAST_CONTEXT && !isTelling) places.push({ key: keyAt(from, to), from, to, isOpen });
    }
  });
  return places;
}
