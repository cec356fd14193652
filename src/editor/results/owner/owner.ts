import { ProgressLocation, window, type Disposable, type TextDocument } from 'vscode';
import { EVERY_LINE } from '../../../criteria/criterion';
import { Fault } from '../../../fault';
import { FOLLOW_MS } from '../../../files/change';
import { fieldNamesOf } from '../../../scan/field-names';
import { BLOCK_BYTES, newPlan } from '../../../scan/jobs';
import { LineReader } from '../../../scan/line-reader';
import { scan, type Scan, type ScanOptions } from '../../../scan/scan';
import { noteTrouble } from '../../journal';
import { plain, showWarning } from '../../messages';
import { searchFor } from '../../settings';
import type { Log } from '../../sources/log';
import type { Recipe } from '../recipe';
import { faultOf, type Outcome, type Result } from '../result';
import { lookAtDisk } from './disk';
import { Edits } from './edits';
import { Scans, type Manner, type Shared } from './scans';

const IDLE_MS = 1000;

/**
 * One log and all that is held for it: its results, their scans, and the watch on its file and its document. Whatever
 * happens to the log comes here. To dispose of it is to free all of that.
 */
export class Owner {
  results: readonly Result[] = [];
  /** When its `wholeLog` was last asked for. */
  usedAt = Date.now();
  readonly edits: Edits;
  private readonly scans: Scans;
  private timer: NodeJS.Timeout | undefined;
  /** How many callers wait for the scan of the whole log. It is stopped only when the last of them gives up. */
  private waiting = 0;
  private shownEncoding: string | undefined;
  private finer: { readonly coarse: Scan; readonly blockBytes: number; readonly scan: Scan } | undefined;

  constructor(
    readonly log: Log,
    private readonly shared: Shared,
  ) {
    this.scans = new Scans(shared);
    this.edits = new Edits(this, this.scans, shared);
    this.shownEncoding = log.document?.encoding;
    this.watchDisk();
  }

  /** Never fails: how it went is in the result's state. */
  scan(result: Result, manner?: Manner): Promise<void> {
    return this.scans.run(result, manner);
  }

  /** Scans a restored result, now that it is needed. */
  wake(result: Result): Promise<void> {
    return result.state.kind === 'waiting' ? this.scans.run(result) : this.scans.settled(result);
  }

  /** What was found so far stays, as incomplete. */
  stop(result: Result): void {
    this.scans.stop(result);
  }

  /** For a change to the lines given by hand, which needs no new scan. */
  rework(result: Result, recipe: Recipe): void {
    this.scans.rework(result, recipe);
  }

  drop(result: Result): void {
    this.scans.abandon(result);
    this.results = this.results.filter((other) => other !== result);
  }

  /** Before numbers leave the editor, their state has to be true of the log as it is now. A long scan is not waited for. */
  async check(result: Result): Promise<void> {
    await this.edits.flush();
    if (result.state.kind !== 'scanning') await this.wake(result);
    await lookAtDisk(result, this.scans, this.shared);
  }

  async outcomeOf(result: Result): Promise<Outcome> {
    await this.check(result);
    if (!result.outcome) throw faultOf(result);
    return result.outcome;
  }

  /** For when the same bytes are to be read in another way. */
  rescan(results = this.results): void {
    for (const result of results) if (result.state.kind !== 'waiting') void this.scans.run(result);
  }

  /** As after "Reopen with Encoding". */
  noteEncoding({ encoding }: TextDocument): void {
    const before = this.shownEncoding;
    if (before === encoding) return;
    this.shownEncoding = encoding;
    if (before !== undefined) {
      // This choice is newer than one made with "Scan with Encoding…".
      this.log.encoding = undefined;
      return this.rescan();
    }
    const differs = ({ outcome }: Result): boolean =>
      outcome?.scan.isPacked === false && outcome.scan.encoding.name !== encoding.replace(/bom$/, '');
    if (!this.log.encoding) this.rescan(this.results.filter(differs));
  }

