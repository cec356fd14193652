// The commands that put a result on the clipboard.
import { commands, env, ProgressLocation, window, type Disposable } from 'vscode';
import { Fault } from '../../fault';
import type { RangeSet } from '../../ranges/range-set';
import { counted, summaryPieces } from '../../ranges/summary';
import { evidenceOf, NO_EVIDENCE } from '../../reports/evidence';
import { reportOf, type Failure, type Finding } from '../../reports/report';
import { Redactor } from '../../reports/secrets/redactor';
import { groupLines } from '../../scan/grouping';
import { registerCommands } from '../commands';
import { confirmDone, showWarning } from '../messages';
import { remarksOn, titleOf } from '../results/recipe';
import { caveatOf, labelOf, type Result } from '../results/result';
import type { Store } from '../results/store';
import { settings } from '../settings';
import { NO_RESULT, type Chosen } from '../tree/chosen';

interface Uses {
  readonly store: Store;
  readonly chosen: Chosen;
}

export function registerCopying({ store, chosen }: Uses): Disposable {
  async function copyReport(results: readonly Result[], args: readonly unknown[] = []): Promise<string> {
    const redactor = new Redactor(settings.redacts());
    const findings: (Finding | Failure)[] = [];
    await window.withProgress({ location: ProgressLocation.Window, title: 'Writing the report' }, async () => {
      for (const result of results) {
        await (results.length === 1 ? result.owner.outcomeOf(result) : result.owner.check(result));
        const only = chosen.rows(args).length > 0 ? await chosen.lines(args, result) : undefined;
        findings.push(await findingOf(result, redactor, only));
      }
    });
    return copy(reportOf(findings, redactor), 'Bug report copied');
  }

  return registerCommands({
    async copySummary(...args) {
      const results = chosen.results(args);
      const lines: string[] = [];
      let leftOut = 0;
      for (const result of results) {
        const options = { maxLength: settings.maxSummaryLength(), joinWithin: settings.joinWithin() };
        const pieces = summaryPieces(
          await result.owner.outcomeOf(result).then(async ({ ranges }) => (await chosen.lines(args, result)) ?? ranges),
          {
            ...options,
            caveat: caveatOf(result)?.kind,
          },
        );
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

    copyReport(...args) {
      const results = chosen.results(args);
      const set = chosen.rows(args).length === 0 && results[0].tag.set;
      return copyReport(set ? store.results.filter(({ tag }) => tag.set === set) : results, args);
    },
    copyFullReport() {
      const byFile = store.logs.flatMap(({ uri }) => store.of(uri));
      if (byFile.length === 0) throw new Fault(NO_RESULT);
      return copyReport(byFile);
    },
  });
}

/** With `only`, it is on those of the result's lines. */
async function findingOf(result: Result, redactor: Redactor, only?: RangeSet): Promise<Finding | Failure> {
  const { log, tag, outcome, state } = result;
  const caveat = caveatOf(result);
  if (!outcome) return { path: log.uri.path, error: caveat?.reason ?? '' };
  const { scan, reader, grouping } = outcome;
  const ranges = only ?? outcome.ranges;
  // The lines of a file that has been rewritten are not those that were found.
  const isGone = state.kind === 'stale' && !state.stillHold;
  const kinds = isGone ? [] : (grouping && !only ? grouping : await groupLines(reader, ranges)).kinds;
  const found = { ranges, kinds, diagnosis: only || isGone ? undefined : outcome.diagnosis };
  return {
    path: log.uri.path,
    size: scan.size,
    totalLines: scan.totalLines,
    criterion: tag.recipe.kind === 'search' ? tag.recipe.criterion : titleOf(tag.recipe),
    remarks: [
      ...remarksOn(tag.recipe),
      ...(only ? ['only the selected rows'] : []),
      ...(log.document?.isDirty ? ['with unsaved changes'] : []),
    ],
    ...found,
    gaps: outcome.gaps,
    caveat,
    ...(isGone ? NO_EVIDENCE : await evidenceOf(found, reader, redactor)),
  };
}

async function copy(text: string, message: string): Promise<string> {
  await env.clipboard.writeText(text);
  confirmDone(message);
  return text;
}
