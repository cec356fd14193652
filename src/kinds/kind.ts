import { LEVELS, type LevelName } from '../logs/levels';
import { pace } from '../pace';
import { unionOfAll } from '../ranges/algebra';
import type { LineRange, RangeSet } from '../ranges/range-set';
import { joinAlike } from './join';
import { templateDetails, templateText, type Joined, type Template } from './template';

/** The records of one level whose messages differ only in their values. */
export interface Kind {
  readonly template: Template;
  readonly records: number;
  readonly lines: RangeSet;
  /** All lines of its first record. */
  readonly example: LineRange;
}

/** A kind of several logs: for each that has it, by its index, its own kinds that are this one. */
export interface SharedKind {
  readonly template: Template;
  readonly records: number;
  readonly members: readonly { readonly log: number; readonly kind: Kind }[];
}

export interface KindFacts {
  readonly template: string;
  readonly level: LevelName | null;
  readonly exception?: string;
  /** What else tells it from a kind with the same template. */
  readonly details?: readonly string[];
  readonly records: number;
}

export const levelName = ({ level }: Template): LevelName | null => (level === undefined ? null : LEVELS[level]);

/** As the command line and the API give it. */
export function factsOf({ template, records }: Pick<Kind, 'template' | 'records'>): KindFacts {
  const [{ exception }, details] = [template, templateDetails(template)];
  return {
    template: templateText(template),
    level: levelName(template),
    ...(exception && { exception }),
    ...(details.length > 0 && { details }),
    records,
  };
}

export const asShared = (kind: Kind): SharedKind => ({ ...kind, members: [{ log: 0, kind }] });
const rankOf = ({ template }: { template: Template }): number => template.level ?? -1;

/** Joins shapes into kinds: the worst level first, then the earliest line. */
export async function kindsOf(shapes: readonly Kind[]): Promise<Kind[]> {
  const kinds: Kind[] = [];
  for (const { template, members } of await joinAlike(shapes)) kinds.push(await merged(template, members));
  return inOrder(kinds);
}

export function inOrder(kinds: readonly Kind[]): Kind[] {
  return kinds.toSorted((a, b) => rankOf(b) - rankOf(a) || a.example.first - b.example.first);
}

async function merged(template: Template, members: readonly Kind[]): Promise<Kind> {
  return {
    template,
    records: recordsOf(members),
    lines: members.length === 1 ? members[0].lines : await unionOfAll(members.map(({ lines }) => lines)),
    example: members.reduce((a, b) => (b.example.first < a.example.first ? b : a)).example,
  };
}

/** Of the kinds of several logs, so many of the worst are joined if they are alike. The rest are if they are equal. */
const MOST_JOINED = 20_000;

async function joinLogs(logs: readonly (readonly Kind[])[]): Promise<Joined<SharedKind['members'][number]>[]> {
  const byText = new Map<string, { template: Template; members: SharedKind['members'][number][] }>();
  for (const [log, kinds] of logs.entries()) {
    for (const kind of kinds) {
      const { template } = kind;
      const key = [
        template.level,
        template.exception,
        template.isOther,
        templateText(template),
        ...templateDetails(template),
      ].join('\n');
      if (byText.get(key)?.members.push({ log, kind }) === undefined) {
        byText.set(key, { template, members: [{ log, kind }] });
      }
    }
    await pace();
  }
  const all = [...byText.values()].sort((a, b) => rankOf(b) - rankOf(a));
  const joined = await joinAlike(all.slice(0, MOST_JOINED));
  return [
    ...joined.map(({ template, members }) => ({ template, members: members.flatMap((each) => each.members) })),
    ...all.slice(MOST_JOINED),
  ];
}

/** The kinds of several logs together: the worst level first, then in the order of the logs. */
export async function sharedKinds(logs: readonly (readonly Kind[])[]): Promise<SharedKind[]> {
  const shared: SharedKind[] = [];
  for (const { template, members: all } of await joinLogs(logs)) {
    const byLog = new Map<number, Kind[]>();
    for (const { log, kind } of all) if (byLog.get(log)?.push(kind) === undefined) byLog.set(log, [kind]);
    const members: SharedKind['members'][number][] = [];
    for (const [log, kinds] of byLog) members.push({ log, kind: await merged(template, kinds) });
    const records = recordsOf(members.map(({ kind }) => kind));
    shared.push({ template, records, members: members.sort((a, b) => a.log - b.log) });
  }
  return shared.sort((a, b) => rankOf(b) - rankOf(a));
}

export const recordsOf = (kinds: readonly Pick<Kind, 'records'>[]): number =>
  kinds.reduce((sum, { records }) => sum + records, 0);
