// Joins templates that differ only in how a value is spelled: "512 B" and "4 KB", "<1 sec" and "00:02", a note in
// brackets that is only sometimes there.
import { Token } from '../kernel/assembly/codes';
import { pace } from '../pace';
import { seedOf } from './shape';
import { openPart, varied, withParts, type Joined, type Part, type Template } from './template';
import { keyFrom, mixed } from './tokens';

const UNIT =
  /^(?:[kmgtp]i?b(?:\/s|ps)?|b|bytes?|[nuµm]?s|m?secs?|(?:milli|micro|nano)?seconds?|millis|mins?|minutes?|h|hours?|days?)\.?$/i;

/** A part, with those around it that are only its spelling. */
interface Spelled {
  readonly part: Part;
  readonly all: Part[];
  /** Of the words in its brackets. */
  note: string;
}

export async function joinSpellings<T>(groups: readonly Joined<T>[]): Promise<Joined<T>[]> {
  const alike = new Map<number, Joined<T>[]>();
  for (const group of groups) {
    const key = keyOf(group.template, spelledParts(group.template.parts));
    if (alike.get(key)?.push(group) === undefined) alike.set(key, [group]);
    await pace();
  }
  return [...alike.values()].flatMap((rivals) => {
    if (rivals.length === 1) return rivals;
    const all = rivals.map((group) => {
      const spelled = spelledParts(group.template.parts);
      return { group, spelled, note: noteOf(spelled) };
    });
    // Notes that differ in their words say different things.
    const notes = new Set(all.map(({ note }) => note));
    const sets =
      notes.size - Number(notes.has('')) > 1
        ? [...notes].map((note) => all.filter((each) => each.note === note))
        : [all];
    return sets.map((set) =>
      set.length === 1
        ? set[0].group
        : {
            template: sharedBy(
              set[0].group.template,
              set.map(({ spelled }) => spelled),
            ),
            members: set.flatMap(({ group }) => group.members),
          },
    );
  });
}

/** Equal for templates that differ only in such spellings. */
export function spellingKeyOf(template: Template): string {
  const spelled = spelledParts(template.parts);
  return `${keyOf(template, spelled)} ${noteOf(spelled)}`;
}

function keyOf(template: Template, spelled: readonly Spelled[]): number {
  let [low, high] = [mixed(seedOf(template), template.isCut ? 1 : template.isOther ? 2 : 0), spelled.length];
  for (const { part } of spelled) {
    low = mixed(low, part.type === Token.value ? 0 : part.shape);
    high = mixed(high + low, 0);
  }
  return keyFrom(low, high);
}

const noteOf = (spelled: readonly Spelled[]): string => spelled.map(({ note }) => note).join('');

function spelledParts(parts: readonly Part[]): Spelled[] {
  const spelled: Spelled[] = [];
  for (let at = 0; at < parts.length; at++) {
    const [part, last] = [parts[at], spelled.at(-1)];
    const note = last && part.hasGap ? noteAt(parts, at) : undefined;
    const followsValue = last?.part.type === Token.value;
    if (last && note) {
      last.all.push(...note);
      last.note += note
        .flatMap(({ type, text }) => (type === Token.word && !UNIT.test(text) ? `${text} ` : []))
        .join('');
      at += note.length - 1;
    } else if (last && followsValue && (part.type === Token.value || UNIT.test(part.text))) last.all.push(part);
    else if (
      (part.text === '<' || part.text === '~') &&
      parts.at(at + 1)?.type === Token.value &&
      UNIT.test(parts.at(at + 2)?.text ?? '')
    ) {
      spelled.push({ part: parts[++at], all: [part, parts[at]], note: '' });
    } else spelled.push({ part, all: [part], note: '' });
  }
  return spelled;
}

/** Brackets that hold a value, and nothing that says what happened. */
function noteAt(parts: readonly Part[], at: number): Part[] | undefined {
  const closer = parts[at].text === '(' ? ')' : parts[at].text === '[' ? ']' : undefined;
  if (closer === undefined) return undefined;
  const end = parts.findIndex(({ text }, i) => i > at && text === closer);
  const note = parts.slice(at, end + 1);
  const isPlain = ({ type, isTelling }: Part): boolean =>
    type === Token.value || type === Token.mark || (type === Token.word && !isTelling);
  return note.some(({ type }) => type === Token.value) && note.every(isPlain) ? note : undefined;
}

function sharedBy(template: Template, members: readonly (readonly Spelled[])[]): Template {
  const parts = members[0].flatMap(({ part, all }, i): Part[] => {
    const others = members.map((member) => member[i].all);
    const isAlike = others.every(
      (other) => other.length === all.length && other.every(({ shape }, k) => shape === all[k].shape),
    );
    const shared = (own: Part, k: number): Part =>
      varied(
        own,
        others.some((other) => other[k].varies || other[k].text !== own.text),
      );
    if (isAlike) return all.map(shared);
    return part.type === Token.value
      ? [varied(openPart(all[0].hasGap), true, false)]
      : [shared(part, 0), varied(openPart(false), true, false)];
  });
  return withParts(template, parts);
}
