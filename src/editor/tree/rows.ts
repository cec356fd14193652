// What each kind of row looks like. All text here is shown as it is: none of it is Markdown.
import { ThemeColor, ThemeIcon, TreeItem, TreeItemCollapsibleState } from 'vscode';
import type { LineRange, RangeSet } from '../../ranges/range-set';
import { densityStrip, extentOf, type Group } from '../../ranges/outline';
import { counted, NO_MATCHES, rangeLabel, summarize } from '../../ranges/summary';
import { solidColour, swatchOf } from '../decorations/styles';
import { plain } from '../messages';
import { titleOf } from '../results/recipe';
import { labelOf, rangesOf, type Result } from '../results/result';
import type { Store } from '../results/store';
import type { Log } from '../sources/log';
import { kindRow, sharedRow, shelfRow, STRIP_WIDTH } from './kind-rows';
import { nameInSet, setOf, type CauseNode, type Node, type OverviewSet } from './nodes';

const { None, Collapsed, Expanded } = TreeItemCollapsibleState;
const SHORT_SUMMARY_RANGES = 3;
/** Of more files than this, each starts closed, with its count in its own row. */
const MOST_OPEN_LOGS = 20;

/** An id that stays the same keeps a row open and selected while its result grows. */
export function rowOf(node: Node, store: Store): TreeItem {
  if (node.node === 'logs') return logsRow(node.logs, store);
  if (node.node === 'log') return logRow(node.log, store);
  if (node.node === 'set') return setRow(node.set);
  if (node.node === 'shared') return sharedRow(node);
  if (node.node === 'causes') return causesRow(node.causes);
  if (node.node === 'cause') return causeRow(node);
  if (node.node === 'kind') return kindRow(node);
  if (node.node === 'kinds') {
    const id = `${node.result.id} ${node.title} ${node.kinds[0].example.first}`;
    return Object.assign(shelfRow(node.title, node.kinds), { id, contextValue: 'kind' });
  }
  if (node.node === 'result') return resultRow(node.result, node.result === store.current);
  const { result } = node;
  const row = node.node === 'group' ? groupRow(setOf(node), node.group) : rangeRow(node.range, node.preview);
  row.id = `${result.id} ${node.kind?.example.first ?? ''} ${node.node === 'group' ? `${node.group.span.first} group ${String(node.group.span.last - node.group.span.first).length}` : node.range.first}`;
  row.contextValue = node.node;
  return row;
}

function logRow(log: Log, store: Store): TreeItem {
  const isOpen = store.logs.length <= MOST_OPEN_LOGS;
  const row = new TreeItem(plain(log.name), isOpen ? Expanded : Collapsed);
  if (!isOpen) row.description = totalOf(store.of(log.uri));
  return Object.assign(row, { id: log.key, resourceUri: log.uri, iconPath: ThemeIcon.File, contextValue: 'log' });
}

function logsRow(logs: readonly Log[], store: Store): TreeItem {
  const row = new TreeItem(`${plain(logs[0].name, 40)} to ${plain(logs[logs.length - 1].name, 40)}`, Collapsed);
  const description = `${totalOf(logs.flatMap(({ uri }) => store.of(uri)))} · ${counted(logs.length, 'file')}`;
  return Object.assign(row, {
    id: `${logs.length} from ${logs[0].key}`,
    description,
    iconPath: new ThemeIcon('files'),
    contextValue: 'log',
  });
}

function setRow({ name, results }: OverviewSet): TreeItem {
  const { recipe } = results[0].tag;
  const title = `${plain(titleOf(recipe), 60)} ${recipe.kind === 'new' ? 'in' : 'of'} ${plain(name, 60)}`;
  const row = new TreeItem(title, Expanded);
  const description = `${totalOf(results)} · ${counted(results.length, 'file')}`;
  return Object.assign(row, {
    id: `set ${results[0].tag.set}`,
    description,
    iconPath: new ThemeIcon('files'),
    contextValue: 'log',
  });
}

function totalOf(results: readonly Result[]): string {
  const lines = counted(
    results.reduce((sum, result) => sum + rangesOf(result).lineCount, 0),
    'line',
  );
  const unfinished = results.find(({ state }) => state.kind !== 'done');
  return unfinished ? `${statusOf(unfinished)} · ${lines}` : lines;
}

