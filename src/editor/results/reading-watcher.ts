import { Disposable, workspace, type TextDocument } from 'vscode';
import { onDidChangeZone } from '../time/zones';
import type { Result } from './result';
import type { Runner } from './runner';
import type { Store } from './store';

/** The settings that change what the same bytes say. */
const READING_SETTINGS = [
  'files.encoding',
  'files.autoGuessEncoding',
  'files.candidateGuessEncodings',
  'lineRanges.dateOrder',
  'lineRanges.layouts',
  'lineRanges.skipAnsiEscapes',
];

/** Scans again when a log is to be read in another way, as after "Reopen with Encoding". */
export function watchReading(store: Store, runner: Runner): Disposable {
  const encodings = new WeakMap(workspace.textDocuments.map((document) => [document, document.encoding]));

  function rescan(results: readonly Result[]): void {
    for (const result of results) if (result.state.kind !== 'waiting') void runner.run(result);
  }

  function noteEncoding(document: TextDocument): void {
    const before = encodings.get(document);
    if (before === document.encoding) return;
    encodings.set(document, document.encoding);
    const results = store.allOf(document.uri);
    if (before !== undefined) {
      // This choice is newer than one made with "Scan with Encoding…".
      for (const { log } of results) log.encoding = undefined;
      return rescan(results);
    }
    const shown = document.encoding.replace(/bom$/, '');
    rescan(
      results.filter(
        ({ log, outcome }) => !log.encoding && outcome?.scan.isPacked === false && outcome.scan.encoding.name !== shown,
      ),
    );
  }

  return Disposable.from(
    onDidChangeZone((uri) => rescan(store.allOf(uri))),
    workspace.onDidOpenTextDocument(noteEncoding),
    workspace.onDidChangeTextDocument(({ document }) => noteEncoding(document)),
    workspace.onDidChangeConfiguration((event) => {
      if (READING_SETTINGS.some((name) => event.affectsConfiguration(name))) rescan(store.all);
    }),
  );
}
