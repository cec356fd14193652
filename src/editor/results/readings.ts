import { ProgressLocation, window, type Disposable, type Uri } from 'vscode';
import { EVERY_LINE } from '../../criteria/criterion';
import { Fault } from '../../fault';
import { fieldNamesOf } from '../../scan/field-names';
import { BLOCK_BYTES, newPlan } from '../../scan/jobs';
import { LineReader } from '../../scan/line-reader';
import type { Pool } from '../../scan/pool';
import { scan, type Scan, type ScanOptions } from '../../scan/scan';
import { plain, showWarning } from '../messages';
import { searchFor } from '../settings';
import type { Log } from '../sources/log';
import type { Freshness } from './freshness';
import { caveatOf, type Outcome, type Result } from './result';
import type { Runner } from './runner';
import type { Store } from './store';

const KEEP_MS = 30_000;

/** Logs that are read with no search. Each has a result of all its lines, which the tree does not show. */
export class Readings {
  private readonly usedAt = new WeakMap<Result, number>();
  /** How many callers wait for a scan. It is stopped only when the last of them gives up. */
  private readonly waiting = new WeakMap<Result, number>();
  private readonly finer = new WeakMap<Scan, Scan>();
  private readonly holds = new Set<() => readonly Log[]>();
  private readonly timer = setInterval(() => this.prune(), KEEP_MS);

  constructor(
    private readonly store: Store,
    private readonly runner: Runner,
    private readonly freshness: Freshness,
    private readonly pool: Pool,
  ) {}

  /** It may not have been scanned yet. */
  of(uri: Uri): Result {
    const tag = { recipe: { kind: 'all' }, isReading: true, hidden: true, follow: uri.scheme === 'file' } as const;
    const result = this.store.readingOf(uri) ?? this.store.add(uri, tag);
    this.usedAt.set(result, Date.now());
    return result;
  }

  /** As soon as its scan has reached a line, or has ended. */
  async reaching(uri: Uri, line: number, signal?: AbortSignal): Promise<Result & { outcome: Outcome }> {
    const result = this.of(uri);
    const isWanting = result.state.kind !== 'done' && !this.runner.isRunning(result);
    if (isWanting) void this.runner.run(result);
    else if (result.state.kind !== 'scanning') await this.freshness.check(result);
    const hasReached = (): boolean => !this.runner.isRunning(result) || (result.outcome?.scan.totalLines ?? 0) >= line;
    if (!hasReached()) {
      this.waiting.set(result, (this.waiting.get(result) ?? 0) + 1);
      let listener: Disposable | undefined;
      await new Promise<void>((resolve) => {
        listener = this.store.onDidChange(() => void (hasReached() && resolve()));
        signal?.addEventListener('abort', () => resolve());
      });
      listener?.dispose();
      this.waiting.set(result, (this.waiting.get(result) ?? 1) - 1);
      if (signal?.aborted && this.waiting.get(result) === 0) this.runner.stop(result);
    }
    signal?.throwIfAborted();
    if (!result.outcome) throw new Fault(`${result.log.name}: ${caveatOf(result)?.reason}`);
    return result as Result & { outcome: Outcome };
  }

  /** A reader that knows the levels and times of each block. With `cells`, a small log is cut into about so many. */
  async summarised(uri: Uri, cells?: number): Promise<LineReader> {
    const { log } = this.of(uri);
    const [opened, search] = [await log.open(), searchFor(EVERY_LINE, uri)];
    const summarise = async (options: ScanOptions): Promise<Scan> =>
      window.withProgress({ location: ProgressLocation.Window, title: `Reading the times in ${plain(log.name)}` }, () =>
        scan(this.pool, opened.source, search, { ...opened, ...options, summarise: true }),
      );

    const known = log.summarised(search);
    let found = known?.version === opened.version ? known.scan : await summarise({ resume: known?.scan });
    if (found.incomplete && found.totalLines === 0) throw new Fault(`${log.name}: ${found.incomplete}`);
    if (found.incomplete) showWarning(`${log.name}: ${found.incomplete} Only the lines before that are known.`);
    log.remember(search, found, opened);
    const blockBytes = cells === undefined ? Infinity : Math.max(32, Math.floor(found.end / cells));
    if (blockBytes < BLOCK_BYTES / 8) {
      const coarse = found;
      found = this.finer.get(coarse) ?? (await summarise({ blockBytes }));
      this.finer.set(coarse, found);
    }
    return new LineReader(this.pool, opened.source, found, newPlan(search));
  }

  async fieldNames(uri: Uri): Promise<readonly string[]> {
    const opened = await this.of(uri).log.open();
    return fieldNamesOf(this.pool, { ...opened.source, copy: undefined }, searchFor(EVERY_LINE, uri), opened);
  }

  /** The readings of these logs stay. */
  keep(logs: () => readonly Log[]): void {
    this.holds.add(logs);
  }

  dispose(): void {
    clearInterval(this.timer);
  }

  private prune(): void {
    const held = new Set([...this.holds].flatMap((logs) => logs()));
    const isIdle = (result: Result): boolean =>
      Date.now() - (this.usedAt.get(result) ?? 0) > KEEP_MS && !held.has(result.log);
    const idle = this.store.all.filter((result) => result.tag.isReading && isIdle(result));
    if (idle.length > 0) this.store.remove(idle);
  }
}
