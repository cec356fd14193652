import { isDeepStrictEqual } from 'node:util';
import pLimit from 'p-limit';
import { Disposable, EventEmitter, workspace, type Uri } from 'vscode';
import { Fault } from '../../fault';
import type { Pool } from '../../scan/pool';
import type { Bundles } from '../sources/bundles';
import { expand } from '../sources/expand';
import { Log } from '../sources/log';
import { keyOf } from '../sources/uris';
import { onDidChangeZone } from '../time/zones';
import { Owner } from './owner/owner';
import type { Shared } from './owner/scans';
import { COLOURS, type Focus, type Result, type Tag } from './result';

export type NewTag = Omit<Tag, 'colour'> & Partial<Pick<Tag, 'colour'>>;

/** Each scan uses every worker, so more at once would only hold more files open. */
const MOST_SCANS = 4;
/** A log that is only being read is let go when it has been out of sight for so long. */
const KEEP_MS = 30_000;
/** The settings that change what the same bytes say. */
const TEXT_SETTINGS = [
  ...['files.encoding', 'files.autoGuessEncoding', 'files.candidateGuessEncodings'],
  ...['lineRanges.dateOrder', 'lineRanges.layouts', 'lineRanges.skipAnsiEscapes'],
];

const hasRow = ({ tag }: Result): boolean => !tag.isReading;

/** The owner of each log, and all their results, oldest first. Views listen to this, and never call each other. */
export class Store {
  private list: Result[] = [];
  private readonly owners = new Map<string, Owner>();
  private readonly holds = new Set<() => readonly Log[]>();
  private readonly timer = setInterval(() => this.prune(), KEEP_MS);
  private readonly shared: Shared;
  private readonly listeners: Disposable;
  private isChangeDue = false;
  private lastId = 0;
  private selected: Result | undefined;
  private activeKey: string | undefined;
  private readonly changed = new EventEmitter<void>();
  private readonly chosen = new EventEmitter<Result>();
  /** Changes that are made in one go are told of once, just afterwards. */
  readonly onDidChange = this.changed.event;
  /** A result is to be brought to the user's attention. */
  readonly onDidPresent = this.chosen.event;

  constructor(
    private readonly bundles: Bundles,
    pool: Pool,
  ) {
    const [update, retag, withLogs] = [this.update.bind(this), this.retag.bind(this), this.withLogs.bind(this)];
    this.shared = { pool, inTurn: pLimit(MOST_SCANS), onDidChange: this.onDidChange, update, retag, withLogs };
    this.listeners = Disposable.from(
      workspace.onDidOpenTextDocument((document) => this.ownerAt(document.uri)?.noteEncoding(document)),
      workspace.onDidChangeTextDocument((event) => {
        this.ownerAt(event.document.uri)?.edits.noteChange(event);
        this.ownerAt(event.document.uri)?.noteEncoding(event.document);
      }),
      workspace.onDidSaveTextDocument(({ uri }) => this.ownerAt(uri)?.edits.flush(true)),
      workspace.onDidCloseTextDocument((document) => this.ownerAt(document.uri)?.noteClose(document)),
      workspace.onDidChangeConfiguration((event) => {
        if (TEXT_SETTINGS.some((name) => event.affectsConfiguration(name))) {
          this.owners.forEach((owner) => owner.rescan());
        }
      }),
      onDidChangeZone((uri) => this.ownerAt(uri)?.rescan()),
    );
  }

  /** With those that only serve to read a log. */
  get all(): readonly Result[] {
    return this.list;
  }

  get results(): readonly Result[] {
    return this.list.filter(hasRow);
  }

  get logs(): Log[] {
    return [...this.owners.values()].filter(({ results }) => results.some(hasRow)).map(({ log }) => log);
  }

  /** The selected result, else the newest for the active file, else the newest. */
  get current(): Result | undefined {
    return (
      this.selected ?? this.owners.get(this.activeKey ?? '')?.results.findLast(hasRow) ?? this.list.findLast(hasRow)
    );
  }

  get activeLog(): Log | undefined {
    return this.owners.get(this.activeKey ?? '')?.results.find(hasRow)?.log;
  }

  of(uri: Uri): readonly Result[] {
    return this.allOf(uri).filter(hasRow);
  }

  allOf(uri: Uri): readonly Result[] {
    return this.ownerAt(uri)?.results ?? [];
  }

  ownerAt(uri: Uri): Owner | undefined {
    return this.owners.get(keyOf(uri));
  }

