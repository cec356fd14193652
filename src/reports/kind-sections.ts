// The part of a report that says what happened: a section for each kind.
import { levelName, recordsOf, type Kind } from '../kinds/kind';
import { templateLabel } from '../kinds/template';
import { counted, summarize } from '../ranges/summary';
import { numberedRows } from './cause-rows';
import { SHOWN_WIDTH, type KindEvidence } from './evidence';
import { codeBlock, codeSpan, shortened } from './markdown';
import { shownQuotes } from './quotes';
import type { Redactor } from './secrets/redactor';

const SUMMARY_LENGTH = 160;
const TEMPLATE_LENGTH = 300;
/** Kept free for the note on what is left out. */
const SPARE = 200;

/** The worst kinds get their records first. Half of the room is kept for at least naming the others. */
export function kindSections(
  all: readonly Kind[],
  kinds: readonly KindEvidence[],
  room: number,
  redactor: Redactor,
  isBrief: boolean,
): string[] {
  const heads: string[] = [];
  let left = room - SPARE;
  for (const kind of kinds) {
    const head = headOf(kind, redactor);
    if (left - head.length - 2 < (heads.length === 0 ? 0 : room / 2)) break;
    heads.push(head);
    left -= head.length + 2;
  }

  let bare = 0;
  const sections = heads.map((head, i) => {
    const sample = sampleOf(kinds[i], i === heads.length - 1 ? left : left * 0.6, redactor);
    if (sample === undefined && !isBrief) bare++;
    left -= (sample?.length ?? 0) + 2;
    return sample === undefined ? head : `${head}\n\n${sample}`;
  });
  const named = new Set(kinds.slice(0, heads.length).map(({ kind }) => kind));
  const unnamed = all.filter((kind) => !named.has(kind));
  const records = recordsOf(unnamed);
  const omissions = [
    bare > 0 && `the example of ${counted(bare, 'kind')}`,
    unnamed.length > 0 && `${counted(unnamed.length, 'more kind')}, with ${counted(records, 'record')}`,
  ].filter(Boolean);
  return omissions.length === 0
    ? sections
    : [...sections, `**Left out${isBrief ? '' : ', to fit'}:** ${omissions.join('; ')}.`];
}

function headOf({ kind: { template, records, lines }, timeSpan, secrets }: KindEvidence, redactor: Redactor): string {
  const label = codeSpan(shortened(redactor.hide(templateLabel(template), secrets), TEMPLATE_LENGTH));
  const facts = [
    counted(records, 'record'),
    timeSpan && codeSpan(timeSpan),
    summarize(lines, { maxLength: SUMMARY_LENGTH }),
  ];
  return `#### ${levelName(template) ?? 'no level'}: ${label}\n\n${facts.filter(Boolean).join(' · ')}`;
}

function sampleOf({ kind: { example }, sample }: KindEvidence, room: number, redactor: Redactor): string | undefined {
  const rows = numberedRows(shownQuotes(sample, redactor, SHOWN_WIDTH));
  for (let count = rows.length; count > 0; count = Math.floor(count * 0.8)) {
    const more = example.last - example.first + 1 - count;
    const block = codeBlock([
      ...rows.slice(0, count),
      ...(more > 0 ? [`… ${counted(more, 'more line')} left out`] : []),
    ]);
    if (block.length <= room) return block;
  }
  return undefined;
}
