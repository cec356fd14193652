// The paths that an agent gives.
import { realpath } from 'node:fs/promises';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { Uri, workspace } from 'vscode';
import { required, type Fields } from '../../criteria/read-criterion';
import { Fault } from '../../fault';
import { pathInBundle } from '../../files/bundles/locate';
import { filesUnder } from '../../files/folders';

/** A relative path counts from the first folder of the workspace that has it. */
export async function uriOfPath(fields: Fields): Promise<Uri> {
  const path = required(fields, 'path', 'string');
  if (path.startsWith('file:')) return Uri.file(resolve(Uri.parse(path).fsPath));
  if (isAbsolute(path)) return Uri.file((await pathInBundle(path)) ? path : resolve(path));
  const choices = folders().map((folder) => resolve(folder, path));
  if (choices.length === 0) throw new Fault('No folder is open, so "path" must be absolute.');
  for (const choice of choices) if (await realFileOf(choice)) return Uri.file(choice);
  return Uri.file(choices[0]);
}

/** The first file that would be read and is not in the workspace, with links resolved. */
export async function firstOutside({ fsPath }: Uri): Promise<string | undefined> {
  const roots = await Promise.all(folders().map((folder) => realpath(folder).catch(() => folder)));
  const isInside = (path: string): boolean =>
    roots.some((root) => !isAbsolute(relative(root, path)) && relative(root, path).split(sep)[0] !== '..');
  const own = (await realFileOf(fsPath)) ?? resolve(fsPath);
  if (!isInside(own)) return own;
  for (const { path, fault } of await filesUnder(own)) {
    const real = fault ? undefined : await realFileOf(path);
    if (real && !isInside(real)) return real;
  }
  return undefined;
}

const folders = (): string[] => (workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath);

async function realFileOf(path: string): Promise<string | undefined> {
  return realpath((await pathInBundle(path))?.file ?? path).catch(() => undefined);
}
