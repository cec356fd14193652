import type { TextDocumentChangeEvent, TextDocumentContentChangeEvent } from 'vscode';
import { afterEdit } from '../../../ranges/algebra';
import type { RangeSet } from '../../../ranges/range-set';
import type { Log } from '../../sources/log';
import { withLinesMoved, type Recipe } from '../recipe';
import type { Result } from '../result';
import type { Scans, Shared } from './scans';

const PAUSE_MS = 300;

interface Pending {
  readonly edits: TextDocumentContentChangeEvent[];
  readonly timer: NodeJS.Timeout;
  /** A document also changes when it is loaded again from disk, which is for the disk watcher to judge. */
  isEdit: boolean;
}

/** Scans a document again shortly after it is edited, and moves the lines given by hand along with their text. */
export class Edits {
  private pending: Pending | undefined;
  /** For when unsaved edits are undone or thrown away: the recipe before them, and what they made of it. */
  private readonly unsaved = new WeakMap<Result, { readonly before: Recipe; readonly after: Recipe }>();

  constructor(
    private readonly owner: { readonly log: Log; readonly results: readonly Result[] },
    private readonly scans: Scans,
    private readonly shared: Shared,
  ) {}

  /** Takes in the edits so far, without waiting for a pause. */
  async flush(saved = false): Promise<void> {
    const [{ log, results }, { pending }] = [this.owner, this];
    this.dispose();
    if (!pending?.isEdit && !saved) return;

    const isReverted = !saved && log.path !== undefined && !log.document?.isDirty;
    const runs = results.map(async (result) => {
      const { recipe } = result.tag;
      const earlier = this.unsaved.get(result);
      const before = earlier?.after === recipe ? earlier.before : undefined;
      const after =
        (isReverted && before) || withLinesMoved(recipe, (lines) => (pending?.edits ?? []).reduce(moved, lines));
      if (saved || isReverted || (earlier && !before)) this.unsaved.delete(result);
      else this.unsaved.set(result, { before: before ?? recipe, after });
      this.shared.retag(result, { recipe: after });
      if (result.state.kind !== 'waiting') await this.scans.run(result, 'quiet');
    });
    await Promise.all(runs);
  }

  noteChange({ document, contentChanges }: TextDocumentChangeEvent): void {
    const { log, results } = this.owner;
    // The first edit of a saved document comes before the news that it is dirty, which has no changes.
    if (contentChanges.length === 0 && !this.pending) return;
    // The pause is not drawn out by further edits: an output channel may never rest.
    const pending = (this.pending ??= {
      edits: [],
      isEdit: false,
      timer: setTimeout(() => void this.flush(), PAUSE_MS),
    });
    pending.edits.push(...contentChanges);
    pending.isEdit ||= document.isDirty || log.path === undefined || results.some(isFromMemory);
    if (!pending.isEdit) return;
    for (const result of results.filter(({ state }) => state.kind !== 'waiting')) {
      this.scans.abandon(result);
      if (result.state.kind !== 'stale') {
        this.shared.update(result, { state: { kind: 'stale', reason: 'The document is being edited.' } });
      }
    }
  }

  noteClose(): void {
    for (const result of this.owner.results.filter(isFromMemory)) {
      if (result.log.path === undefined) {
        this.shared.update(result, { state: { kind: 'stale', reason: 'The document has been closed.' } });
      } else {
        this.shared.retag(result, { recipe: this.unsaved.get(result)?.before ?? result.tag.recipe });
        void this.scans.run(result);
      }
    }
  }

  dispose(): void {
    clearTimeout(this.pending?.timer);
    this.pending = undefined;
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
