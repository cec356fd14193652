// The kinds of several logs together.
import { pace } from '../pace';
import { joinAlike } from './join';
import { merged, rankOf, recordsOf, type Kind } from './kind';
import { templateKey, type Template } from './template';

interface Member<T> {
  /** Its index. */
  readonly log: number;
  readonly kind: T;
}

/** For each log that has it, its own kinds that are this one. */
export interface SharedKind<T = Kind> {
  readonly template: Template;
  readonly records: number;
  readonly members: readonly Member<T>[];
}

interface Entry<T> {
  readonly template: Template;
  records: number;
  members: Member<T>[];
}

/** What is kept of a kind once it can be joined with no other of its log. */
export interface Keeping<T> {
  readonly kind: (kind: Kind) => T;
  readonly template: (template: Template) => Template;
}

/** Of each level, so many kinds are joined if they are alike. The rest are if they are equal. */
const MOST_JOINED = 10_000;

export const asShared = (kind: Kind): SharedKind => ({ ...kind, members: [{ log: 0, kind }] });

/** Takes logs one by one, so that their kinds need not all be held. */
export class KindsOfLogs<T> {
  private readonly joinable = new Map<string, Entry<Kind>>();
  private readonly rest = new Map<string, Entry<T>>();
  private readonly countsByRank = new Map<number, number>();
  private logCount = 0;

  constructor(private readonly keeping: Keeping<T>) {}

  async add(kinds: readonly Kind[]): Promise<void> {
    const log = this.logCount++;
    for (const [key, equal] of groupedBy(kinds, ({ template }) => templateKey(template))) {
      const { template } = equal[0];
      const count = this.countsByRank.get(rankOf({ template })) ?? 0;
      const isJoinable = this.joinable.has(key) || count < MOST_JOINED;
      if (isJoinable && !this.joinable.has(key)) this.countsByRank.set(rankOf({ template }), count + 1);
      const kind = await merged(this.joinable.get(key)?.template ?? template, equal);
      if (isJoinable) enter(this.joinable, key, () => template, kind.records, { log, kind });
      else {
        const member = { log, kind: this.keeping.kind(kind) };
        enter(this.rest, key, () => this.keeping.template(template), kind.records, member);
      }
    }
    await pace();
  }

  /** The worst level first, then in the order of the logs. */
  async shared(): Promise<SharedKind<T>[]> {
    const shared: SharedKind<T>[] = [];
    for (const { template, members: entries } of await joinAlike([...this.joinable.values()])) {
      const all = entries.flatMap(({ members }) => members).sort((a, b) => a.log - b.log);
      const members: Member<T>[] = [];
      for (const [log, own] of groupedBy(all, (member) => member.log)) {
        const kinds = own.map(({ kind }) => kind);
        members.push({ log, kind: this.keeping.kind(await merged(template, kinds)) });
      }
      shared.push({ template, records: recordsOf(entries), members });
    }
    return [...shared, ...this.rest.values()].sort((a, b) => rankOf(b) - rankOf(a));
  }
}

export async function sharedKinds(logs: readonly (readonly Kind[])[]): Promise<SharedKind[]> {
  const together = new KindsOfLogs({ kind: (kind) => kind, template: (template) => template });
  for (const kinds of logs) await together.add(kinds);
  return together.shared();
}

function enter<T>(
  entries: Map<string, Entry<T>>,
  key: string,
  template: () => Template,
  records: number,
  member: Member<T>,
): void {
  const entry = entries.get(key);
  if (!entry) return void entries.set(key, { template: template(), records, members: [member] });
  entry.records += records;
  entry.members.push(member);
}

function groupedBy<T, Key>(items: readonly T[], keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.get(key)?.push(item) === undefined) groups.set(key, [item]);
  }
  return groups;
}
