// How a new result begins, whichever command asked for it.
import type { Uri } from 'vscode';
import { isSingle, type Target } from '../sources/expand';
import { faultOf, rangesOf, type Result } from './result';
import type { NewTag, Store } from './store';

/** Adds a result and scans for it. If there is no answer at all, it throws, and leaves no row behind. */
export async function startOne(store: Store, uri: Uri, tag: NewTag, manner: StartManner = {}): Promise<Result> {
  await store.ownerAt(uri)?.edits.flush();
  const [{ result, isNew }] = await scanAll(store, [[uri, tag]], manner);
  if (result.state.kind === 'failed') {
    if (isNew) store.remove([result]);
    throw faultOf(result);
  }
  return result;
}

/**
 * Each failure stays in its row, and does not stop the rest. A file that was only found in a folder or a bundle gets
 * no row if it has no match, or cannot answer the criterion.
 */
export async function startMany(
  store: Store,
  target: Target,
  tags: readonly NewTag[],
  manner: StartManner = {},
): Promise<Started> {
  const started = await scanAll(
    store,
    target.logs.flatMap((uri) => tags.map((tag) => [uri, tag] as const)),
    manner,
  );
  const found = started.filter(({ result }) => target.found.has(result.log.key));
  const skipped = found.filter(({ result: { state } }) => state.kind === 'failed' && state.fault === 'unanswerable');
  const empty = found.filter(({ result }) => result.state.kind === 'done' && rangesOf(result).lineCount === 0);
  const unwanted = new Set([...skipped, ...empty]);
  store.remove([...unwanted].filter(({ isNew }) => isNew).map(({ result }) => result));
  const results = started.filter((each) => !unwanted.has(each)).map(({ result }) => result);
  if (skipped.length === started.length) {
    throw faultOf(skipped[0].result);
  }
  if (results.length > 0 && !manner.isQuiet && unwanted.has(started[0])) store.present(results[0]);
  return {
    results,
    skipped: skipped.map(({ result }) => result.log.name),
    totalLines: started.reduce((sum, { result }) => sum + (result.outcome?.scan.totalLines ?? 0), 0),
  };
}

/** `startOne` or `startMany`, as the target needs. */
export async function start(store: Store, target: Target, tag: NewTag, manner: StartManner = {}): Promise<Started> {
  if (!isSingle(target)) return startMany(store, target, [tag], manner);
  const result = await startOne(store, target.logs[0], tag, manner);
  return { results: [result], skipped: [], totalLines: result.outcome?.scan.totalLines ?? 0 };
}

async function scanAll(
  store: Store,
  wanted: readonly (readonly [Uri, NewTag])[],
  { isQuiet, signal, onNew, isOwn }: StartManner,
): Promise<Added[]> {
  const added = wanted.map(([uri, tag]) =>
    isOwn ? { result: store.add(uri, tag), isNew: true } : resultFor(store, uri, tag),
  );
  const stop = (): void => added.forEach(({ result }) => result.owner.stop(result));
  const scanned = Promise.all(added.map(({ result }) => result.owner.scan(result)));
  onNew?.(added.filter(({ isNew }) => isNew).map(({ result }) => result));
  if (isQuiet) store.select(added[0].result);
  else store.present(added[0].result);
  if (signal?.aborted) stop();
  signal?.addEventListener('abort', stop);
  await scanned;
  signal?.removeEventListener('abort', stop);
  return added;
}

/** The same search on the same log is run again, and not added twice. */
function resultFor(store: Store, uri: Uri, tag: NewTag): Added {
  const identityOf = ({ recipe, set }: NewTag): string | false =>
    !recipe.removed &&
    (recipe.kind === 'search'
      ? !recipe.within && JSON.stringify(recipe.criterion)
      : recipe.kind === 'all'
        ? `all ${set}`
        : recipe.kind === 'new' && `${recipe.good} ${set}`);
  const same = store.of(uri).find((result) => identityOf(tag) && identityOf(result.tag) === identityOf(tag));
  if (!same) return { result: store.add(uri, tag), isNew: true };
  const { name = same.tag.name, colour = same.tag.colour, follow = same.tag.follow, byKind = same.tag.byKind } = tag;
  store.retag(same, { name, colour, follow, byKind, hidden: false });
  return { result: same, isNew: false };
}

interface Added {
  readonly result: Result;
  readonly isNew: boolean;
}

export interface StartManner {
  /** The view is not brought forward. */
  readonly isQuiet?: boolean;
  /** It shares no result with an earlier search, so nobody else restarts or stops it. */
  readonly isOwn?: boolean;
  readonly signal?: AbortSignal;
  readonly onNew?: (results: readonly Result[]) => void;
}

export interface Started {
  readonly results: readonly Result[];
  /** The names of the files that cannot answer the criterion. */
  readonly skipped: readonly string[];
  readonly totalLines: number;
}
