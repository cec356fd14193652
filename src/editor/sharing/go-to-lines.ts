import { env, window, type Disposable, type Uri } from 'vscode';
import { fieldsOf, required } from '../../criteria/read-criterion';
import { counted } from '../../ranges/summary';
import { parsePasted } from '../../reports/pasted';
import { isApiCall, registerCommands } from '../commands';
import { plain, showWarning, troubleWith } from '../messages';
import type { Navigator } from '../moving/navigator';
import { answerOf } from '../results/answers';
import { giveNotices } from '../results/notices';
import { rangesOf, type Result } from '../results/result';
import { startOne } from '../results/start';
import type { Store } from '../results/store';
import type { Targets } from '../sources/targets';
import { nameOf } from '../sources/uris';

interface Uses {
  readonly store: Store;
  readonly targets: Targets;
  readonly navigator: Navigator;
}

export function registerGoToLines(uses: Uses): Disposable {
  return registerCommands({
    async goToLines(argument) {
      const [uri] = uses.targets.named(isApiCall(argument) ? [argument] : []);
      const text = isApiCall(argument)
        ? required(fieldsOf(argument, 'The argument'), 'lines', 'string')
        : await askLines(uri);
      if (text === undefined) return undefined;
      const result = await showLines(uses, uri, text);
      const started = { results: [result], skipped: [], totalLines: result.outcome?.scan.totalLines ?? 0 };
      return isApiCall(argument)
        ? answerOf({ uri, logs: [uri], found: new Set(), faults: [], binaries: 0 }, started)
        : undefined;
    },
  });
}

async function askLines(uri: Uri): Promise<string | undefined> {
  const troubleIn = (text: string): string | undefined => troubleWith(() => parsePasted(text, uri.path));
  const clipboard = await env.clipboard.readText();
  const value = troubleIn(clipboard) === undefined ? clipboard.trim().replace(/\s*[\r\n]\s*/g, ' ') : '';
  // The box holds one line, and some lists need their line breaks: "30-" and "40" are not "30- 40".
  const meant = (text: string): string => (text === value && text !== '' ? clipboard : text);
  const typed = await window.showInputBox({
    title: plain(`Go to Line Ranges in ${nameOf(uri)}`),
    prompt: 'A list such as "33-32019, 40000", or a whole bug report.',
    value,
    validateInput: (text) => (text === '' ? undefined : troubleIn(meant(text))),
  });
  return typed ? meant(typed) : undefined;
}

async function showLines({ store, navigator }: Uses, uri: Uri, text: string): Promise<Result> {
  const { list, totalLines } = parsePasted(text, uri.path);
  const result = await startOne(store, uri, { recipe: { kind: 'listed', lines: list.lines } });
  giveNotices(result, list);
  const actual = result.state.kind === 'done' ? result.outcome?.scan.totalLines : undefined;
  if (totalLines !== undefined && actual !== undefined && totalLines !== actual) {
    showWarning(
      `The report is on a file of ${counted(totalLines, 'line')}, and this one has ${counted(actual, 'line')}. The lines may not be the same.`,
    );
  }
  if (list.remarks.length > 0) showWarning(`The pasted summary says of itself: ${list.remarks.join('; ')}.`);
  const first = rangesOf(result).extent?.first;
  if (first !== undefined) await navigator.reveal(result, first, false);
  return result;
}
