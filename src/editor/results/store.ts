import { isDeepStrictEqual } from 'node:util';
import { EventEmitter, type Uri } from 'vscode';
import { Fault } from '../../fault';
import type { Bundles } from '../sources/bundles';
import { expand } from '../sources/expand';
import { Log } from '../sources/log';
import { keyOf } from '../sources/uris';
import { COLOURS, type Focus, type Result, type Tag } from './result';

export type NewTag = Omit<Tag, 'colour'> & Partial<Pick<Tag, 'colour'>>;

const hasRow = ({ tag }: Result): boolean => !tag.isReading;

/** All results, oldest first. Views listen to this, and never call each other. */
export class Store {
  private list: Result[] = [];
  private readonly byLog = new Map<string, readonly Result[]>();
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

  constructor(private readonly bundles: Bundles) {}

  /** With those that only serve to read a log. */
  get all(): readonly Result[] {
    return this.list;
  }

  get results(): readonly Result[] {
    return this.list.filter(hasRow);
  }

  get logs(): Log[] {
    return [...this.byLog.values()].filter((own) => own.some(hasRow)).map(([{ log }]) => log);
  }

  /** The selected result, else the newest for the active file, else the newest. */
  get current(): Result | undefined {
    return this.selected ?? this.byLog.get(this.activeKey ?? '')?.findLast(hasRow) ?? this.list.findLast(hasRow);
  }

  get activeLog(): Log | undefined {
    return this.byLog.get(this.activeKey ?? '')?.find(hasRow)?.log;
  }

  of(uri: Uri): readonly Result[] {
    return this.allOf(uri).filter(hasRow);
  }

  allOf(uri: Uri): readonly Result[] {
    return this.byLog.get(keyOf(uri)) ?? [];
  }

  readingOf(uri: Uri): Result | undefined {
    return this.allOf(uri).find(({ tag }) => tag.isReading);
  }

  logAt(uri: Uri): Log | undefined {
    return this.allOf(uri).at(0)?.log;
  }

  /** Calls back with each log that a file, a folder or a bundle stands for. They need not have results. */
  async withLogs(uri: Uri, use: (log: Log) => Promise<void>): Promise<void> {
    const { logs, faults } = await expand(this.bundles, [uri], { skipsBinaries: true });
    if (faults.length > 0) throw new Fault(faults[0]);
    for (const each of logs) {
      const log = Object.assign(new Log(each, this.bundles), { encoding: this.logAt(each)?.encoding });
      await use(log).finally(() => log.dispose());
    }
  }

  has(result: Result): boolean {
    return this.byLog.get(result.log.key)?.includes(result) ?? false;
  }

  /** Its colour, unless it has one, is that least used in its log. */
  add(uri: Uri, tag: NewTag, id = this.lastId + 1): Result {
    const others = this.allOf(uri);
    const uses = (colour: string): number =>
      others.filter((other) => hasRow(other) && other.tag.colour === colour).length;
    const colour = tag.colour ?? COLOURS.toSorted((a, b) => uses(a) - uses(b))[0];
    const result: Result = {
      id,
      log: others.at(0)?.log ?? new Log(uri, this.bundles),
      tag: { ...tag, colour },
      state: { kind: 'waiting' },
    };
    this.lastId = Math.max(this.lastId, id);
    this.list.push(result);
    this.byLog.set(result.log.key, [...others, result]);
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
    for (const log of new Set(results.map((result) => result.log))) {
      const rest = this.allOf(log.uri).filter((result) => !gone.has(result));
      if (rest.length > 0) this.byLog.set(log.key, rest);
      else if (this.byLog.delete(log.key)) log.dispose();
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
    for (const [{ log }] of this.byLog.values()) log.dispose();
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
