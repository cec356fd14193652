import { env, type Uri, window } from 'vscode';
import { fieldsOf, required } from '../../criteria/read-criterion';
import { messageOf } from '../../fault';
import { counted } from '../../ranges/summary';
import { parsePasted } from '../../reports/pasted';
import { nameOf } from '../logs/log';
import { plain, showWarning } from '../messages';
import { rangesOf, type Result } from '../results/result';
import { type Command, type Context, isApiCall } from './context';
import { activeLog, answerOf, giveNotices, logNamedIn, startOne } from './start';

export const goToLines: Command = async (context, argument) => {
  if (isApiCall(argument)) {
    const fields = fieldsOf(argument, 'The argument');
    return answerOf(await showLines(context, logNamedIn(context, fields), required(fields, 'lines', 'string')));
  }
  const uri = activeLog(context);
  const text = await askLines(nameOf(uri));
  if (text !== undefined) await showLines(context, uri, text);
  return undefined;
};

async function askLines(fileName: string): Promise<string | undefined> {
  const troubleWith = (text: string): string | undefined => {
    try {
      return void parsePasted(text, fileName);
    } catch (error) {
      return plain(messageOf(error));
    }
  };
  const clipboard = await env.clipboard.readText();
  const value = troubleWith(clipboard) === undefined ? clipboard.trim().replace(/\s*[\r\n]\s*/g, ' ') : '';
  // The box holds one line, and some lists need their line breaks: "30-" and "40" are not "30- 40".
  const meant = (text: string): string => (text === value && text !== '' ? clipboard : text);
  const typed = await window.showInputBox({
    title: plain(`Go to Line Ranges in ${fileName}`),
    prompt: 'A list such as "33-32019, 40000", or a whole bug report.',
    value,
    validateInput: (text) => (text === '' ? undefined : troubleWith(meant(text))),
  });
  return typed ? meant(typed) : undefined;
}

async function showLines(context: Context, uri: Uri, text: string): Promise<Result> {
  const { list, totalLines } = parsePasted(text, nameOf(uri));
  const result = await startOne(context, uri, { recipe: { kind: 'listed', lines: list.lines } });
  giveNotices(context, result, list);
  const actual = result.state.kind === 'done' ? result.outcome?.scan.totalLines : undefined;
  if (totalLines !== undefined && actual !== undefined && totalLines !== actual) {
    showWarning(
      `The report is on a file of ${counted(totalLines, 'line')}, and this one has ${counted(actual, 'line')}. The lines may not be the same.`,
    );
  }
  if (list.remarks.length > 0) showWarning(`The pasted summary says of itself: ${list.remarks.join('; ')}.`);
  const first = rangesOf(result).extent?.first;
  if (first !== undefined) await context.navigator.reveal(result, first, false);
  return result;
}
