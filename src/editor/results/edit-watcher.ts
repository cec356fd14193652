import {
  Disposable,
  workspace,
  type TextDocument,
  type TextDocumentChangeEvent,
  type TextDocumentContentChangeEvent,
} from 'vscode';
import { afterEdit } from '../../ranges/algebra';
import type { RangeSet } from '../../ranges/range-set';
import type { Log } from '../sources/log';
import { withLinesMoved, type Recipe } from './recipe';
import type { Result } from './result';
import type { Runner } from './runner';
import type { Store } from './store';

const PAUSE_MS = 300;

interface Pending {
  readonly edits: TextDocumentContentChangeEvent[];
  readonly timer: NodeJS.Timeout;
  /** A document also changes when it is loaded again from disk, which is for the disk watcher to judge. */
  isEdit: boolean;
}

/** Scans a document again shortly after it is edited, and moves the lines given by hand along with their text. */
export class EditWatcher {
  private readonly pending = new Map<Log, Pending>();
  /** For when unsaved edits are undone or thrown away: the recipe before them, and what they made of it. */
  private readonly unsaved = new WeakMap<Result, { readonly before: Recipe; readonly after: Recipe }>();
  private readonly listeners = Disposable.from(
    workspace.onDidChangeTextDocument((event) => this.noteChange(event)),
    workspace.onDidSaveTextDocument((document) => this.noteSave(document)),
    workspace.onDidCloseTextDocument((document) => this.noteClose(document)),
  );

  constructor(
    private readonly store: Store,
    private readonly runner: Runner,
  ) {}

  /** Takes in the edits so far, without waiting for a pause. */
  async flush(log: Log | undefined, saved = false): Promise<void> {
    if (!log) return;
    const pending = this.pending.get(log);
    clearTimeout(pending?.timer);
    this.pending.delete(log);
    if (!pending?.isEdit && !saved) return;

    const isReverted = !saved && log.path !== undefined && !log.document?.isDirty;
    const runs = this.store.allOf(log.uri).map(async (result) => {
      const { recipe } = result.tag;
      const earlier = this.unsaved.get(result);
      const before = earlier?.after === recipe ? earlier.before : undefined;
      const after =
        (isReverted && before) || withLinesMoved(recipe, (lines) => (pending?.edits ?? []).reduce(moved, lines));
      if (saved || isReverted || (earlier && !before)) this.unsaved.delete(result);
      else this.unsaved.set(result, { before: before ?? recipe, after });
      this.store.retag(result, { recipe: after });
      if (result.state.kind !== 'waiting') await this.runner.run(result, 'quiet');
    });
    await Promise.all(runs);
  }

  dispose(): void {
    this.listeners.dispose();
    for (const { timer } of this.pending.values()) clearTimeout(timer);
  }

  private noteChange({ document, contentChanges }: TextDocumentChangeEvent): void {
    const results = this.store.allOf(document.uri);
    const log = results.at(0)?.log;
    // The first edit of a saved document comes before the news that it is dirty, which has no changes.
    if (!log || (contentChanges.length === 0 && !this.pending.has(log))) return;
    // The pause is not drawn out by further edits: an output channel may never rest.
    const pending = this.pending.get(log) ?? {
      edits: [],
      isEdit: false,
      timer: setTimeout(() => void this.flush(log), PAUSE_MS),
    };
    this.pending.set(log, pending);
    pending.edits.push(...contentChanges);
    pending.isEdit ||= document.isDirty || log.path === undefined || results.some(isFromMemory);
    if (!pending.isEdit) return;
    for (const result of results.filter(({ state }) => state.kind !== 'waiting')) {
      this.runner.abandon(result);
      if (result.state.kind !== 'stale') {
        this.store.update(result, { state: { kind: 'stale', reason: 'The document is being edited.' } });
      }
    }
  }

  private noteSave({ uri }: TextDocument): void {
    const log = this.store.allOf(uri).at(0)?.log;
    if (log) void this.flush(log, true);
  }

  private noteClose({ uri, isClosed }: TextDocument): void {
    // A document is also "closed" when its language is set.
    for (const result of isClosed ? this.store.allOf(uri).filter(isFromMemory) : []) {
      if (result.log.path === undefined) {
        this.store.update(result, { state: { kind: 'stale', reason: 'The document has been closed.' } });
      } else {
        this.store.retag(result, { recipe: this.unsaved.get(result)?.before ?? result.tag.recipe });
        void this.runner.run(result);
      }
    }
  }
}

const isFromMemory = ({ outcome }: Result): boolean => outcome !== undefined && 'memory' in outcome.source;

function moved(lines: RangeSet, { range: { start, end }, text }: TextDocumentContentChangeEvent): RangeSet {
  const breaks = text.split('\n').length - 1;
  // An edit of whole lines leaves the line that follows them as it is. Any other rewrites that line too.
  const partial = start.character === 0 && end.character === 0 && (text === '' || text.endsWith('\n')) ? 0 : 1;
  const removed = end.line - start.line;
  return removed === breaks ? lines : afterEdit(lines, start.line + 1, removed + partial, breaks + partial);
}
