import { commands, Uri, workspace, type Disposable } from 'vscode';
import { registerCommands } from '../commands';
import { sampleText } from './sample-log';

export function registerSample(storageUri: Uri): Disposable {
  return registerCommands({
    async trySample() {
      const uri = Uri.joinPath(storageUri, 'sample.log');
      await workspace.fs.writeFile(uri, Buffer.from(sampleText()));
      await commands.executeCommand('vscode.open', uri, { preview: false });
      await commands.executeCommand('lineRanges.overview', uri);
    },
  });
}
