// Tells a user what the rows have no room for.
import { commands, window } from 'vscode';
import { NO_ZONE } from '../../criteria/needs';
import { binariesNotice } from '../../files/binary';
import { pastEndNotice, type RangeList } from '../../ranges/range-list';
import { counted, NO_MATCHES } from '../../ranges/summary';
import { showWarning } from '../messages';
import { isSingle, type Target } from '../sources/expand';
import { sayZoneIsAssumed } from '../time/zones';
import type { Result } from './result';
import type { Started } from './start';

export function giveNotices(result: Result, list?: RangeList): void {
  const { state, outcome, log } = result;
  if (!outcome) return;
  const run = (): unknown => commands.executeCommand('lineRanges.scanWithEncoding', { node: 'result', result });
  for (const notice of outcome.scan.notices) {
    showWarning(`${log.name}: ${notice}`, { title: 'Scan with Encoding…', run });
  }
  if (outcome.gaps.includes(NO_ZONE)) sayZoneIsAssumed(log.uri);
  if (state.kind === 'incomplete' && !state.isStopped) {
    showWarning(`${log.name}: ${state.reason} The result is incomplete.`);
  }
  const pastEnd = list && state.kind === 'done' && pastEndNotice(list, outcome.scan.totalLines);
  if (pastEnd) showWarning(pastEnd);
}

export function giveNoticesOn(target: Target, { results, skipped }: Started, list?: RangeList): void {
  if (isSingle(target) && results.length > 0) return giveNotices(results[0], list);
  for (const fault of target.faults.slice(0, 3)) showWarning(`${fault} The result is incomplete.`);
  if (target.binaries > 0) void window.showInformationMessage(binariesNotice(target.binaries));
  if (skipped.length > 0) {
    showWarning(
      `Skipped, for want of levels or times: ${skipped.slice(0, 5).join(', ')}${skipped.length > 5 ? ` and ${skipped.length - 5} more` : ''}.`,
    );
  }
  if (results.length === 0) {
    void window.showInformationMessage(`${NO_MATCHES} in ${counted(target.logs.length, 'file')}.`);
  }
}
