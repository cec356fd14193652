import type { Memento } from 'vscode';
import { fieldsOf, required } from '../../criteria/read-criterion';
import { Fault, messageOf } from '../../fault';

const VERSION = 1;

/** A stored list, with a version. One that cannot be read is reported, and never written over unless it is discarded. */
export class Slot<T> {
  readonly items: readonly T[] = [];
  /** Why what is stored cannot be read. */
  trouble: string | undefined;
  private written = '[]';

  constructor(
    private readonly memento: Pick<Memento, 'get' | 'update'>,
    private readonly key: string,
    read: (item: unknown) => T,
  ) {
    const stored = memento.get(key);
    if (stored === undefined) return;
    try {
      const fields = fieldsOf(stored, 'It');
      const version = required(fields, 'version', 'number');
      if (version > VERSION) throw new Fault('It was written by a newer version of Line Ranges.');
      if (version !== VERSION || !Array.isArray(fields.items)) throw new Fault('It is damaged.');
      this.items = fields.items.map(read);
      this.written = JSON.stringify(fields.items);
    } catch (error) {
      this.trouble = `The stored list of ${key} cannot be read, and is left untouched; new ${key} will not be kept. ${messageOf(error)}`;
    }
  }

  write(items: readonly unknown[]): void {
    const text = JSON.stringify(items);
    if (this.trouble !== undefined || text === this.written) return;
    this.written = text;
    void this.memento.update(this.key, { version: VERSION, items });
  }

  discard(): void {
    this.trouble = undefined;
    void this.memento.update(this.key, undefined);
  }
}