function resultRow(result: Result, isCurrent: boolean): TreeItem {
  const { tag, state, log } = result;
  const label = plain(tag.set ? nameInSet(result) : labelOf(result), 60);
  const hasChildren = rangesOf(result).rangeCount > 0 || state.kind === 'scanning' || state.kind === 'waiting';
  const row = new TreeItem(label, !hasChildren ? None : isCurrent ? Expanded : Collapsed);
  // An overview follows its log unless it is told not to, so that is no news.
  const isUsual = tag.recipe.kind === 'all' && state.kind === 'done';
  const parts = [isUsual ? '' : statusOf(result), ...figuresOf(result)].filter(Boolean);
  row.id = String(result.id);
  row.description = parts.join(' · ');
  row.iconPath = iconOf(result);
  row.accessibilityInformation = { label: `${label}, ${tag.colour}, ${spoken(parts.join(', '))}` };
  const following = log.path === undefined ? '' : tag.follow ? 'following' : 'followable';
  row.contextValue = [
    'result',
    state.kind,
    tag.recipe.kind,
    tag.hidden ? 'hidden' : 'drawn',
    tag.byKind ? 'byKind' : 'byLine',
    following,
  ].join(' ');
  return row;
}

function statusOf({ state, tag }: Result): string {
  if (state.kind === 'scanning') return `Scanning ${Math.floor(state.share * 100)}%`;
  if (state.kind === 'failed') return plain(state.reason);
  if (state.kind === 'stale' && state.cause === 'inUse') return 'File in use, trying again';
  if (state.kind === 'stale') return state.cause === 'gone' ? 'File deleted or renamed' : 'Stale';
  return { waiting: 'Not scanned yet', incomplete: 'Incomplete', done: tag.follow ? 'Following' : '' }[state.kind];
}

/** A summary that fits comes first. One that does not follows the counts, where a narrow view cuts it. */
function figuresOf({ outcome, state, tag }: Result): string[] {
  if (!outcome) return [];
  const { ranges, scan } = outcome;
  if (ranges.rangeCount === 0) return state.kind === 'scanning' ? [] : [NO_MATCHES];
  if (tag.byKind && outcome.grouping) {
    return [
      counted(outcome.grouping.kinds.length, 'kind') + (state.kind === 'scanning' ? ' so far' : ''),
      counted(ranges.lineCount, 'line'),
    ];
  }
  const summary = summarize(ranges, { maxLength: 80 });
  const lines = counted(ranges.lineCount, 'line');
  const strip = densityStrip(ranges, { first: 1, last: scan.totalLines }, STRIP_WIDTH);
  return ranges.rangeCount <= SHORT_SUMMARY_RANGES
    ? [summary, `${lines} ${strip}`]
    : [`${lines} ${strip} ${counted(ranges.rangeCount, 'range')}`, summary];
}

function iconOf({ state, tag }: Result): TreeItem['iconPath'] {
  if (state.kind === 'failed') return new ThemeIcon('error', new ThemeColor('list.errorForeground'));
  if (state.kind === 'stale' || state.kind === 'incomplete') {
    return new ThemeIcon('warning', new ThemeColor('list.warningForeground'));
  }
  if (state.kind !== 'scanning' && !tag.hidden) return swatchOf(tag.colour);
  return new ThemeIcon(state.kind === 'scanning' ? 'loading~spin' : 'eye-closed', solidColour(tag.colour));
}

function groupRow(ranges: RangeSet, group: Group): TreeItem {
  const extent = extentOf(ranges, group) ?? group.span;
  const row = new TreeItem(`${extent.first} to ${extent.last}`, Collapsed);
  row.description = `${counted(ranges.linesIn(extent), 'line')} ${densityStrip(ranges, group.span, STRIP_WIDTH)} ${counted(group.rangeCount, 'range')}`;
  row.accessibilityInformation = { label: `From line ${extent.first} to ${extent.last}, ${spoken(row.description)}` };
  return row;
}

function causesRow(causes: readonly CauseNode[]): TreeItem {
  const row = new TreeItem(causes.length > 1 ? 'Likely causes' : 'Likely cause', Expanded);
  const [{ result, isOfSet }] = causes;
  const iconPath = new ThemeIcon('lightbulb', new ThemeColor('editorLightBulb.foreground'));
  return Object.assign(row, { id: `causes ${isOfSet ? result.tag.set : result.id}`, iconPath, contextValue: 'kind' });
}

function causeRow({ result, cause, isOfSet }: CauseNode): TreeItem {
  const row = rangeRow(cause.range, cause.text);
  if (isOfSet) {
    [row.label, row.description] = [plain(result.log.name), plain(`${rangeLabel(cause.range)} ${cause.text}`)];
  }
  return Object.assign(row, { id: `${result.id} cause ${cause.line}`, contextValue: 'range' });
}

function rangeRow(range: LineRange, preview = ''): TreeItem {
  const row = new TreeItem(rangeLabel(range), None);
  row.description = plain(preview.replace(/^\0+/, '').trim());
  row.accessibilityInformation = { label: `${rangeLabel(range)}, ${row.description}` };
  return row;
}

const spoken = (text: string): string => text.replace(/[▁-█]+ ?/g, '').trim();
