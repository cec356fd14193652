import { posix } from 'node:path';
import { TabInputText, window, type Tab, type Uri } from 'vscode';
/** Equal for URIs of the same file. */
export function keyOf(uri: Uri): string {
  const ignoresCase = uri.scheme === 'file' && process.platform !== 'linux';
  const key = uri.with({ fragment: '' }).toString();
  return ignoresCase ? key.toLowerCase() : key;
}

/** The file behind a `vscode-userdata:` URI. Its own `fsPath` leaves out the server of a UNC path. */
export function onDisk(uri: Uri): Uri {
  return uri.with({ scheme: 'file' });
}

export function nameOf(uri: Uri): string {
  return posix.basename(uri.path) || uri.scheme;
}

export function tabsOf(matches: (uri: Uri) => boolean): Tab[] {
  return window.tabGroups.all
    .flatMap(({ tabs }) => tabs)
    .filter(({ input }) => input instanceof TabInputText && matches(input.uri));
}

/** The path of a log from the folder or the bundle that it is in, with the name of that. */
export function pathFrom(holder: Uri, log: Uri): string {
  return log.path.startsWith(`${holder.path}/`) ? nameOf(holder) + log.path.slice(holder.path.length) : nameOf(log);
}