  noteClose(document: TextDocument): void {
    // A document is also "closed" when its language is set.
    if (!document.isClosed) return;
    this.shownEncoding = undefined;
    this.edits.noteClose();
  }

  /** The result of all its lines, which the tree does not show, as soon as its scan has reached a line or has ended. */
  async reaching(line: number, signal?: AbortSignal): Promise<Result & { outcome: Outcome }> {
    const { scans } = this;
    const result = this.wholeLog as Result;
    if (result.state.kind !== 'done' && !scans.isRunning(result)) void scans.run(result);
    else if (result.state.kind !== 'scanning') await this.check(result);
    const hasReached = (): boolean => !scans.isRunning(result) || (result.outcome?.scan.totalLines ?? 0) >= line;
    if (!hasReached()) {
      let listener: Disposable | undefined;
      this.waiting++;
      await new Promise<void>((resolve) => {
        listener = this.shared.onDidChange(() => void (hasReached() && resolve()));
        signal?.addEventListener('abort', () => resolve());
      });
      listener?.dispose();
      if (--this.waiting === 0 && signal?.aborted) scans.stop(result);
    }
    signal?.throwIfAborted();
    if (!result.outcome) throw faultOf(result);
    return result as Result & { outcome: Outcome };
  }

  get wholeLog(): Result | undefined {
    return this.results.find(({ tag }) => tag.isReading);
  }

  /** A reader that knows the levels and times of each block. With `cells`, a small log is cut into about so many. */
  async summarised(cells = 0): Promise<LineReader> {
    const { log, shared, finer } = this;
    const [opened, search] = [await log.open(), searchFor(EVERY_LINE, log.uri)];
    const summarise = async (options: ScanOptions): Promise<Scan> =>
      window.withProgress({ location: ProgressLocation.Window, title: `Reading the times in ${plain(log.name)}` }, () =>
        scan(shared.pool, opened.source, search, { ...opened, ...options, summarise: true }),
      );

    const known = log.summarised(search);
    let found = known?.version === opened.version ? known.scan : await summarise({ resume: known?.scan });
    if (found.incomplete && found.totalLines === 0) throw new Fault(`${log.name}: ${found.incomplete}`);
    if (found.incomplete) showWarning(`${log.name}: ${found.incomplete} Only the lines before that are known.`);
    log.remember(search, found, opened);
    // A log that grows is cut anew only when it has doubled.
    const blockBytes = Math.max(32, 2 ** Math.floor(Math.log2(found.end / cells)));
    if (blockBytes < BLOCK_BYTES / 8) {
      const resume = known && finer?.blockBytes === blockBytes ? finer.scan : undefined;
      this.finer = {
        coarse: found,
        blockBytes,
        scan: finer?.coarse === found ? finer.scan : await summarise({ blockBytes, resume }),
      };
      found = this.finer.scan;
    }
    return new LineReader(shared.pool, opened.source, found, newPlan(search));
  }

  async fieldNames(): Promise<readonly string[]> {
    const opened = await this.log.open();
    return fieldNamesOf(
      this.shared.pool,
      { ...opened.source, copy: undefined },
      searchFor(EVERY_LINE, this.log.uri),
      opened,
    );
  }

  dispose(): void {
    for (const result of this.results) this.drop(result);
    clearTimeout(this.timer);
    this.edits.dispose();
    this.log.dispose();
  }

  /** A result whose file has changed is marked stale, or follows it. */
  private watchDisk(): void {
    const looking = new Set<Result>();
    const look = (): void => {
      for (const result of this.results.filter((each) => !looking.has(each))) {
        looking.add(result);
        void lookAtDisk(result, this.scans, this.shared)
          .catch(noteTrouble)
          .finally(() => looking.delete(result));
      }
      this.timer = setTimeout(look, this.results.some(({ tag }) => tag.follow) ? FOLLOW_MS : IDLE_MS);
    };
    this.timer = setTimeout(look, FOLLOW_MS);
  }
}
