// The commands that search.
import { commands, Uri, window, workspace } from 'vscode';
import { parseCriterion } from '../../criteria/parse-criterion';
import { fieldsOf, optional, readCriterion } from '../../criteria/read-criterion';
import { Fault } from '../../fault';
import { sampleText } from '../../logs/sample-log';
import { parseRangeList } from '../../ranges/range-list';
import { counted } from '../../ranges/summary';
import { type Choice, READY } from '../input/suggestions';
import { filesAmong } from '../logs/active';
import { nameOf } from '../logs/log';
import { showWarning } from '../messages';
import { labelOf, rangesOf } from '../results/result';
import type { NewTag } from '../results/store';
import { savedCriteria } from '../storage/saved-criteria';
import { type Command, type Context, isApiCall, resultsOf } from './context';
import { activeLog, type Answer, answerOf, giveNotices, logNamedIn, startMany, startOne } from './start';

const tagOf = ({ criterion, name, colour }: Choice): NewTag => ({
  recipe: { kind: 'search', criterion },
  name,
  colour,
});

export const findCommands: Record<string, Command> = {
  async scan(context, first, selected) {
    if (isApiCall(first)) return scanAsTold(context, first);
    if (!(first instanceof Uri) && !context.surfaces.activeLog) {
      return showWarning('No log is open.', { title: 'Choose a File…', run: findInChosenFiles });
    }
    const uris = await logsFrom(context, first, selected);
    context.pool.warmUp();
    const choice = await context.box.ask(
      `Find in ${uris.length === 1 ? nameOf(uris[0]) : counted(uris.length, 'file')}`,
      selectedText(),
    );
    if (!choice) return undefined;
    const wanted = uris.map((uri) => [uri, tagOf(choice)] as const);
    if (wanted.length === 1) giveNotices(context, await startOne(context, ...wanted[0]));
    else await startMany(context, wanted);
    return undefined;
  },

  async searchWithin(context, ...args) {
    const [outer] = resultsOf(context, args);
    const choice = await context.box.ask(`Find within ${labelOf(outer)}`, selectedText());
    if (!choice) return;
    const recipe = { kind: 'search', criterion: choice.criterion, within: outer.tag.recipe } as const;
    giveNotices(context, await startOne(context, outer.log.uri, { recipe }));
  },

  async runSavedCriteria(context, first, selected) {
    const { saved, troubles } = savedCriteria();
    troubles.forEach((trouble) => showWarning(trouble));
    if (saved.length === 0) {
      throw new Fault('There are no saved criteria. Right-click a result and choose "Save Criterion…".');
    }
    const uris = await logsFrom(context, first, selected);
    await startMany(
      context,
      uris.flatMap((uri) => saved.map((each) => [uri, tagOf(each)] as const)),
    );
  },

  async trySample(context) {
    const uri = Uri.joinPath(context.storageUri, 'sample.log');
    await workspace.fs.writeFile(uri, Buffer.from(sampleText()));
    await commands.executeCommand('vscode.open', uri, { preview: false });
    const result = await startOne(context, uri, tagOf(READY[0]));
    await context.navigator.reveal(result, rangesOf(result).extent?.first ?? 1, false);
  },
};

async function scanAsTold(context: Context, argument: unknown): Promise<Answer> {
  const fields = fieldsOf(argument, 'The argument');
  const criterion = readCriterion(fields);
  parseCriterion(criterion);
  const lines = optional(fields, 'lines', 'string');
  const list = lines === undefined ? undefined : parseRangeList(lines);
  const tag: NewTag = {
    recipe: { kind: 'search', criterion, within: list && { kind: 'listed', lines: list.lines } },
    follow: optional(fields, 'follow', 'boolean'),
  };
  const result = await startOne(context, logNamedIn(context, fields), tag);
  const answer = answerOf(result);
  giveNotices(context, result, list);
  return answer;
}

async function findInChosenFiles(): Promise<void> {
  const uris = await window.showOpenDialog({ title: 'Choose a Log', canSelectMany: true });
  if (uris) await commands.executeCommand('lineRanges.scan', uris[0], uris);
}

/** What was clicked in the Explorer, or else the active tab. */
async function logsFrom(context: Context, clicked: unknown, selected: unknown): Promise<Uri[]> {
  if (!(clicked instanceof Uri)) return [activeLog(context)];
  const uris = Array.isArray(selected) ? selected.filter((each) => each instanceof Uri) : [];
  const files = await filesAmong((uris.length > 0 ? uris : [clicked]).map((uri) => context.surfaces.logOf(uri)));
  if (files.length === 0) throw new Fault('There are no files in this folder.');
  return files;
}

function selectedText(): string {
  const editor = window.activeTextEditor;
  return editor?.selection.isSingleLine ? editor.document.getText(editor.selection) : '';
}
