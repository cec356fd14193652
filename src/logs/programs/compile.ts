// Makes a header program of what the general reader finds in a line. It knows none of the reader's rules: it puts
// stand-ins in place of each part, and lets that part vary only as far as the reading stays the same.
import { withoutColours } from '../../files/escapes';
import { Op, ProgramLimit } from '../../kernel/assembly/codes';
import { looksLikeJson, membersKernel, numberOfKey, objectAt, pairsOf, type Member } from '../fields/members';
import { DETAIL_KEYS, EXCEPTION_KEYS } from '../formats/structured';
import { messageAmong } from '../structured';
import type { Reader } from '../reader';
import type { Layer, Reading } from '../reading';
import type { Head } from '../records';
import { timestampEnd } from '../time/timestamp';
import {
  ENDINGS,
  LONG_NAME,
  namesByClass,
  PLAIN_ENDINGS,
  TIMELESS_ENDINGS,
  TIMELESS_VALUES,
  VALUES,
} from './stand-ins';
import { classOf, isPlain, isTimeless } from './words';

export interface Step {
  readonly op: Op;
  readonly a?: number;
  readonly b?: number;
  /** The bytes to expect, or a timestamp of the form to expect. */
  readonly text?: string;
}

export interface Program {
  readonly steps: readonly Step[];
  readonly head: Head;
  readonly tail: number;
  /** The keys of its details. Nothing, if only the general reader can tell its kind. */
  readonly details: readonly number[] | undefined;
}

interface Part {
  readonly text: string;
  readonly isStamp: boolean;
}

/** Puts a text where it stands in the line. */
type Place = (text: string) => string;

const PART = /[A-Za-z\d][\w$./-]*| +|[^]/uy;
/** What is left of a broken timestamp, beside those that are whole and stand as NUL, or as LF if they have no date. Other digits might mend it. */
const MANGLED_TIME =
  /[\0\n][:+.,-](?![A-Z ])|[\0\n]:[A-Z][a-z]|(?:[-/.]\w+|[A-Z]\d{4,8})[ :]\n|:\w*\d\w*:\w*\d[^\0\n]{30}|:\d{8}:/;
/** So might they mend this, in a line that has no time. */
const BROKEN_CLOCK = /(?<![\w.:])\d\d?:\w*\d/;
/** So many parts after a header may settle what it means. */
const MOST_PARTS_AFTER = 16;
const [MOST_HEADER_LENGTH, MOST_LINE_LENGTH] = [600, 20_000];

export class Compiler {
  /** How many lines the general reader was given. */
  probes = 0;
  private readonly own: Reading;
  private readonly steps: Step[] = [];
  private looksAhead = false;
  private hasTime = false;

  constructor(
    private readonly reader: Reader,
    private readonly line: string,
  ) {
    this.own = this.read(line);
  }

  compile(): Program | undefined {
    const { own, line, steps } = this;
    if (this.looksAhead || own.hasKeysInMessage || own.fields || line.length > MOST_LINE_LENGTH) return undefined;
    if (!this.text(line, (text) => text, own.layers)) return undefined;
    if (this.hasTime !== (own.stamp !== undefined) || steps.length >= Number(ProgramLimit.steps)) return undefined;
    const { role, level, source, members, tail = -1 } = own;
    const has = (key: string): boolean => members?.has(key) === true;
    // The members of a wrapper are gone by the time that its line has been read.
    const isLost = own.layers.at(-1)?.wraps !== undefined && DETAIL_KEYS.some(has);
    const details = isLost || EXCEPTION_KEYS.some(has) ? undefined : DETAIL_KEYS.filter(has).map(numberOfKey);
    return { steps, head: { role, level, source }, tail, details };
  }

  private read(line: string): Reading {
    this.probes++;
    this.looksAhead = false;
    return this.reader.read(line, () => void (this.looksAhead = true));
  }

  private readsAlike(line: string, rest: string | undefined): boolean {
    const [{ own }, other] = [this, this.read(line)];
    const isSame = (['role', 'level', 'source', 'stamp', 'tail', 'hasKeysInMessage'] as const).every(
      (name) => own[name] === other[name],
    );
    return (
      isSame &&
      !this.looksAhead &&
      other.layers.length === own.layers.length &&
      (rest === undefined || other.rest === rest)
    );
  }