  /** The owner of a log that is to be read, with or without a search. It has a `wholeLog`, which may not have been scanned yet. */
  opened(uri: Uri): Owner {
    const tag = { recipe: { kind: 'all' }, isReading: true, hidden: true, follow: uri.scheme === 'file' } as const;
    const { owner } = this.ownerAt(uri)?.wholeLog ?? this.add(uri, tag);
    owner.usedAt = Date.now();
    return owner;
  }

  /** These logs stay open. */
  keep(logs: () => readonly Log[]): void {
    this.holds.add(logs);
  }

  logAt(uri: Uri): Log | undefined {
    return this.ownerAt(uri)?.log;
  }

  /** Calls back with each log that a file, a folder or a bundle stands for. They need not have results. */
  private async withLogs(uri: Uri, use: (log: Log) => Promise<void>): Promise<void> {
    const { logs, faults } = await expand(this.bundles, [uri], { skipsBinaries: true });
    if (faults.length > 0) throw new Fault(faults[0]);
    for (const each of logs) {
      const log = Object.assign(new Log(each, this.bundles), { encoding: this.logAt(each)?.encoding });
      await use(log).finally(() => log.dispose());
    }
  }

  has(result: Result): boolean {
    return result.owner.results.includes(result);
  }

  /** Its colour, unless it has one, is that least used in its log. */
  add(uri: Uri, tag: NewTag, id = this.lastId + 1): Result {
    const others = this.allOf(uri);
    const uses = (colour: string): number =>
      others.filter((other) => hasRow(other) && other.tag.colour === colour).length;
    const colour = tag.colour ?? COLOURS.toSorted((a, b) => uses(a) - uses(b))[0];
    const owner = this.ownerAt(uri) ?? new Owner(new Log(uri, this.bundles), this.shared);
    const result: Result = {
      id,
      owner,
      log: owner.log,
      tag: { ...tag, colour },
      state: { kind: 'waiting' },
    };
    this.lastId = Math.max(this.lastId, id);
    this.list.push(result);
    owner.results = [...others, result];
    this.owners.set(owner.log.key, owner);
    this.tellSoon();
    return result;
  }

  update(result: Result, change: Partial<Pick<Result, 'state' | 'outcome'>>): void {
    Object.assign(result, change);
    this.tellSoon();
  }

  retag(result: Result, change: Partial<Tag>): void {
    Object.assign(result, { tag: { ...result.tag, ...change } });
    this.tellSoon();
  }

  remove(results: readonly Result[]): void {
    const gone = new Set(results);
    this.list = this.list.filter((result) => !gone.has(result));
    if (this.selected && gone.has(this.selected)) this.selected = undefined;
    for (const result of results.filter((each) => this.has(each))) {
      const { owner } = result;
      owner.drop(result);
      if (owner.results.length === 0 && this.owners.delete(owner.log.key)) owner.dispose();
    }
    this.bundles.keepOnly(() => this.list.flatMap(({ log }) => log.path ?? []));
    this.tellSoon();
  }

  select(result: Result, focus?: Focus): void {
    if (!this.has(result) || (result === this.selected && isDeepStrictEqual(focus, result.focus))) return;
    Object.assign(result, { focus });
    this.selected = result;
    this.tellSoon();
  }

  present(result: Result): void {
    this.select(result);
    this.tellNow();
    this.chosen.fire(result);
  }

  /** To turn to another file that has results is to leave the selected one. */
  setActive(uri: Uri | undefined): void {
    const key = uri && keyOf(uri);
    if (key === this.activeKey) return;
    this.activeKey = key;
    if (this.activeLog && this.selected?.log !== this.activeLog) this.selected = undefined;
    this.tellSoon();
  }

  dispose(): void {
    clearInterval(this.timer);
    Disposable.from(this.listeners, ...this.owners.values()).dispose();
  }

  private prune(): void {
    const held = new Set([...this.holds].flatMap((logs) => logs()));
    const idle = [...this.owners.values()].filter(({ usedAt, log }) => Date.now() - usedAt > KEEP_MS && !held.has(log));
    const unread = idle.flatMap(({ wholeLog }) => wholeLog ?? []);
    if (unread.length > 0) this.remove(unread);
  }

  private tellSoon(): void {
    if (!this.isChangeDue) queueMicrotask(() => this.tellNow());
    this.isChangeDue = true;
  }

  private tellNow(): void {
    if (!this.isChangeDue) return;
    this.isChangeDue = false;
    this.changed.fire();
  }
}
