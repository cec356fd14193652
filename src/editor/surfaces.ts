import { Disposable, window, type Selection, type TabInputText, type TextDocument, type Uri } from 'vscode';
import { Fault } from '../fault';
import { rangeSetOf } from '../ranges/builder';
import type { RangeSet } from '../ranges/range-set';
import { MERGE_SCHEME, type Page } from './pages/page';
import type { Pages } from './pages/pages';
import type { Store } from './results/store';
import { activeUri } from './sources/active';
import { keyOf, tabsOf } from './sources/uris';

/** A document as a view of a log. Rows count from 0 in the document, and lines from 1 in the log. */
export interface Surface {
  readonly uri: Uri;
  readonly page?: Page;
  readonly lineAt: (row: number) => number | undefined;
}

/** Lets the rest of the editor treat a log's own document and a page of it alike. */
export class Surfaces {
  constructor(
    private readonly pages: Pages,
    private readonly store: Store,
  ) {}

  of({ uri }: TextDocument): Surface {
    const page = this.pages.pageOf(uri);
    return { uri: this.logOf(uri), page, lineAt: (row) => (page ? page.rows.at(row)?.line : row + 1) };
  }

  logOf(uri: Uri): Uri {
    return this.pages.resultOf(uri)?.log.uri ?? uri;
  }

  get activeLog(): Uri | undefined {
    const uri = activeUri();
    return uri && uri.scheme !== MERGE_SCHEME ? this.logOf(uri) : undefined;
  }

  /** The logs that have a tab, of their own or of a page. */
  get openLogs(): Uri[] {
    const uris = tabsOf(({ scheme }) => scheme !== MERGE_SCHEME).map(({ input }) =>
      this.logOf((input as TabInputText).uri),
    );
    return [...new Map(uris.map((uri) => [keyOf(uri), uri])).values()];
  }

  /** The log and the line that the cursor is on. */
  cursor(): { uri: Uri; line: number } {
    const editor = window.activeTextEditor;
    const line = editor && this.of(editor.document).lineAt(editor.selection.active.line);
    if (!editor || !line) {
      throw new Fault('Put the cursor on a line of a log first. For a very large file, use "Open Log".');
    }
    return { uri: this.logOf(editor.document.uri), line };
  }

  /** The log lines that the selections of a document touch. */
  linesIn(document: TextDocument, selections: readonly Selection[]): RangeSet {
    const { page } = this.of(document);
    return rangeSetOf(
      selections.flatMap(({ start, end }) => {
        const last = end.character === 0 && end.line > start.line ? end.line - 1 : end.line;
        if (!page) return { first: start.line + 1, last: last + 1 };
        return page.rows.slice(start.line, last + 1).flatMap(({ line }) => (line ? { first: line, last: line } : []));
      }),
    );
  }

  /** Keeps the store told of which log is active. */
  track(): Disposable {
    const tell = (): void => this.store.setActive(this.activeLog);
    tell();
    return Disposable.from(
      window.tabGroups.onDidChangeTabs(tell),
      window.tabGroups.onDidChangeTabGroups(tell),
      window.onDidChangeActiveTextEditor(tell),
    );
  }
}
