// The part of a report that says what is likely to have failed: a section for each cause, whole.
import { counted, rangeLabel } from '../ranges/summary';
import { causeTitle, numberedRows } from './cause-rows';
import { SHOWN_WIDTH, type CauseEvidence } from './evidence';
import { codeBlock, codeSpan, shortened } from './markdown';
import { shownQuotes } from './quotes';
import type { Redactor } from './secrets/redactor';

const STEP_LENGTH = 100;

/** The first is cut to fit, if it has to be. Any other that does not fit is only named. */
export function causeSections(causes: readonly CauseEvidence[], room: number, redactor: Redactor): string[] {
  const sections: string[] = [];
  for (const [rank, { cause, lines }] of causes.entries()) {
    const step =
      cause.step === undefined ? '' : `, in step ${codeSpan(shortened(redactor.hide(cause.step), STEP_LENGTH))}`;
    const head = `#### ${causeTitle({}, rank)}${step}\n\n${rangeLabel(cause.range)}`;
    const rows = numberedRows(shownQuotes(lines, redactor, SHOWN_WIDTH));
    const sectionOf = (count: number): string => {
      const more = count < rows.length ? [`… ${counted(rows.length - count, 'more line')} left out`] : [];
      return `${head}\n\n${codeBlock([...rows.slice(0, count), ...more])}`;
    };
    let count = rows.length;
    while (count > 0 && sectionOf(count).length > room) count = rank === 0 ? count - 1 : 0;
    if (sectionOf(count).length > room) break;
    sections.push(sectionOf(count));
    room -= sectionOf(count).length + 2;
  }
  return sections;
}
