import { LEVELS, type LevelName } from '../logs/levels';
import { unionOfAll } from '../ranges/algebra';
import type { LineRange, RangeSet } from '../ranges/range-set';
import { joinAlike } from './join';
import { templateDetails, templateText, type Template } from './template';

/** The records of one level whose messages differ only in their values. */
export interface Kind {
  readonly template: Template;
  readonly records: number;
  readonly lines: RangeSet;
  /** All lines of its first record. */
  readonly example: LineRange;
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

export const rankOf = ({ template }: { template: Template }): number => template.level ?? -1;

/** Joins shapes into kinds: the worst level first, then the earliest line. */
export async function kindsOf(shapes: readonly Kind[]): Promise<Kind[]> {
  const kinds: Kind[] = [];
  for (const { template, members } of await joinAlike(shapes)) kinds.push(await merged(template, members));
  return inOrder(kinds);
}

export function inOrder(kinds: readonly Kind[]): Kind[] {
  return kinds.toSorted((a, b) => rankOf(b) - rankOf(a) || a.example.first - b.example.first);
}

export async function merged(template: Template, members: readonly Kind[]): Promise<Kind> {
  return {
    template,
    records: recordsOf(members),
    lines: members.length === 1 ? members[0].lines : await unionOfAll(members.map(({ lines }) => lines)),
    example: members.reduce((a, b) => (b.example.first < a.example.first ? b : a)).example,
  };
}

export const recordsOf = (kinds: readonly Pick<Kind, 'records'>[]): number =>
  kinds.reduce((sum, { records }) => sum + records, 0);
