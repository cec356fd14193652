import { workspace, type Uri, type WorkspaceConfiguration } from 'vscode';
import type { Criterion, Search } from '../criteria/criterion';
import { fieldsOf, required } from '../criteria/read-criterion';
import { GIB } from '../files/bytes';
import { matchesGlob } from '../files/glob';
import { DATE_ORDERS, type DateOrder } from '../logs/time/calendar';
import { zoneOf } from './time/zones';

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
  redacts: (): boolean => configuration().get('redactSecrets') !== false,
  dateOrder: (): DateOrder | undefined => DATE_ORDERS.find((order) => order === configuration().get('dateOrder')),
  maxUnpackedBytes: (): number => numberAtLeast('maxUnpackedGiB', 0) * GIB,
};

/** The regex that has been taught for a file. */
function layoutFor({ path }: Uri): string | undefined {
  const layouts = [configuration().get('layouts') ?? []]
    .flat()
    .map((each) => fieldsOf(each, 'An entry of lineRanges.layouts'));
  const layout = layouts.find((fields) => matchesGlob(path, required(fields, 'files', 'string') || '*'));
  return layout && required(layout, 'regex', 'string');
}

export function searchFor(criterion: Criterion, uri: Uri): Search {
  return {
    ...criterion,
    dateOrder: settings.dateOrder(),
    zone: zoneOf(uri),
    layout: layoutFor(uri),
    keepEscapes: configuration().get('skipAnsiEscapes') === false,
  };
}
