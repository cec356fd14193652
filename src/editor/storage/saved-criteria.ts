import { ConfigurationTarget, workspace } from 'vscode';
import type { Criterion } from '../../criteria/criterion';
import { parseCriterion } from '../../criteria/parse-criterion';
import { fieldsOf, oneOf, optional, readCriterion, required } from '../../criteria/read-criterion';
import { Fault, messageOf } from '../../fault';
import { type Colour, COLOURS } from '../results/result';
import { configuration } from '../settings';

const SETTING = 'savedCriteria';
const VERSION = 1;

export interface SavedCriterion {
  readonly name: string;
  readonly colour?: Colour;
  readonly criterion: Criterion;
}

/** The user's own and the workspace's. An entry that cannot be read is named in `troubles`, and costs no other. */
export function savedCriteria(): { saved: SavedCriterion[]; troubles: string[] } {
  const { globalValue = [], workspaceValue = [] } = configuration().inspect<unknown>(SETTING) ?? {};
  const byName = new Map<string, SavedCriterion>();
  const troubles: string[] = [];
  for (const entries of [globalValue, workspaceValue]) {
    [entries].flat().forEach((entry, i) => {
      try {
        const saved = readEntry(entry);
        byName.set(saved.name, saved);
      } catch (error) {
        troubles.push(`Entry ${i + 1} of the setting lineRanges.${SETTING} is skipped. ${messageOf(error)}`);
      }
    });
  }
  return { saved: [...byName.values()], troubles };
}

function readEntry(entry: unknown): SavedCriterion {
  const fields = fieldsOf(entry, 'It');
  if ((optional(fields, 'version', 'number') ?? VERSION) > VERSION) {
    throw new Fault('It was written by a newer version of Line Ranges.');
  }
  const criterion = readCriterion(fields);
  parseCriterion(criterion);
  return {
    name: required(fields, 'name', 'string'),
    colour: fields.colour === undefined ? undefined : oneOf(fields, 'colour', COLOURS),
    criterion,
  };
}

/** Into the workspace's settings if there is one, so that a team can commit it. It replaces an entry of the same name. */
export async function saveCriterion({ name, colour, criterion }: SavedCriterion): Promise<'workspace' | 'user'> {
  const inWorkspace = workspace.workspaceFolders !== undefined;
  const entries = configuration().inspect<unknown>(SETTING)?.[inWorkspace ? 'workspaceValue' : 'globalValue'] ?? [];
  if (!Array.isArray(entries)) throw new Fault(`The setting lineRanges.${SETTING} is not a list. Mend it first.`);
  const others = (entries as ({ name?: unknown } | null)[]).filter((entry) => entry?.name !== name);
  const target = inWorkspace ? ConfigurationTarget.Workspace : ConfigurationTarget.Global;
  await configuration().update(SETTING, [...others, { name, colour, ...criterion, version: VERSION }], target);
  return inWorkspace ? 'workspace' : 'user';
}
