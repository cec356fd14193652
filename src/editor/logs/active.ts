import { FileType, TabInputCustom, TabInputText, TabInputTextDiff, Uri, window, workspace } from 'vscode';
import { compareNaturally } from '../../files/natural-order';

/** What the user is looking at. A tab has a URI even when VS Code gives extensions no editor for it. */
export function activeUri(): Uri | undefined {
  const input = window.tabGroups.activeTabGroup.activeTab?.input;
  const focused = window.activeTextEditor?.document.uri;
  // The output panel is an editor without a tab, and a diff is two editors in one.
  if (focused && (focused.scheme === 'output' || input instanceof TabInputTextDiff)) return focused;
  if (input instanceof TabInputTextDiff) return input.modified;
  return input instanceof TabInputText || input instanceof TabInputCustom ? input.uri : focused;
}

/** Each folder stands for the files directly in it. */
export async function filesAmong(uris: readonly Uri[]): Promise<Uri[]> {
  const expanded = await Promise.all(uris.map(async (uri) => ((await isFolder(uri)) ? filesIn(uri) : [uri])));
  return [...new Map(expanded.flat().map((uri) => [uri.toString(), uri])).values()].sort((a, b) =>
    compareNaturally(a.path, b.path),
  );
}

async function isFolder(uri: Uri): Promise<boolean> {
  try {
    return ((await workspace.fs.stat(uri)).type & FileType.Directory) !== 0;
  } catch {
    // Its scan will say what is wrong with it.
    return false;
  }
}

async function filesIn(folder: Uri): Promise<Uri[]> {
  const entries = await workspace.fs.readDirectory(folder);
  return entries.filter(([, type]) => (type & FileType.Directory) === 0).map(([name]) => Uri.joinPath(folder, name));
}
