// Kinds as rows of plain text, for a terminal or an agent.
import { levelName, type Kind } from '../kinds/kind';
import type { SharedKind } from '../kinds/shared-kinds';
import { templateLabel } from '../kinds/template';
import { summarize } from '../ranges/summary';
import { shortened, visible } from './markdown';

const TEMPLATE_COLUMN = 60;
const TEMPLATE_LENGTH = 200;
const SUMMARY_LENGTH = 40;

export const linesOfRow = ({ lines }: Kind): string => summarize(lines, { maxLength: SUMMARY_LENGTH });

/** With `names`, the kinds are those of several logs, and each has a row for every log under it. A member may be
 * just its `linesOfRow`. */
export function* kindRows(
  kinds: readonly SharedKind<Kind | string>[],
  names?: readonly string[],
  hide = (text: string): string => text,
): Generator<string> {
  const labelOf = ({ template }: SharedKind<unknown>): string =>
    visible(shortened(hide(templateLabel(template)), TEMPLATE_LENGTH));
  const countWidth = String(kinds.reduce((most, { records }) => Math.max(most, records), 0)).length;
  const labelWidth = Math.min(
    TEMPLATE_COLUMN,
    kinds.slice(0, 100).reduce((most, kind) => Math.max(most, labelOf(kind).length), 0),
  );
  const summaryOf = (kind: Kind | string): string => (typeof kind === 'string' ? kind : linesOfRow(kind));
  const shownNames = names?.map(visible);
  for (const kind of kinds) {
    const head = `${(levelName(kind.template) ?? '-').padEnd(6)} ${String(kind.records).padStart(countWidth)}  `;
    if (!shownNames) yield `${head}${labelOf(kind).padEnd(labelWidth)}  ${summaryOf(kind.members[0].kind)}\n`;
    else {
      yield `${head}${labelOf(kind)}\n`;
      for (const { log, kind: own } of kind.members) {
        yield `${' '.repeat(head.length + 2)}${shownNames[log]}: ${summaryOf(own)}\n`;
      }
    }
  }
}
