import { workspace, type WorkspaceConfiguration } from 'vscode';
import type { Criterion, Search } from '../criteria/criterion';
import { GIB } from '../files/bytes';
import { DATE_ORDERS } from '../logs/calendar';

export const configuration = (): WorkspaceConfiguration => workspace.getConfiguration('lineRanges');

/** A value that is out of range, or no number, counts as not set. */
function numberAtLeast(name: string, least: number): number {
  const value = configuration().get(name);
  return typeof value === 'number' && value >= least
    ? value
    : (configuration().inspect<number>(name)?.defaultValue ?? least);
}

export const settings = {
  opensFullFile: (): boolean => configuration().get('showLargeFilesIn') === 'fullFile',
  maxSummaryLength: (): number => numberAtLeast('maxSummaryLength', 20),
  joinWithin: (): number => Math.floor(numberAtLeast('joinRangesWithin', 0)),
  maxUnpackedBytes: (): number => numberAtLeast('maxUnpackedGiB', 0) * GIB,
};

export function searchFor(criterion: Criterion): Search {
  const dateOrder = DATE_ORDERS.find((order) => order === configuration().get('dateOrder'));
  return { ...criterion, dateOrder, keepEscapes: configuration().get('skipAnsiEscapes') === false };
}