  /** A header, and after it the first of some layers, or else the rest. */
  private text(text: string, place: Place, [layer, ...inner]: readonly Layer[]): boolean {
    const { rest } = this.own;
    const after = layer?.text ?? rest;
    if (!text.endsWith(after) || text.length - after.length > MOST_HEADER_LENGTH) return false;
    const header = this.partsOf(text, 0, text.length - after.length);
    if (
      MANGLED_TIME.test(
        [
          ...header.map((part) => (!part.isStamp ? part.text : /^\d\d?:/.test(part.text) ? '\n' : '\0')),
          after.slice(0, 30),
        ].join(''),
      )
    ) {
      return false;
    }
    const opening = text.slice(0, text.length - after.length);
    if (layer) {
      this.vary(header, -1, (texts) => this.readsAlike(place(texts.join('') + after), rest));
      return this.members(layer, (changed) => place(opening + changed), inner);
    }

    if (this.own.stamp === undefined && BROKEN_CLOCK.test(text.slice(0, opening.length + 30))) return false;
    const more = this.partsOf(text, opening.length, Math.min(text.length, opening.length + 200)).slice(
      0,
      MOST_PARTS_AFTER,
    );
    const endsAlike = (texts: readonly string[], ending: string): boolean =>
      this.readsAlike(place(texts.join('') + ending), texts.slice(header.length).join('') + ending);
    // Without a level or a format of its own, all the rest of a line may yet give it one.
    const { role, names, level } = this.own;
    const isSettled =
      role === 'continues' || (this.own.tail !== undefined && (level !== undefined || names.at(-1) !== 'time'));
    // Only a time further on could make more of such a header.
    const opensWithLevel = isSettled && /^\W*[A-Za-z]+\W*$/.test(this.own.inner.slice(0, -rest.length));
    const most = isSettled || !/^\s*[A-Za-z]/.test(rest) ? more.length : Number(rest[0] === ' ');
    for (let count = 0; count <= most; count++) {
      const parts = [...header, ...more.slice(0, count)];
      const texts = parts.map((part) => part.text);
      const left = text.slice(texts.join('').length);
      // With a level, a later part mostly settles it, and spares the look at all the rest.
      const mayBePlain =
        (!isSettled || count >= Math.min(more.length, 2)) && isPlain(left) && !/\w$/.test(texts.at(-1) ?? '');
      const mayBeTimeless = opensWithLevel && !/\w$/.test(texts.at(-1) ?? '') && isTimeless(left);
      const endings = [isSettled && ENDINGS, mayBeTimeless && TIMELESS_ENDINGS, mayBePlain && PLAIN_ENDINGS].find(
        (each) => each && each.every((ending) => endsAlike(texts, ending)),
      );
      if (!endings) continue;
      this.vary(parts, header.length, (varied) => endsAlike(varied, left));
      if (endings !== ENDINGS) this.steps.push({ op: endings === PLAIN_ENDINGS ? Op.plain : Op.timeless });
      return true;
    }
    // What is left is too short to be plain, as in an empty line.
    const parts = [...header, ...more];
    if (more.length > 1) return false;
    this.vary(parts, header.length, (varied) => endsAlike(varied, ''));
    this.steps.push({ op: Op.end });
    return true;
  }

  private partsOf(text: string, from: number, to: number): Part[] {
    const parts: Part[] = [];
    for (let at = from; at < to; at += parts[parts.length - 1].text.length) {
      const stamp = text.slice(at, timestampEnd(text, at, true) ?? at);
      const isStamp = at + stamp.length <= to && (stamp === this.own.stamp || /[: ]/.test(stamp));
      PART.lastIndex = at;
      parts.push({ text: isStamp ? stamp : (PART.exec(text)?.[0] ?? '').slice(0, to - at), isStamp });
    }
    return parts;
  }

  /** Adds a step for each part. The rest starts at the part `restAt`. */
  private vary(parts: readonly Part[], restAt: number, isAlike: (texts: readonly string[]) => boolean): void {
    const texts = parts.map(({ text }) => text);
    const isName = ({ text, isStamp }: Part, i: number): boolean =>
      !isStamp && classOf(text) !== undefined && !/^[\w$./-]/.test(texts[i + 1] ?? '');
    const names = parts.flatMap((part, i) => (isName(part, i) ? i : []));
    const gaps = parts.flatMap(({ text }, i) => (text[0] === ' ' && !/^ /.test(texts[i + 1] ?? ' ') ? i : []));
    /** Which of some parts may be this, each beside the others that may. */
    const allowing = (standIn: string, places: readonly number[]): readonly number[] => {
      const fits = (some: readonly number[]): boolean =>
        isAlike(texts.map((text, i) => (some.includes(i) ? standIn : text)));
      const alone = places.filter((i) => fits([i]));
      return alone.length < 2 || fits(alone)
        ? alone
        : alone.reduce<number[]>((kept, i) => (fits([...kept, i]) ? [...kept, i] : kept), []);
    };
    const allowingAll = (standIns: readonly string[], places: readonly number[]): readonly number[] =>
      standIns.reduce((left, standIn) => allowing(standIn, left), places);

    const classes = new Map([...namesByClass()].map(([number, standIns]) => [number, allowingAll(standIns, names)]));
    const long = allowing(LONG_NAME, names);
    const [narrow, wide] = [allowing(' ', gaps), allowingAll(['  ', '     ', ' '.repeat(40)], gaps)];
    parts.forEach(({ text, isStamp }, i) => {
      if (i === restAt) this.steps.push({ op: Op.rest });
      const allowed = [...classes].reduce(
        (bits, [number, places]) => (places.includes(i) ? bits | (1 << number) : bits),
        0,
      );
      const own = 1 << (classOf(text) ?? 0);
      const mayVary = names.includes(i) && allowingAll(twinsOf(text), [i]).length > 0;
      const longest = long.includes(i) ? ProgramLimit.nameBytes : LONG_NAME.length - 1;
      if (isStamp) this.stamp(text);
      else if (mayVary && allowed & own && text.length <= longest) {
        // Several words of a message may mean together what none does alone.
        this.steps.push({
          op: Op.name,
          a: restAt >= 0 && i >= restAt ? own : allowed,
          b: 1 | (longest << 16),
        });
      } else if (mayVary && /\d/.test(text)) {
        this.steps.push({ op: Op.name, a: own, b: text.length | (text.length << 16) });
      } else if (wide.includes(i) && (text.length > 1 || narrow.includes(i))) {
        this.steps.push({ op: Op.spaces, a: narrow.includes(i) ? 1 : 2, b: Math.max(40, text.length) });
      } else this.bytes(text);
    });
    if (restAt === parts.length) this.steps.push({ op: Op.rest });
  }

