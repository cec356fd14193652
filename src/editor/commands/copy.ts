// The commands that put a result on the clipboard.
import { commands, env } from 'vscode';
import { Fault } from '../../fault';
import { intersection } from '../../ranges/algebra';
import type { RangeSet } from '../../ranges/range-set';
import { counted, summaryPieces } from '../../ranges/summary';
import { evidenceOf } from '../../reports/evidence';
import { type Failure, type Finding, reportOf } from '../../reports/report';
import { confirmDone, showWarning } from '../messages';
import { remarksOn, titleOf } from '../results/recipe';
import { caveatOf, labelOf, type Outcome, type Result } from '../results/result';
import { settings } from '../settings';
import { spansAmong } from '../tree/nodes';
import { bringUpToDate, type Command, type Context, NO_RESULT, resultsOf, rowsOf } from './context';

export const copyCommands: Record<string, Command> = {
  async copySummary(context, ...args) {
    const results = resultsOf(context, args);
    const lines: string[] = [];
    let leftOut = 0;
    for (const result of results) {
      const options = { maxLength: settings.maxSummaryLength(), joinWithin: settings.joinWithin() };
      const pieces = summaryPieces(await linesChosen(context, result, args), {
        ...options,
        caveat: caveatOf(result)?.kind,
      });
      const heading = results.every(({ log }) => log === result.log) ? labelOf(result) : result.log.name;
      let text = results.length > 1 ? `${heading}: ` : '';
      let piece = pieces.next();
      for (; !piece.done; piece = pieces.next()) text += piece.value;
      leftOut += piece.value;
      lines.push(text);
    }
    if (leftOut > 0) {
      const run = (): unknown => commands.executeCommand('lineRanges.saveSummary', ...args);
      showWarning(
        `The copied summary leaves out ${counted(leftOut, 'range')}.`,
        results.length === 1 ? { title: 'Save All Ranges…', run } : undefined,
      );
    }
    return copy(lines.join('\n'), 'Summary copied');
  },

  copyReport: (context, ...args) => copyReport(context, resultsOf(context, args)),
  copyFullReport(context) {
    const { store } = context;
    const byFile = store.logs.flatMap(({ uri }) => store.of(uri));
    if (byFile.length === 0) throw new Fault(NO_RESULT);
    return copyReport(context, byFile);
  },
};

export async function currentOutcome(context: Context, result: Result): Promise<Outcome> {
  await bringUpToDate(context, result);
  if (!result.outcome) throw new Fault(`${result.log.name}: ${caveatOf(result)?.reason}`);
  return result.outcome;
}

/** The lines of a result, or of those of its groups and ranges that a command was run on. */
export async function linesChosen(context: Context, result: Result, args: readonly unknown[]): Promise<RangeSet> {
  const { ranges } = await currentOutcome(context, result);
  const spans = spansAmong(rowsOf(context, args), result);
  return spans ? intersection(ranges, spans) : ranges;
}

async function copyReport(context: Context, results: readonly Result[]): Promise<string> {
  const findings: (Finding | Failure)[] = [];
  for (const result of results) {
    await (results.length === 1 ? currentOutcome(context, result) : bringUpToDate(context, result));
    findings.push(await findingOf(result));
  }
  return copy(reportOf(findings), 'Bug report copied');
}

async function findingOf(result: Result): Promise<Finding | Failure> {
  const { log, tag, outcome, state } = result;
  const caveat = caveatOf(result);
  if (!outcome) return { fileName: log.name, error: caveat?.reason ?? '' };
  const { ranges, scan, reader } = outcome;
  return {
    fileName: log.name,
    size: scan.fingerprint?.size ?? scan.end,
    totalLines: scan.totalLines,
    criterion: tag.recipe.kind === 'search' ? tag.recipe.criterion : titleOf(tag.recipe),
    remarks: [...remarksOn(tag.recipe), ...(log.document?.isDirty ? ['with unsaved changes'] : [])],
    ranges,
    gaps: outcome.gaps,
    caveat,
    // The lines of a file that has been rewritten are not those that were found.
    ...(state.kind === 'stale' && !state.stillHold ? { samples: [] } : await evidenceOf(ranges, reader)),
  };
}

async function copy(text: string, message: string): Promise<string> {
  await env.clipboard.writeText(text);
  confirmDone(message);
  return text;
}
