import { Disposable, EventEmitter, type TreeDataProvider, type TreeItem, type TreeView, window } from 'vscode';
import type { Log } from '../logs/log';
import type { Result } from '../results/result';
import type { Runner } from '../results/runner';
import type { Store } from '../results/store';
import { childrenOf, logNodes } from './children';
import { Clicks } from './clicks';
import { headlineOf, logTooltipOf, tooltipOf } from './details';
import { logsOf, type Node } from './nodes';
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
  private endProgress: (() => void) | undefined;

  constructor(
    private readonly store: Store,
    private readonly runner: Runner,
  ) {
    this.listeners = Disposable.from(
      this.view,
      store.onDidChange(() => this.refresh()),
      store.onDidPresent((result) => void this.reveal(result)),
      this.view.onDidChangeSelection(({ selection }) => {
        const node = selection.at(0);
        // The echo of a reveal may come after a newer result has become the current one.
        if (node && 'result' in node && this.revealing === 0) store.select(node.result);
      }),
    );
    this.refresh();
  }

  get selection(): readonly Node[] {
    return this.view.selection;
  }

  getTreeItem(node: Node): TreeItem {
    if (node.node === 'result') void this.runner.wake(node.result);
    const row = rowOf(node, this.store);
    if (node.node === 'range') row.command = this.clicks.commandFor(node.result, node.range.first);
    return row;
  }

  getChildren(parent?: Node): Node[] | Promise<Node[]> {
    const { logs, results } = this.store;
    if (!parent && logs.length > 1) return logNodes(logs);
    if (parent?.node === 'logs') return logNodes(parent.logs);
    if (!parent || parent.node === 'log') {
      return (parent ? this.store.of(parent.log.uri) : results).map((result) => ({ node: 'result', result }));
    }
    return parent.node === 'range' ? [] : childrenOf(parent.result, parent.node === 'group' ? parent.group : undefined);
  }

  /** Only results are ever revealed. */
  getParent(node: Node): Node | undefined {
    const { logs } = this.store;
    if ('result' in node) return logs.length > 1 ? { node: 'log', log: node.result.log } : undefined;
    const own = logsOf(node);
    const holderIn = (some: readonly Log[]): Node | undefined => {
      const holder = logNodes(some).find((each) => each.node === 'logs' && each.logs.includes(own[0]));
      return holder?.node === 'logs' && holder.logs.length > own.length ? (holderIn(holder.logs) ?? holder) : undefined;
    };
    return holderIn(logs);
  }

  async resolveTreeItem(item: TreeItem, node: Node): Promise<TreeItem> {
    if (node.node === 'log') item.tooltip = await logTooltipOf(node.log, this.store.of(node.log.uri));
    else if ('result' in node) item.tooltip = await tooltipOf(node);
    return item;
  }

  dispose(): void {
    this.endProgress?.();
    this.clicks.keepOnly([]);
    this.listeners.dispose();
  }

  private refresh(): void {
    const { results, current } = this.store;
    const headline = current && current.state.kind !== 'waiting' ? headlineOf(current) : undefined;
    if (headline !== this.view.message) this.view.message = headline;

    const parts = results.flatMap(({ tag, state, outcome }) => [tag, state, outcome]);
    if (parts.length === this.shown.length && parts.every((part, i) => part === this.shown[i])) return;
    this.shown = parts;
    this.clicks.keepOnly(results);
    this.changed.fire();

    if (!results.some(({ state }) => state.kind === 'scanning')) {
      this.endProgress?.();
      this.endProgress = undefined;
    } else if (!this.endProgress) {
      const scanning = new Promise<void>((resolve) => (this.endProgress = resolve));
      void window.withProgress({ location: { viewId: VIEW_ID } }, () => scanning);
    }
  }

  private async reveal(result: Result): Promise<void> {
    this.revealing++;
    // It fails for a result that was removed in the meantime, which is no loss.
    await this.view.reveal({ node: 'result', result }, { expand: true }).then(undefined, () => undefined);
    this.revealing--;
  }
}
