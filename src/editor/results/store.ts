import { EventEmitter, type Uri } from 'vscode';
import type { UnpackSpace } from '../../files/unpacked-copy';
import { keyOf, Log } from '../logs/log';
import { COLOURS, type Result, type Tag } from './result';

export type NewTag = Omit<Tag, 'colour'> & Partial<Pick<Tag, 'colour'>>;

/** All results, oldest first. Views listen to this, and never call each other. */
export class Store {
  private list: Result[] = [];
  private lastId = 0;
  private selected: Result | undefined;
  private activeKey: string | undefined;
  private readonly changed = new EventEmitter<void>();
  private readonly chosen = new EventEmitter<Result>();
  readonly onDidChange = this.changed.event;
  /** A result is to be brought to the user's attention. */
  readonly onDidPresent = this.chosen.event;

  constructor(private readonly space: UnpackSpace) {}

  get results(): readonly Result[] {
    return this.list;
  }

  get logs(): Log[] {
    return [...new Set(this.list.map(({ log }) => log))];
  }

  /** The selected result, else the newest for the active file, else the newest. */
  get current(): Result | undefined {
    return this.selected ?? this.list.findLast(({ log }) => log.key === this.activeKey) ?? this.list.at(-1);
  }

  get activeLog(): Log | undefined {
    return this.list.find(({ log }) => log.key === this.activeKey)?.log;
  }

  of(uri: Uri): Result[] {
    const key = keyOf(uri);
    return this.list.filter(({ log }) => log.key === key);
  }

  /** Its colour, unless it has one, is that least used in its log. */
  add(uri: Uri, tag: NewTag, id = this.lastId + 1): Result {
    const others = this.of(uri);
    const uses = (colour: string): number => others.filter((other) => other.tag.colour === colour).length;
    const colour = tag.colour ?? COLOURS.toSorted((a, b) => uses(a) - uses(b))[0];
    const result: Result = {
      id,
      log: others.at(0)?.log ?? new Log(uri, this.space),
      tag: { ...tag, colour },
      state: { kind: 'waiting' },
    };
    this.lastId = Math.max(this.lastId, id);
    this.list.push(result);
    this.changed.fire();
    return result;
  }

  update(result: Result, change: Partial<Pick<Result, 'state' | 'outcome'>>): void {
    Object.assign(result, change);
    this.changed.fire();
  }

  retag(result: Result, change: Partial<Tag>): void {
    Object.assign(result, { tag: { ...result.tag, ...change } });
    this.changed.fire();
  }

  remove(results: readonly Result[]): void {
    const { logs } = this;
    this.list = this.list.filter((result) => !results.includes(result));
    if (this.selected && results.includes(this.selected)) this.selected = undefined;
    this.changed.fire();
    for (const log of logs) if (!this.list.some((result) => result.log === log)) log.dispose();
  }

  select(result: Result): void {
    if (!this.list.includes(result) || result === this.selected) return;
    this.selected = result;
    this.changed.fire();
  }

  present(result: Result): void {
    this.select(result);
    this.chosen.fire(result);
  }

  /** To turn to another file that has results is to leave the selected one. */
  setActive(uri: Uri | undefined): void {
    const key = uri && keyOf(uri);
    if (key === this.activeKey) return;
    this.activeKey = key;
    if (this.activeLog && this.selected?.log !== this.activeLog) this.selected = undefined;
    this.changed.fire();
  }

  dispose(): void {
    for (const log of this.logs) log.dispose();
  }
}
