import { Disposable, EventEmitter, window, type TreeDataProvider, type TreeItem, type TreeView } from 'vscode';
import type { Result } from '../results/result';
import type { Store } from '../results/store';
import { childrenOf, logNodes, rootsOf } from './children';
import { Clicks } from './clicks';
import { headlineOf, setHeadlineOf, tooltipOf, wholeMessageOf } from './details';
import { focusOf, resultsUnder, spanOf, type Node } from './nodes';
import { rowOf } from './rows';

const VIEW_ID = 'lineRanges.results';

/** The results view: files, when there are several, then results, groups and ranges. */
export class Tree implements TreeDataProvider<Node> {
  private readonly changed = new EventEmitter<void>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view: TreeView<Node> = window.createTreeView(VIEW_ID, {
    treeDataProvider: this,
    canSelectMany: true,
  });
  private readonly clicks = new Clicks();
  private readonly listeners: Disposable;
  /** What the rows were last made from. To redraw them for any less would close a hover or a menu. */
  private shown: unknown[] = [];
  private revealing = 0;
  private headlines = 0;
  private endProgress: (() => void) | undefined;

  constructor(private readonly store: Store) {
    this.listeners = Disposable.from(
      this.view,
      store.onDidChange(() => this.refresh()),
      store.onDidPresent((result) => void this.reveal(result)),
      this.view.onDidChangeSelection(({ selection }) => {
        const node = selection.at(0);
        // The echo of a reveal may come after a newer result has become the current one.
        if (node && 'result' in node && this.revealing === 0) store.select(node.result, focusOf(node));
        void this.showHeadline();
      }),
    );
    this.refresh();
  }

  get selection(): readonly Node[] {
    return this.view.selection;
  }

  getTreeItem(node: Node): TreeItem {
    if (node.node === 'result' || node.node === 'set') {
      for (const result of resultsUnder(node, this.store)) void result.owner.wake(result);
    }
    const row = rowOf(node, this.store);
    const line =
      node.node === 'range' || node.node === 'kind' ? spanOf(node)?.first : node.node === 'cause' && node.cause.line;
    if (line && 'result' in node) row.command = this.clicks.commandFor(node.result, line, focusOf(node)?.on);
    return row;
  }

  getChildren(parent?: Node): Node[] | Promise<Node[]> {
    return parent ? childrenOf(parent, this.store) : rootsOf(this.store);
  }

  /** Only results and sets are ever revealed. */
  getParent(node: Node): Node | undefined {
    const roots = rootsOf(this.store);
    if ('result' in node) return roots[0]?.node === 'result' ? undefined : { node: 'log', log: node.result.log };
    const own = node.node === 'log' ? [node.log] : node.node === 'logs' ? node.logs : [];
    const holderIn = (nodes: readonly Node[]): Node | undefined => {
      const holder = nodes.find((each) => each.node === 'logs' && each.logs.includes(own[0]));
      return holder?.node === 'logs' && holder.logs.length > own.length
        ? (holderIn(logNodes(holder.logs)) ?? holder)
        : undefined;
    };
    return holderIn(roots);
  }

  async resolveTreeItem(item: TreeItem, node: Node): Promise<TreeItem> {
    return Object.assign(item, { tooltip: await tooltipOf(node, this.store) });
  }

  dispose(): void {
    this.endProgress?.();
    this.clicks.dispose();
    this.listeners.dispose();
  }

  private refresh(): void {
    const { results } = this.store;
    void this.showHeadline();

    const parts = results.flatMap(({ tag, state, outcome }) => [tag, state, outcome]);
    if (parts.length === this.shown.length && parts.every((part, i) => part === this.shown[i])) return;
    this.shown = parts;
    this.clicks.freeUnused();
    this.changed.fire();

    if (!results.some(({ state }) => state.kind === 'scanning')) {
      this.endProgress?.();
      this.endProgress = undefined;
    } else if (!this.endProgress) {
      const scanning = new Promise<void>((resolve) => (this.endProgress = resolve));
      void window.withProgress({ location: { viewId: VIEW_ID } }, () => scanning);
    }
  }

  private async showHeadline(): Promise<void> {
    const { current, results } = this.store;
    const [asked, set] = [++this.headlines, current?.tag.set];
    const own = current && current.state.kind !== 'waiting' ? headlineOf(current) : undefined;
    const selected = wholeMessageOf(this.view.selection.at(0), current);
    const headline = selected ?? (set ? await setHeadlineOf(results.filter(({ tag }) => tag.set === set)) : own);
    // One word that is wider than the view would cut off every line of the message.
    const message = headline?.replace(/\S{33,}/g, (word) => word.replace(/.{12,31}[./:_,-]|.{32}/gu, '$&\u200b'));
    if (asked === this.headlines && message !== this.view.message) this.view.message = message;
  }

  private async reveal(result: Result): Promise<void> {
    const set = rootsOf(this.store).find((root) => root.node === 'set' && root.set.results.includes(result));
    this.revealing++;
    // It fails for a result that was removed in the meantime, which is no loss.
    await this.view.reveal(set ?? { node: 'result', result }, { expand: true }).then(undefined, () => undefined);
    this.revealing--;
  }
}
