// Causes as rows of plain text, for a terminal or an agent.
import type { Cause } from '../causes/cause';
import { rangeLabel } from '../ranges/summary';
import type { ShownLine } from '../scan/jobs';
import { shortened, visible } from './markdown';

const STEP_LENGTH = 60;

/** `Likely cause, in step "Run pytest"`. It never claims more. */
export function causeTitle({ step }: Pick<Cause, 'step'>, rank = 0): string {
  const title = rank === 0 ? 'Likely cause' : 'Another likely cause';
  return step === undefined ? title : `${title}, in step "${shortened(step, STEP_LENGTH)}"`;
}

export function numberedRows(lines: readonly ShownLine[]): string[] {
  const width = String(lines.at(-1)?.line ?? 0).length;
  return lines.map(({ line, text }) => `${String(line).padStart(width)}: ${text}`);
}

/** `name` is that of its log, if there are several. */
export function causeRows(cause: Cause, rank: number, name: string | undefined, lines: readonly ShownLine[]): string[] {
  const place = (name === undefined ? '' : `${name}: `) + rangeLabel(cause.range);
  return [
    `${causeTitle(cause, rank).padEnd(58)} ${place}`,
    ...(cause.text ? [`  ${cause.text}`] : []),
    ...numberedRows(lines).map((row) => `    ${row}`),
  ].map(visible);
}
