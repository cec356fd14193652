// The rows of kinds. None of their text is Markdown.
import { ThemeColor, ThemeIcon, TreeItem, TreeItemCollapsibleState } from 'vscode';
import { levelName, recordsOf, type Kind } from '../../kinds/kind';
import { templateLabel } from '../../kinds/template';
import type { LevelName } from '../../logs/levels';
import { rangeSetOf } from '../../ranges/builder';
import type { RangeSet } from '../../ranges/range-set';
import { densityStrip, MAX_CHILDREN } from '../../ranges/outline';
import { counted, grouped, summarize } from '../../ranges/summary';
import { shortened } from '../../reports/markdown';
import { plain } from '../messages';
import type { Node } from './nodes';
import { nameInSet } from './nodes';

/** The text above the tree has the whole template of the selected row. */
const LABEL_LENGTH = 100;
export const STRIP_WIDTH = 6;

const ICONS: Record<LevelName, readonly [string, string?]> = {
  fatal: ['flame', 'errorForeground'],
  error: ['error', 'errorForeground'],
  warn: ['warning', 'editorWarning.foreground'],
  notice: ['bell'],
  info: ['info'],
  debug: ['debug'],
  trace: ['debug'],
};

export function kindRow(node: Extract<Node, { node: 'kind' }>): TreeItem {
  const { result, kind, isOfSet } = node;
  const strip = densityStrip(kind.lines, { first: 1, last: result.outcome?.scan.totalLines ?? 1 }, STRIP_WIDTH);
  const where = `· ${firstRanges(kind.lines)} ${strip}`;
  const row = templateRow(kind, where);
  if (isOfSet) {
    Object.assign(row, {
      label: plain(nameInSet(result)),
      description: `${grouped(kind.records)} ${where}`,
      iconPath: ThemeIcon.File,
    });
    row.accessibilityInformation = undefined;
  }
  return Object.assign(row, {
    id: `${result.id} kind ${kind.example.first}${isOfSet ? ' of set' : ''}`,
    contextValue: 'kind',
  });
}

export function sharedRow({ set, kinds, title }: Extract<Node, { node: 'shared' }>): TreeItem {
  const [{ members }] = kinds;
  const row =
    title === undefined
      ? templateRow(
          kinds[0],
          `· ${members.length === 1 ? `${plain(set.results[members[0].log].log.name)}: ${firstRanges(members[0].kind.lines)}` : `in ${counted(members.length, 'file')}`}`,
        )
      : shelfRow(title, kinds);
  const id = `${set.results[members[0].log].id} shared ${members[0].kind.example.first} ${title ?? members.length > MAX_CHILDREN}`;
  return Object.assign(row, { id, contextValue: 'kind' });
}

export function shelfRow(title: string, kinds: readonly Pick<Kind, 'records'>[]): TreeItem {
  const row = new TreeItem(title, TreeItemCollapsibleState.Collapsed);
  row.description = `${grouped(recordsOf(kinds))} in ${counted(kinds.length, 'kind')}`;
  row.iconPath = new ThemeIcon('layers');
  return row;
}

/** "Lines 923, 931, …" */
function firstRanges(lines: RangeSet): string {
  const [first, second = first] = lines;
  return summarize(rangeSetOf([first, second])) + (lines.rangeCount > 2 ? ', …' : '');
}

function templateRow({ template, records }: Pick<Kind, 'template' | 'records'>, where: string): TreeItem {
  const [text, level] = [templateLabel(template), levelName(template)];
  const label = shortened(text, LABEL_LENGTH);
  const [icon, colour] = level ? ICONS[level] : ['circle-small'];
  const row = new TreeItem(plain(label), TreeItemCollapsibleState.Collapsed);
  row.description = `${grouped(records)} ${where}`;
  row.iconPath = new ThemeIcon(icon, colour === undefined ? undefined : new ThemeColor(colour));
  row.accessibilityInformation = {
    label: `${level ?? 'no level'}, ${plain(text, 300)}, ${counted(records, 'record')}`,
  };
  return row;
}
