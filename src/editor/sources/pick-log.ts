import { FileType, Uri, window, workspace } from 'vscode';
import { plain } from '../messages';
import type { Surfaces } from '../surfaces';
import { keyOf, nameOf } from './uris';

/** One of the open logs other than `own`, or any file. A folder is set beside a folder. */
export async function pickOtherLog(title: string, own: Uri, surfaces: Surfaces): Promise<Uri | undefined> {
  const others = surfaces.openLogs.filter((uri) => keyOf(uri) !== keyOf(own));
  const rows = others.map((uri) => {
    const [label, path] = [plain(nameOf(uri)), plain(workspace.asRelativePath(uri))];
    return { label, description: path === label ? '' : path, uri };
  });
  const browse = { label: 'Choose a File…', uri: undefined };
  const picked = rows.length === 0 ? browse : await window.showQuickPick([...rows, browse], { title });
  const canSelectFolders = await workspace.fs.stat(own).then(
    ({ type }) => (type & FileType.Directory) !== 0,
    () => false,
  );
  const defaultUri = own.scheme === 'file' ? Uri.joinPath(own, '..') : undefined;
  return (
    picked &&
    (picked.uri ??
      (await window.showOpenDialog({ title, defaultUri, canSelectFolders, canSelectFiles: !canSelectFolders }))?.at(0))
  );
}
