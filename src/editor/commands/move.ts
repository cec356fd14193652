// The commands that move through a log.
import { window } from 'vscode';
import { Fault } from '../../fault';
import type { Page } from '../pages/page';
import { bringUpToDate, type Command, type Context, resultsOf } from './context';

const MOST_CONTEXT = 100;
let lastContext = 2;

export const moveCommands: Record<string, Command> = {
  next: (context) => step(context, 'next'),
  previous: (context) => step(context, 'previous'),

  async _reveal({ store, navigator }, id, line) {
    const result = store.results.find((each) => each.id === id);
    if (!result || typeof line !== 'number') return;
    store.select(result);
    await navigator.reveal(result, line, true);
  },

  async showEarlier(context) {
    const { result, from, earlier, context: around } = activePage(context).page;
    if (earlier !== undefined) await context.pages.show(result, { from: earlier, context: around }, from - 1);
  },

  async showLater(context) {
    const { result, later, context: around } = activePage(context).page;
    if (later !== undefined) await context.pages.show(result, { from: later, context: around }, later);
  },

  openFullFile(context) {
    const { page, line } = activePage(context);
    return context.navigator.openFullFile(page.result, line);
  },

  showInLog(context) {
    const { page, line } = activePage(context);
    return context.navigator.reveal(page.result, line, false);
  },

  async showOnlyMatches(context, ...args) {
    const [result] = resultsOf(context, args);
    await bringUpToDate(context, result);
    await context.pages.show(result, { from: 1, context: lastContext }, 1);
  },

  async _changeContext(context) {
    const { page, line } = activePage(context);
    const typed = await window.showInputBox({
      title: 'Lines of Context',
      prompt: 'How many lines are shown around each range.',
      value: String(page.context),
      validateInput: (text) =>
        /^\d+$/.test(text) && Number(text) <= MOST_CONTEXT ? undefined : `Give a number from 0 to ${MOST_CONTEXT}.`,
    });
    if (typed === undefined) return;
    lastContext = Number(typed);
    await context.pages.show(page.result, { from: page.from, context: lastContext }, line);
  },
};

async function step(context: Context, direction: 'next' | 'previous'): Promise<void> {
  const [result] = resultsOf(context, []);
  await context.edits.flush(result.log);
  if (result.state.kind === 'waiting') await context.runner.wake(result);
  if (!(await context.navigator.step(result, direction))) window.setStatusBarMessage('No ranges to go to', 3000);
}

function activePage({ pages, navigator }: Context): { page: Page; line: number } {
  const editor = window.activeTextEditor;
  const page = editor && pages.pageOf(editor.document.uri);
  if (!page) throw new Fault('This works in an excerpt, and in a view of only matches.');
  return { page, line: Math.max(1, navigator.lineIn(page.result.log)) };
}
