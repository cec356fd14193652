import type { Memento } from 'vscode';
import { fieldsOf, required } from '../../criteria/read-criterion';
import { Fault, messageOf } from '../../fault';

/** A stored list, with a version. One that cannot be read is reported, and never written over unless it is discarded. */
export class Slot<T> {
  /** Why what is stored cannot be read. */
  trouble: string | undefined;
  private stored = '[]';

  constructor(
    private readonly memento: Pick<Memento, 'get' | 'update'>,
    private readonly key: string,
    private readonly readItem: (item: unknown) => T,
    /** `readItem` reads this version and all before it. */
    private readonly version = 1,
  ) {}

  /** What is stored now. Another window may have written it. */
  read(): readonly T[] {
    const stored = this.memento.get(this.key) ?? { version: 1, items: [] };
    try {
      const fields = fieldsOf(stored, 'It');
      const version = required(fields, 'version', 'number');
      if (version > this.version) throw new Fault('It was written by a newer version of Line Ranges.');
      if (!Number.isInteger(version) || version < 1 || !Array.isArray(fields.items)) throw new Fault('It is damaged.');
      this.stored = JSON.stringify(fields.items);
      return fields.items.map(this.readItem);
    } catch (error) {
      this.trouble = `The stored list of ${this.key} cannot be read, and is left untouched; new ${this.key} will not be kept. ${messageOf(error)}`;
      return [];
    }
  }

  /** Only after a `read`. */
  write(items: readonly unknown[]): void {
    const text = JSON.stringify(items);
    if (this.trouble !== undefined || text === this.stored) return;
    this.stored = text;
    void this.memento.update(this.key, { version: this.version, items });
  }

  discard(): void {
    this.trouble = undefined;
    void this.memento.update(this.key, undefined);
  }
}
