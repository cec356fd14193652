// The header programs of one log, in the kernel's memory.
import { Accepts, FormField, HourField, Op, ProgramLimit, StepField } from '../../kernel/assembly/codes';
import { membersKernel } from '../fields/members';
import { TELLING_KEYS } from '../formats/structured';
import { readTimestamp, type Timestamp } from '../time/timestamp';
import type { Program, Step } from './compile';
import { RecordRun, type Hours } from './record-run';
import { formKeyOf, formOf } from './stamp-form';
import { wordsKernel } from './words';

/** A step that has this many rivals gets no more, since they are tried one by one. */
const MOST_CHOICES = 128;
const KEY_NAME_BYTES = 32;

interface Node {
  readonly address: number;
  readonly next: Map<string, Node>;
}

/** The kernel has room for the trees of all logs of a thread. When that is used up, they all start anew. */
class Room implements Hours {
  readonly kernel = (membersKernel(), wordsKernel());
  readonly forms = new Map<string, number | undefined>();
  readonly times = new Array<Timestamp | undefined>(ProgramLimit.hours).fill(undefined);
  readonly clocks = new Float64Array(ProgramLimit.hours);
  /** For each telling key, how it opens a detail, with the length of that before it. */
  readonly keyNames = this.kernel.run.PROGRAMS.value;
  private top = this.keyNames + 256 * KEY_NAME_BYTES;

  constructor() {
    const { bytes, run } = this.kernel;
    bytes.fill(0, run.HOURS.value, run.HOURS.value + ProgramLimit.hours * HourField.size);
    TELLING_KEYS.forEach((key, i) => {
      const at = this.keyNames + (i + 1) * KEY_NAME_BYTES;
      bytes[at] = bytes.write(`\n${key}=`, at + 1, KEY_NAME_BYTES - 1);
    });
  }

  /** A single program fits in what is left over. */
  get isFull(): boolean {
    return this.top > this.keyNames + ProgramLimit.bytes * 0.75;
  }

  store(bytes: Uint8Array): number {
    const address = this.top;
    this.kernel.bytes.set(bytes, address);
    this.top += Math.ceil(bytes.length / 16) * 16;
    return address;
  }

  formOf(stamp: string): number | undefined {
    const key = formKeyOf(stamp);
    if (!this.forms.get(key)) {
      const form = formOf(stamp);
      this.forms.set(key, form && this.store(form));
    }
    return this.forms.get(key);
  }
}

let latest: Room | undefined;

export class ProgramTree {
  /** Of the line that fitted last. */
  time: Timestamp | undefined = undefined;
  clock = 0;
  private room = (latest ??= new Room());
  private programs: Program[] = [];
  private roots = new Map<string, Node>();
  private first = 0;
  private readonly kernel = this.room.kernel;
  private readonly head = this.kernel.run.HEAD.value;
  private readonly newHour = this.kernel.run.NEW_HOUR.value;

  /** The program that fits the line between two addresses. */
  run(start: number, end: number): Program | undefined {
    const { kernel, head } = this;
    if (this.room !== latest) return undefined;
    let index = kernel.run.runPrograms(this.first, start, end);
    for (let count = 0; index < 0 && count < 4 && this.learnHour(); count++) {
      index = kernel.run.runPrograms(this.first, start, end);
    }
    if (index < 0) return undefined;
    const hour = kernel.words[head >> 2] | 0;
    this.time = hour < 0 ? undefined : this.room.times[hour];
    this.clock = hour < 0 ? 0 : this.room.clocks[hour] + kernel.data.getFloat64(head + 16, true);
    return this.programs[index];
  }

  /** Reads lines for as long as each is a whole record. With `seeds`, the address of one for each level, it finds their shapes too. */
  runRecords(block: number, starts: number, lineCount: number, seeds: number): RecordRun {
    const { kernel, room } = this;
    const most = Math.min(lineCount, ProgramLimit.lines);
    const length = kernel.run.runRecords(this.first, block, starts, most, room.keyNames, seeds);
    return new RecordRun(kernel, length, this.programs, room);
  }

  /** Of the line that fitted last, without its wrappers and its header. */
  rest(): string {
    const { kernel, head } = this;
    return kernel.text(kernel.words[(head >> 2) + 1], kernel.words[(head >> 2) + 2]);
  }

  /** Returns whether the kernel now has the message of the line that fitted last. */
  giveMessage(): boolean {
    return Boolean(this.kernel.run.giveMessage(this.room.keyNames));
  }

  /** Returns whether the program is a new one. */
  add(program: Program): boolean {
    if (latest?.isFull) latest = new Room();
    if (latest && this.room !== latest) {
      [this.room, this.programs, this.roots, this.first] = [latest, [], new Map<string, Node>(), 0];
    }
    const steps = program.steps.flatMap((step) => this.encoded(step));
    if (steps.length >= Number(ProgramLimit.steps) || steps.some((step) => step.length === 0)) return false;
    const { head, tail, details } = program;
    const accepts =
      ((head.level ?? -1) + 1) | (head.role === 'starts' ? Accepts.starts : 0) | (details ? 0 : Accepts.reader);
    steps.push([Op.accept, 0, 0, this.programs.length, tail, accepts, ...(details ?? []), 0]);

    const { words } = this.kernel;
    let parent: Node | undefined;
    for (const step of steps) {
      const choices = parent?.next ?? this.roots;
      const key = step[0] === Number(Op.accept) ? 'accept' : step.join();
      let node = choices.get(key);
      if (node && key === 'accept') return false;
      if (!node) {
        if (choices.size === MOST_CHOICES) return false;
        // What is common is met first, and so is tried first.
        const rival = [...choices.values()].at(-1);
        node = { address: this.room.store(new Uint8Array(Int32Array.from(step).buffer)), next: new Map() };
        choices.set(key, node);
        if (rival) words[rival.address / 4 + StepField.other] = node.address;
        else if (parent) words[parent.address / 4 + StepField.next] = node.address;
        else this.first = node.address;
      }
      parent = node;
    }
    this.programs.push(program);
    return true;
  }

  /** As `StepField` says. One that the kernel cannot run is empty. */
  private encoded({ op, a = 0, b = 0, text = '' }: Step): number[][] {
    if (op === Op.stamp) {
      const form = this.room.formOf(text);
      return [form === undefined ? [] : [op, 0, 0, form, b]];
    }
    if (op !== Op.bytes) return [[op, 0, 0, a, b]];
    const bytes = Buffer.from(text);
    return Array.from({ length: Math.ceil(bytes.length / 16) }, (_, i) => {
      const piece = new Uint8Array(16);
      return [op, 0, 0, bytes.copy(piece, 0, i * 16, i * 16 + 16), 0, ...new Int32Array(piece.buffer)];
    });
  }

  /** The general reader says whether the hour that the kernel has just met exists, and what its date is. */
  private learnHour(): boolean {
    const { kernel, newHour, room } = this;
    const [at, slot] = kernel.words.subarray(newHour / 4, newHour / 4 + 2);
    const form = kernel.words[(newHour + 16 + HourField.form) / 4];
    const text = at === 0 ? '' : kernel.text(at, at + kernel.words[(form + FormField.length) / 4]);
    const time = at === 0 ? undefined : readTimestamp(text);
    if (time?.text !== text) return false;
    kernel.bytes.copyWithin(
      kernel.run.HOURS.value + slot * HourField.size,
      newHour + 16,
      newHour + 16 + HourField.size,
    );
    room.times[slot] = time;
    room.clocks[slot] = time.clock - kernel.data.getFloat64(newHour + 8, true);
    return true;
  }
}
