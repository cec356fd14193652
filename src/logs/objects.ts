// JSON objects that span lines, or are the items of an array.
import { objectAt } from './fields/members';
import { formatOf, readMembers } from './structured';
import { type Ahead, Reading } from './reading';

/** An object may follow the bracket of its array, or the end of the one before. */
const OPENER = /^([ \t]*)(?:\[|\}, ?)?\{\s*(?:"|$)/;

/** The indentation of a line that opens an object. */
export function openerIndent(line: string): number | undefined {
  return OPENER.exec(line)?.[1].length;
}

/** The object that a line opens, as far as `reach` characters, with its lines joined by spaces. */
export function objectText(line: string, indent: number, ahead: Ahead, reach: number): string {
  const start = line.indexOf('{');
  let text = line.slice(start);
  if (objectAt(text, 0).end === undefined) {
    for (let count = 1, next; text.length < reach && (next = ahead(count)) !== undefined; count++) {
      const isLast = next.search(/\S/) <= indent && /^\s*[{}]/.test(next);
      text += ` ${next}`;
      if (isLast) break;
    }
  }
  return text.slice(0, objectAt(text, 0).end);
}

/** The least indentation of objects with a level or a time, if they outnumber the `others` that have a header. */
export function learnObjectIndent(lines: readonly string[], others: number, reach: number): number | undefined {
  const counts = new Map<number, number>();
  let spansLines = false;
  lines.forEach((line, i) => {
    const indent = openerIndent(line);
    if (indent === undefined) return;
    const reading = new Reading(objectText(line, indent, (count) => lines.at(i + count), reach));
    const { members, end } = objectAt(reading.rest, 0);
    spansLines ||= end !== undefined && (indent > 0 || line[0] !== '{' || !line.includes('"'));
    readMembers(reading, members, formatOf(members));
    if (reading.level !== undefined || reading.stamp !== undefined) counts.set(indent, (counts.get(indent) ?? 0) + 1);
  });
  const indent = Math.min(...counts.keys());
  return spansLines && (counts.get(indent) ?? 0) > others ? indent : undefined;
}
