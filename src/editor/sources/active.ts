import { TabInputCustom, TabInputText, TabInputTextDiff, window, type Uri } from 'vscode';

/** What the user is looking at. A tab has a URI even when VS Code gives extensions no editor for it. */
export function activeUri(): Uri | undefined {
  const input = window.tabGroups.activeTabGroup.activeTab?.input;
  const focused = window.activeTextEditor?.document.uri;
  // The output panel is an editor without a tab, and a diff is two editors in one.
  if (focused && (focused.scheme === 'output' || input instanceof TabInputTextDiff)) return focused;
  if (input instanceof TabInputTextDiff) return input.modified;
  return input instanceof TabInputText || input instanceof TabInputCustom ? input.uri : focused;
}
