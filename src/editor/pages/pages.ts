import {
  Disposable,
  EventEmitter,
  languages,
  Range,
  window,
  workspace,
  type TextDocument,
  type TextEditor,
  type Uri,
} from 'vscode';
import { Fault } from '../../fault';
import { setContext } from '../commands';
import { noteTrouble } from '../journal';
import type { Result } from '../results/result';
import type { Store } from '../results/store';
import { tabsOf } from '../sources/uris';
import { addressOf, LANGUAGE, readPage, SCHEME, uriOf, type Address, type Page } from './page';

const textOf = ({ rows }: Page): string => rows.map(({ text }) => text).join('\n');

/** Provides the text of pages, and keeps those that are open in step with their results. */
export class Pages {
  isCompact = false;
  private readonly open = new Map<string, { uri: Uri; page: Page }>();
  private readonly rereading = new Set<string>();
  private readonly textChanged = new EventEmitter<Uri>();
  private readonly changed = new EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly listeners: Disposable;

  constructor(private readonly store: Store) {
    this.listeners = Disposable.from(
      workspace.registerTextDocumentContentProvider(SCHEME, {
        onDidChange: this.textChanged.event,
        provideTextDocumentContent: async (uri) => textOf(this.pageOf(uri) ?? (await this.read(uri))),
      }),
      // After a reload, VS Code opens the pages of its tabs by itself.
      workspace.onDidOpenTextDocument((document) => document.uri.scheme === SCHEME && inOwnLanguage(document)),
      workspace.onDidCloseTextDocument(({ uri, isClosed }) => isClosed && this.open.delete(uri.toString())),
      store.onDidChange(() => this.catchUp()),
      window.onDidChangeActiveTextEditor(() => this.tellMenus()),
      this.onDidChange(() => this.tellMenus()),
    );
  }

  pageOf(uri: Uri): Page | undefined {
    return uri.scheme === SCHEME ? this.open.get(uri.toString())?.page : undefined;
  }

  resultOf(uri: Uri): Result | undefined {
    const address = addressOf(uri);
    return address && this.store.all.find(({ id }) => id === address.resultId);
  }

  /**
   * Shows a page in place of the last one of its kind for that log, so that paging stays in one tab.
   * The cursor goes to `line`, or to the nearest that the page has.
   */
  async show(
    result: Result,
    address: Omit<Address, 'resultId'>,
    line: number,
    preserveFocus = false,
  ): Promise<TextEditor> {
    if (!result.outcome) throw new Fault('The result has no lines to show.');
    const uri = uriOf(result, result.outcome, address);
    const isAlike = (other: Uri): boolean =>
      this.resultOf(other)?.log === result.log &&
      (addressOf(other)?.context === undefined) === (address.context === undefined);
    const viewColumn = tabsOf(isAlike).at(0)?.group.viewColumn;

    const known = this.pageOf(uri);
    const { rows } = known?.outcome === result.outcome ? known : await this.read(uri);
    const row = Math.max(
      0,
      rows.findLastIndex((each) => each.line !== undefined && each.line <= line),
    );
    const document = await inOwnLanguage(await workspace.openTextDocument(uri));
    const selection = new Range(row, 0, row, 0);
    const editor = await window.showTextDocument(document, { viewColumn, preserveFocus, preview: false, selection });
    await close(tabsOf((other) => isAlike(other) && other.toString() !== uri.toString()));
    return editor;
  }

  /** Whether JSON records are shown as `time level message key=value`. */
  async setCompact(isCompact: boolean): Promise<void> {
    this.isCompact = isCompact;
    await Promise.all([...this.open.values()].filter(({ page }) => page.hasJson).map(({ uri }) => this.read(uri)));
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private async read(uri: Uri): Promise<Page> {
    const [address, result] = [addressOf(uri), this.resultOf(uri)];
    // After a reload, a page may be asked for before its log has been scanned.
    if (result && !result.outcome) await result.owner.wake(result);
    if (!address || !result?.outcome) throw new Fault('The result that these lines belong to is gone.');
    const page = await readPage(result, result.outcome, address, this.isCompact);
    const before = this.pageOf(uri);
    this.open.set(uri.toString(), { uri, page });
    if (before && textOf(before) !== textOf(page)) this.textChanged.fire(uri);
    this.changed.fire();
    return page;
  }

  private tellMenus(): void {
    const page = window.activeTextEditor && this.pageOf(window.activeTextEditor.document.uri);
    setContext('pageHasJson', page?.hasJson === true);
    setContext('pageIsCompact', page?.isCompact === true);
  }

  private catchUp(): void {
    const shown = tabsOf(({ scheme }) => scheme === SCHEME).map(({ input }) => String((input as { uri: Uri }).uri));
    for (const [key, { uri, page }] of this.open) {
      const { result } = page;
      if (!this.store.has(result)) {
        this.open.delete(key);
        void close(tabsOf((other) => other.toString() === key));
      } else if (
        shown.includes(key) &&
        result.outcome &&
        result.outcome !== page.outcome &&
        (result.state.kind !== 'scanning' || (page.context === undefined && page.later === undefined)) &&
        !this.rereading.has(key)
      ) {
        this.rereading.add(key);
        // If the file has changed again, the next outcome will bring another try.
        const done = (): boolean => this.rereading.delete(key);
        this.read(uri).then(
          () => done() && this.catchUp(),
          (error: unknown) => done() && noteTrouble(error),
        );
      }
    }
  }
}

export async function inOwnLanguage(document: TextDocument): Promise<TextDocument> {
  return document.languageId === LANGUAGE ? document : languages.setTextDocumentLanguage(document, LANGUAGE);
}

/** A tab that has gone in the meantime is as good as closed. */
async function close(tabs: ReturnType<typeof tabsOf>): Promise<void> {
  if (tabs.length > 0) await Promise.resolve(window.tabGroups.close(tabs, true)).catch(() => undefined);
}
