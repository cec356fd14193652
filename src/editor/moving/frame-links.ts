import {
  Disposable,
  DocumentLink,
  languages,
  Range,
  Uri,
  window,
  workspace,
  type CancellationToken,
  type TextDocument,
} from 'vscode';
import { lateLibrary } from '../../bundled';
import { Fault } from '../../fault';
import { compareNaturally } from '../../files/natural-order';
import { framesIn, likeliestFiles, type StackFrame } from '../../logs/frames';
import { pace } from '../../pace';
import { registerCommands } from '../commands';
import { plain } from '../messages';
import { LANGUAGE } from '../pages/page';

const MOST_LINKS = 10_000;

/** A stack frame links to its file in the workspace. Nothing from the log is ever opened as a path or an address. */
export function linkFrames(): Disposable {
  return Disposable.from(
    languages.registerDocumentLinkProvider([{ language: 'log' }, { language: LANGUAGE }], {
      provideDocumentLinks: linksIn,
    }),
    registerCommands({ _openFrame: (frame) => openFrame(frame as Pick<StackFrame, 'path' | 'line'>) }),
  );
}

async function linksIn(document: TextDocument, token: CancellationToken): Promise<DocumentLink[]> {
  const links: DocumentLink[] = [];
  for (let row = 0; row < document.lineCount && links.length < MOST_LINKS && !token.isCancellationRequested; row++) {
    for (const { start, end, path, line } of framesIn(document.lineAt(row).text)) {
      const query = encodeURIComponent(JSON.stringify([{ path, line }]));
      const link = new DocumentLink(
        new Range(row, start, row, end),
        Uri.from({ scheme: 'command', path: 'lineRanges._openFrame', query }),
      );
      links.push(Object.assign(link, { tooltip: 'Open in the workspace' }));
    }
    if (row % 100 === 0) await pace();
  }
  return links;
}

async function openFrame(frame: Pick<StackFrame, 'path' | 'line'>): Promise<void> {
  const name = frame.path.at(-1) ?? '';
  const found = await filesNamed(name, frame.path.includes('node_modules'));
  const best = likeliestFiles(
    frame,
    found.map(({ path }) => path),
  );
  const rows = found
    .filter(({ path }) => best.includes(path))
    .map((uri) => ({ label: plain(workspace.asRelativePath(uri)), uri }));
  if (rows.length === 0) throw new Fault(`The workspace has no file named ${name}.`);
  const picked =
    rows.length === 1
      ? rows[0]
      : await window.showQuickPick(
          rows.sort((a, b) => compareNaturally(a.label, b.label)),
          { title: plain(`Which ${name}?`) },
        );
  const row = Math.max(0, frame.line - 1);
  if (picked) await window.showTextDocument(picked.uri, { selection: new Range(row, 0, row, 0) });
}

/** Not by the editor's own search, which passes over generated sources and needs a program that not every server has. */
async function filesNamed(name: string, inPackages: boolean): Promise<Uri[]> {
  const { glob, escapePath } = lateLibrary('tinyglobby');
  const options = { absolute: true, followSymbolicLinks: false, ignore: inPackages ? [] : ['**/node_modules'] };
  const folders = (workspace.workspaceFolders ?? []).filter(({ uri }) => uri.scheme === 'file');
  const paths = await Promise.all(
    folders.map(({ uri }) => glob(`**/${escapePath(name)}`, { ...options, cwd: uri.fsPath })),
  );
  return [...new Set(paths.flat())].map((path) => Uri.file(path));
}
