import { Disposable, type Selection, type TextDocument, type Uri, window } from 'vscode';
import { rangeSetOf } from '../ranges/builder';
import type { RangeSet } from '../ranges/range-set';
import { activeUri } from './logs/active';
import type { Page } from './pages/page';
import type { Pages } from './pages/pages';
import type { Store } from './results/store';

/** A document as a view of a log. Rows count from 0 in the document, and lines from 1 in the log. */
export interface Surface {
  readonly uri: Uri;
  readonly page?: Page;
  readonly lineAt: (row: number) => number | undefined;
}

/** Lets the rest of the editor treat a log's own document and a page of it alike. */
export class Surfaces {
  constructor(private readonly pages: Pages) {}

  of({ uri }: TextDocument): Surface {
    const page = this.pages.pageOf(uri);
    return { uri: this.logOf(uri), page, lineAt: (row) => (page ? page.rows.at(row)?.line : row + 1) };
  }

  logOf(uri: Uri): Uri {
    return this.pages.resultOf(uri)?.log.uri ?? uri;
  }

  get activeLog(): Uri | undefined {
    const uri = activeUri();
    return uri && this.logOf(uri);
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
  track(store: Store): Disposable {
    const tell = (): void => store.setActive(this.activeLog);
    tell();
    return Disposable.from(
      window.tabGroups.onDidChangeTabs(tell),
      window.tabGroups.onDidChangeTabGroups(tell),
      window.onDidChangeActiveTextEditor(tell),
    );
  }
}