  private members({ text, members, wraps }: Layer, place: Place, inner: readonly Layer[]): boolean {
    const { own, steps } = this;
    const isJson = looksLikeJson(text);
    // Pairs without a time of their own are logfmt only if no other stands among them.
    const isTimed = [...members.values()].some(
      ({ value }) => /\d[:.]\d\d|\d{10}/.test(value) && timestampEnd(value, 0, true),
    );
    const mayHoldTimes = isJson || isTimed;
    if (!mayHoldTimes && !isTimeless(text)) return false;
    const values = mayHoldTimes ? VALUES : TIMELESS_VALUES;
    if (isJson) objectAt(text, 0);
    else pairsOf(text);
    steps.push(
      { op: Op.rest },
      ...(mayHoldTimes ? [] : [{ op: Op.timeless }]),
      { op: Op.members, a: Number(isJson) },
      { op: Op.keys, a: membersKernel().run.keysHash.value >>> 0 },
    );

    const put = ({ at, end }: Member, value: string): string =>
      place(
        text.slice(0, at) +
          (text[at - 1] === '"' ? JSON.stringify(value).slice(1, -1) : JSON.stringify(value)) +
          text.slice(end),
      );
    const message = wraps === undefined ? messageAmong(members) : members.get(wraps);
    for (const [key, member] of members) {
      const { value } = member;
      const stamp = value.slice(0, timestampEnd(value, 0, true) ?? 0);
      const isAlike = (other: string): boolean =>
        this.readsAlike(put(member, other), message && (member === message ? other : own.rest));
      if (member === message && wraps === undefined && !values.slice(1).every(isAlike)) return false;
      if (member === message || ((stamp !== own.stamp || this.hasTime) && values.every(isAlike))) continue;
      steps.push({ op: Op.enter, a: numberOfKey(key) });
      if (stamp !== '' && (stamp === own.stamp || !isJson)) this.stamp(stamp);
      this.bytes(steps.at(-1)?.op === Op.stamp ? value.slice(stamp.length) : value);
      steps.push({ op: Op.end });
    }
    if (!message) return true;
    const key = [...members].find(([, member]) => member === message)?.[0] ?? '';
    steps.push({ op: wraps === undefined ? Op.message : Op.unwrap, a: numberOfKey(key) });
    if (wraps === undefined) return true;
    // A wrapper that has a level itself is read no further.
    if (own.inner.endsWith(text)) return (steps.push({ op: Op.rest }), true);
    return this.text(withoutColours(message.value).replace(/\r?\n$/, ''), (changed) => put(message, changed), inner);
  }

  private stamp(text: string): void {
    const isTime = !this.hasTime && text === this.own.stamp;
    this.hasTime ||= isTime;
    this.steps.push({ op: Op.stamp, b: Number(isTime), text });
  }

  private bytes(text: string): void {
    const last = this.steps.at(-1);
    if (last?.op === Op.bytes) this.steps[this.steps.length - 1] = { op: Op.bytes, text: `${last.text}${text}` };
    else if (text !== '') this.steps.push({ op: Op.bytes, text });
  }
}

/** Names of the same class and length. */
function twinsOf(name: string): string[] {
  const [digits, letters] = [
    ['0', '1', '2', '9'],
    ['a', 'x', 'f', 'z'],
  ];
  const twins = digits.map((digit, i) =>
    name.replace(/\d/g, digit).replace(/[a-z]/g, letters[i]).replace(/[A-Z]/g, letters[i].toUpperCase()),
  );
  return [
    ...twins,
    [...name]
      .reverse()
      .join('')
      .replace(/^[^A-Za-z\d]/, '1'),
  ];
}
