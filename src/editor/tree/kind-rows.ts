// The rows of kinds. None of their text is Markdown.
import { ThemeColor, ThemeIcon, TreeItem, TreeItemCollapsibleState } from 'vscode';
import { levelName, recordsOf, type Kind } from '../../kinds/kind';
import { templateLabel } from '../../kinds/template';
import type { LevelName } from '../../logs/levels';
import { densityStrip, MAX_CHILDREN } from '../../ranges/shape';
import { counted, grouped } from '../../ranges/summary';
import { shortened } from '../../reports/markdown';
import { plain } from '../messages';
import type { Node } from './nodes';
import { nameInSet } from './nodes';

/** So much fits beside a count at the side bar's usual width. The text above the tree has the whole template. */
const LABEL_LENGTH = 24;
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
  const row = templateRow(kind, strip);
  if (isOfSet) {
    Object.assign(row, {
      label: plain(nameInSet(result)),
      description: `${grouped(kind.records)} ${strip}`,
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
    title === undefined ? templateRow(kinds[0], `in ${counted(members.length, 'file')}`) : shelfRow(title, kinds);
  const id = `${set.results[members[0].log].id} shared ${members[0].kind.example.first} ${title ?? members.length > MAX_CHILDREN}`;
  return Object.assign(row, { id, contextValue: 'kind' });
}

export function shelfRow(title: string, kinds: readonly Pick<Kind, 'records'>[]): TreeItem {
  const row = new TreeItem(title, TreeItemCollapsibleState.Collapsed);
  row.description = `${grouped(recordsOf(kinds))} in ${counted(kinds.length, 'kind')}`;
  row.iconPath = new ThemeIcon('layers');
  return row;
}

function templateRow({ template, records }: Pick<Kind, 'template' | 'records'>, where: string): TreeItem {
  const [text, level] = [templateLabel(template), levelName(template)];
  const label = shortened(text, LABEL_LENGTH);
  const [icon, colour] = level ? ICONS[level] : ['circle-small'];
  const row = new TreeItem(plain(label), TreeItemCollapsibleState.Collapsed);
  const rest = label === text ? '' : ` …${plain(text.slice(label.length - 1), 200)}`;
  row.description = `${grouped(records)} ${where}${rest}`;
  row.iconPath = new ThemeIcon(icon, colour === undefined ? undefined : new ThemeColor(colour));
  row.accessibilityInformation = {
    label: `${level ?? 'no level'}, ${plain(text, 300)}, ${counted(records, 'record')}`,
  };
  return row;
}
