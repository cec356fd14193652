// The paths that an agent gives, and which of them the user has been asked about.
import { stat } from 'node:fs/promises';
import { isAbsolute, resolve, sep } from 'node:path';
import { Uri, workspace } from 'vscode';
import { Fault } from '../../fault';
import { pathInBundle } from '../../files/bundles/locate';
import { destinationOf } from '../../files/confinement';

export interface Checked {
  readonly uri: Uri;
  readonly outside: readonly string[];
}

/** The path of a virtual folder, such as `memfs:/`, says nothing of the disk. */
const foldersOnDisk = (): string[] =>
  (workspace.workspaceFolders ?? []).filter(({ uri }) => uri.scheme === 'file').map(({ uri }) => uri.fsPath);

export async function checked(given: string): Promise<Checked> {
  const { path, member, outside } = await destinationOf(await absolute(given), foldersOnDisk());
  const uri = Uri.file(path);
  return { uri: member === undefined ? uri : uri.with({ path: `${uri.path}/${member}` }), outside };
}

/** A relative path counts from the first folder of the workspace that has it. */
async function absolute(given: string): Promise<string> {
  if (given.startsWith('file:')) return Uri.parse(given).fsPath;
  if (isAbsolute(given)) return given;
  const choices = foldersOnDisk().map((folder) => folder + sep + given);
  if (choices.length === 0) throw new Fault('No folder is open, so "path" must be absolute.');
  for (const choice of choices) {
    if ((await pathInBundle(choice)) ?? (await stat(resolve(choice)).catch(() => undefined))) return choice;
  }
  return choices[0];
}
