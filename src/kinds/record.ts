// What counts of a record for its kind.
import { exceptionAmong } from '../logs/keyed';
import type { Level } from '../logs/levels';
import type { Reading } from '../logs/reading';
import { exceptionIn } from '../logs/traces';

export interface GrowingRecord {
  readonly level: Level | undefined;
  readonly first: number;
  last: number;
  message: string;
  exception: string | undefined;
}

export function openRecord({ level, message, members, role }: Reading, first: number): GrowingRecord {
  // Only a value of JSON or of a table can hold a line break.
  const end = message.indexOf('\n');
  const exception = (members && exceptionAmong(members)) ?? (end < 0 ? undefined : exceptionIn(message));
  const own = role === 'starts' ? level : undefined;
  return { level: own, first, last: first, message: end < 0 ? message : message.slice(0, end), exception };
}

export function extendRecord(record: GrowingRecord, reading: Reading, line: number): void {
  record.last = line;
  record.exception ??= exceptionIn(reading.rest);
  // .NET and others put the message on the line after the header.
  if (record.message === '' && line === record.first + 1) record.message = reading.message.trim();
}
