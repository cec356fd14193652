import { QuickPickItemKind, ThemeIcon, type QuickPickItem } from 'vscode';
import { completionsOf } from '../../criteria/completions';
import { optionNames, type Criterion, type Mode } from '../../criteria/criterion';
import { inWords } from '../../criteria/in-words';
import { likelyModes } from '../../criteria/likely-modes';
import { messageOf } from '../../fault';
import { plain } from '../messages';
import type { SavedCriterion } from '../storage/saved-criteria';

export interface Suggestion extends QuickPickItem {
  /** To be run as it is. */
  readonly choice?: Choice;
  /** To be put in the box, and typed on from. */
  readonly completion?: string;
}

export type Choice = Pick<SavedCriterion, 'criterion'> & Partial<SavedCriterion>;

const READY: readonly SavedCriterion[] = [
  { name: 'Errors', colour: 'red', criterion: { pattern: 'level>=error', mode: 'query' } },
  { name: 'Warnings and above', colour: 'orange', criterion: { pattern: 'level>=warn', mode: 'query' } },
  {
    name: 'Exceptions, with their stack traces',
    criterion: { pattern: 'exception OR traceback OR panic', mode: 'query', records: true },
  },
  { name: 'After a silence of 30 s or more', criterion: { pattern: 'time:gap>=30s', mode: 'query' } },
];
const HINTS = {
  text: 'Type the text to find…',
  regex: 'Type a regular expression…',
  query: 'Type a query, such as level>=warn NOT "health check"',
};

/** The first row reads back what is typed, or says what is wrong with it. */
export function typedRow(criterion: Criterion): Suggestion {
  if (criterion.pattern === '') {
    return { label: HINTS[criterion.mode], iconPath: new ThemeIcon('search'), alwaysShow: true };
  }
  const row = {
    label: plain(criterion.pattern, 200),
    description: optionNames(criterion).join(', '),
    alwaysShow: true,
  };
  try {
    return { ...row, iconPath: new ThemeIcon('search'), detail: plain(inWords(criterion)), choice: { criterion } };
  } catch (error) {
    return { ...row, iconPath: new ThemeIcon('error'), detail: plain(messageOf(error)) };
  }
}

function rowInMode(typed: Criterion, mode: Mode): Suggestion {
  const row = typedRow({ ...typed, mode });
  return { ...row, label: `${plain(typed.pattern, 40)} as a ${mode}`, description: '' };
}

export function suggestionsFor(
  typed: Criterion,
  saved: readonly SavedCriterion[],
  recent: readonly Criterion[],
  fields: readonly string[],
): Suggestion[] {
  const { pattern } = typed;
  const section = (label: string, rows: Suggestion[]): Suggestion[] =>
    rows.length > 0 ? [{ label, kind: QuickPickItemKind.Separator }, ...rows] : [];
  const offered = (icon: string, choices: readonly Choice[]): Suggestion[] =>
    choices
      .filter(({ name, criterion }) => (name ?? criterion.pattern).toLowerCase().includes(pattern.toLowerCase()))
      .filter(
        ({ name, criterion }) =>
          name !== undefined ||
          criterion.pattern !== pattern ||
          optionNames(criterion).join() !== optionNames(typed).join(),
      )
      .map((choice) => ({
        label: plain(choice.name ?? choice.criterion.pattern, 200),
        description: plain(choice.name ? choice.criterion.pattern : optionNames(choice.criterion).join(', '), 200),
        iconPath: new ThemeIcon(icon),
        choice,
      }));
  const completions = (
    typed.mode === 'query' || /^\.[\w.@-]*$/.test(pattern) ? completionsOf(pattern, fields) : []
  ).map(({ query, meaning }) => ({
    label: plain(query, 200),
    description: meaning,
    iconPath: new ThemeIcon('symbol-keyword'),
    alwaysShow: true,
    completion: query,
  }));
  return [
    typedRow(typed),
    ...likelyModes(typed).map((mode) => rowInMode(typed, mode)),
    ...section('complete', completions),
    ...section('ready', offered('lightbulb', READY)),
    ...section('saved', offered('bookmark', saved)),
    ...section(
      'recent',
      offered(
        'history',
        recent.map((criterion) => ({ criterion })),
      ),
    ),
  ];
}
