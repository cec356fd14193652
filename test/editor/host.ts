import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { commands, Uri, window, workspace } from 'vscode';

export { eventually } from '../support/eventually.mjs';

let folder;

export const run = (name, ...args) => commands.executeCommand(`lineRanges.${name}`, ...args);
export const cursorLine = () => window.activeTextEditor.selection.active.line + 1;
export const cursorText = () => window.activeTextEditor.document.lineAt(cursorLine() - 1).text;
export const configure = (name, value) => workspace.getConfiguration().update(name, value, true);

/** Outside the workspace folder, where VS Code watches nothing for us. */
export function write(name, content) {
  writeFileSync(join(folder, name), content);
  return Uri.file(join(folder, name));
}

export function startEachTestAfresh() {
  beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'line-ranges-'))));
  afterEach(async () => {
    await run('clear');
    for (const document of workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
      await window.showTextDocument(document);
      await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
    }
    await commands.executeCommand('workbench.action.closeAllEditors');
    rmSync(folder, { recursive: true });
  });
}
