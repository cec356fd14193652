// Finds the shapes of the records that start in a job, or those of the lines inside records.
import { OpenRecord } from '../../kinds/record';
import { ShapeList } from '../../kinds/shape';
import type { Layout } from '../../logs/layout';
import type { Level } from '../../logs/levels';
import type { RecordRun } from '../../logs/programs/record-run';
import type { Reader } from '../../logs/reader';
import { Records, type Place, type RecordState } from '../../logs/records';
import type { Ahead } from '../../logs/reading';
import { isFrame, isTraceLine } from '../../logs/traces';
import { EARLIER_SHAPE, type ScanJob, type ShapesReport } from '../jobs';
import type { HeadReader } from './head-reader';

const PLAIN = { exception: undefined, isInner: false };

export class ShapeFinder {
  private readonly layout: Layout;
  private readonly selected: ScanJob['selected'];
  private readonly firstLine: number;
  private readonly isOfInnerLines: boolean;
  private readonly opensLog: boolean;
  private readonly shapes = new ShapeList();
  private readonly record = new OpenRecord();
  private runs = new Int32Array(3 * 1024);
  private runsEnd = 0;
  private isOpen = false;
  /** The last line so far, and the last that counts for the shape of its record. */
  private last = -1;
  private lastRead = 0;
  /** How many more characters of the record count. Of a longer one, the end may not be at hand. */
  private left = 0;
  /** The index in `selected` of the first range that does not end above the record. */
  private next = 0;

  /** Lines count from `from`, which is the first that it is given. */
  constructor(
    job: ScanJob,
    private readonly from: number,
  ) {
    this.layout = job.layout;
    this.selected = job.selected;
    this.firstLine = job.firstLine + from;
    this.isOfInnerLines = job.plan.groups === 'inner lines';
    this.opensLog = job.extent.start === job.encoding.markLength;
  }

  take(index: number, place: Place, level: Level | undefined, heads: HeadReader): void {
    const { record } = this;
    const line = index - this.from;
    const isOwn = this.opens(place) || (index === 0 && this.opensLog);
    if (this.isOfInnerLines) {
      const text = isOwn ? '' : heads.rest();
      if (text.trim() === '' || isFrame(text) || isTraceLine(text.trim()) || !this.isSelected(line, line)) return;
      record.open(undefined, line, true);
      heads.giveMessage(record);
      this.addRun(this.shapes.add(record, line, line, false), line, line);
    } else if (isOwn) {
      this.close(false);
      record.open(place === 'loose' ? undefined : level, line, false);
      heads.giveMessage(record);
      this.isOpen = true;
      this.lastRead = line;
      this.left = this.layout.reach / 2;
    } else if (!this.isOpen) this.addRun(EARLIER_SHAPE, line, line);
    else if (this.left > 0) this.extend(heads.rest(), line);
    this.last = line;
  }

  /** The kernel has found their shapes. */
  takeRun(index: number, run: RecordRun): void {
    const { shapes } = this;
    const first = index - this.from;
    for (let i = 0; i < run.length; i++) {
      const shape = shapes.indexOf(run.shapeAt(i));
      if (shape === shapes.count) shapes.note({ ...PLAIN, level: run.headAt(i).level }, first + i, first + i);
      this.addRun(shape, first + i, first + i);
    }
    this.last = first + run.length - 1;
  }

  /** Before a line that starts a record. Returns whether the kernel may find the shapes of whole records by itself. */
  makeWay(): boolean {
    if (this.selected || this.isOfInnerLines) return false;
    this.close(false);
    this.isOpen = false;
    return true;
  }

  /** The last record is read on, by `ahead`, past the end of the job. */
  finish(reader: Reader, state: RecordState, ahead: Ahead): ShapesReport {
    const records = new Records(state, this.layout.hasSources);
    for (let count = 1, text; this.isOpen && this.left > 0 && (text = ahead(count)) !== undefined; count++) {
      const reading = reader.read(text, (more) => ahead(count + more));
      if (this.opens(records.take(reading))) break;
      this.extend(reading.rest, this.last + count);
    }
    this.close(true);
    return { shapes: this.shapes.finish(), runs: this.runs.slice(0, this.runsEnd) };
  }

  private opens(place: Place): boolean {
    return place === 'loose' ? this.layout.isLoose : place !== 'continues';
  }

  private extend(text: string, line: number): void {
    this.record.extend(text, line);
    this.left -= text.length + 1;
    this.lastRead = line;
  }

  /** Whether the lines after the job are selected is not known here, so its last record gets a shape to itself. */
  private close(isLast: boolean): void {
    const { record, last } = this;
    if (!this.isOpen || !(isLast || this.isSelected(record.first, last))) return;
    record.close();
    this.addRun(this.shapes.add(record, record.first, this.lastRead, isLast), record.first, last);
  }

  private isSelected(first: number, last: number): boolean {
    const { selected, firstLine: base } = this;
    if (!selected) return true;
    while (this.next < selected.length && selected[this.next + 1] < base + first) this.next += 2;
    return this.next < selected.length && selected[this.next] <= base + last;
  }

  private addRun(shape: number, first: number, last: number): void {
    const at = this.runsEnd;
    if (at === 0 || this.runs[at - 3] !== shape || this.runs[at - 1] !== first - 1) {
      if (at === this.runs.length) {
        const larger = new Int32Array(at * 2);
        larger.set(this.runs);
        this.runs = larger;
      }
      this.runs[at] = shape;
      this.runs[at + 1] = first;
      this.runsEnd += 3;
    }
    this.runs[this.runsEnd - 1] = last;
  }
}
