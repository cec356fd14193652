// Tools for the editor's coding agents. They only read, and call no model.
import {
  CancellationError,
  Disposable,
  LanguageModelTextPart,
  LanguageModelToolResult,
  lm,
  MarkdownString,
} from 'vscode';
import { hintFor } from '../../criteria/hints';
import { fieldsOf, readCriterion, required, type Fields } from '../../criteria/read-criterion';
import { Fault, type FaultKind } from '../../fault';
import { asFault } from '../../files/io-fault';
import { clip, difference, firstLines } from '../../ranges/algebra';
import { allLines } from '../../ranges/builder';
import { parseRangeList, pastEndNotice } from '../../ranges/range-list';
import { MAX_LINE } from '../../ranges/range-set';
import { counted, grouped, summarize } from '../../ranges/summary';
import { codeSpan, shortened, visible } from '../../reports/markdown';
import { readQuotes, shownQuotes } from '../../reports/quotes';
import { sizeText } from '../../reports/report';
import { Redactor } from '../../reports/secrets/redactor';
import { overviewTag } from '../overview/commands';
import { caveatOf, rangesOf, type Result } from '../results/result';
import { start, type Started } from '../results/start';
import type { NewTag, Store } from '../results/store';
import { searchIn } from '../search/commands';
import { settings } from '../settings';
import { isSingle, type Target } from '../sources/expand';
import type { Targets } from '../sources/targets';
import { nameOf, pathFrom } from '../sources/uris';
import { answerWithKinds, fencedAnswer, troublesOf } from './answers';
import { checked } from './paths';

const SUMMARY_LENGTH = 4000;
const MOST_FILES = 30;
const MOST_LINES = 1000;
const LINE_WIDTH = 2000;

interface Uses {
  readonly store: Store;
  readonly targets: Targets;
}

/** One call of a tool. Calls run side by side, and each has results of its own. */
interface Call {
  readonly target: Target;
  readonly fields: Fields;
  readonly signal: AbortSignal;
  readonly redactor: Redactor;
  results: readonly Result[];
}

type Tool = (call: Call) => Promise<string>;

export function registerTools({ store, targets }: Uses): Disposable {
  /** Of the searches that have been answered, only the latest stays in the tree. */
  let latest: readonly Result[] = [];
  /** For each path, the files outside the workspace that the user was last asked about. */
  const askedAbout = new Map<string, readonly string[]>();

  async function search(call: Call, tag: NewTag): Promise<Started> {
    const { target, signal } = call;
    const manner = { isQuiet: true, isOwn: true, signal, onNew: (added: readonly Result[]) => (call.results = added) };
    const started = await start(store, target, { ...tag, byKind: true }, manner);
    signal.throwIfAborted();
    return started;
  }

  const tools: Record<string, Tool> = {
    async overview(call) {
      const { target } = call;
      const started = await search(call, overviewTag(target));
      const outcomes = started.results.flatMap(({ outcome }) => outcome ?? []);
      const size = sizeText(outcomes.reduce((sum, { scan }) => sum + scan.size, 0));
      const { reader, ranges } = (outcomes.length === 1 && outcomes[0]) || {};
      const span = ranges?.extent && (await reader?.timeSpans([ranges.extent]))?.[0];
      const facts = [
        `Size: ${size}, ${counted(started.totalLines, 'line')}, in ${counted(target.logs.length, 'file')}.`,
      ];
      return answerWithKinds(target, started, span ? [...facts, `Time span: ${span}.`] : facts, [], call.redactor);
    },

    async find(call) {
      const { target, fields } = call;
      const started = await search(call, { ...searchIn(fields).tag, follow: undefined });
      const { results, totalLines } = started;
      const count = results.reduce((sum, result) => sum + rangesOf(result).lineCount, 0);
      const maxLength = SUMMARY_LENGTH / Math.min(MOST_FILES, results.length);
      const summaries = results.slice(0, MOST_FILES).map((result) => {
        const summary = summarize(rangesOf(result), { maxLength, caveat: caveatOf(result)?.kind });
        return isSingle(target) ? summary : `${shortened(pathFrom(target.uri, result.log.uri), 120)}: ${summary}`;
      });
      const facts = [
        `Matches: ${grouped(count)} of ${counted(totalLines, 'line')}.`,
        summaries.some((text) => text.includes('left out')) &&
          'For the ranges that are left out, search again with "lines", such as "5000..".',
        results.length > MOST_FILES &&
          `Only ${MOST_FILES} of ${results.length} files are listed. Give the path of a smaller folder, or of one file.`,
        count === 0 && hintFor(readCriterion(fields), (mode) => `set "mode" to "${mode}"`),
      ];
      return answerWithKinds(
        target,
        started,
        facts.filter((fact) => typeof fact === 'string'),
        summaries,
        call.redactor,
      );
    },

    async read({ target, fields, signal, redactor }) {
      if (!isSingle(target)) {
        throw new Fault(`"path" must be one log, such as ${pathFrom(target.uri, target.logs[0])}.`);
      }
      const list = parseRangeList(
        typeof fields.lines === 'number' ? String(fields.lines) : required(fields, 'lines', 'string'),
      );
      const wanted = firstLines(list.lines, MOST_LINES);
      const result = await store.opened(target.uri).reaching((wanted.extent?.last ?? 0) + 1, signal);
      const { reader, scan } = result.outcome;
      const lines = shownQuotes((await readQuotes(reader, [...wanted], redactor)).flat(), redactor, LINE_WIDTH);
      const isKnown = result.state.kind !== 'scanning';
      const facts = [
        isKnown
          ? `The log has ${counted(scan.totalLines, 'line')}.`
          : `The log has more than ${counted(scan.totalLines - 1, 'line')}.`,
        ...(isKnown ? [...troublesOf([result], redactor), pastEndNotice(list, scan.totalLines) ?? []].flat() : []),
        ...(lines.some(({ text }) => text.length > LINE_WIDTH)
          ? [`Lines of more than ${LINE_WIDTH} characters are cut at "…". Search in them with lineRanges_find.`]
          : []),
      ];
      const onRest = (taken: number): string | undefined => {
        const rest = difference(
          isKnown ? clip(list.lines, scan.totalLines) : list.lines,
          allLines(lines.at(taken - 1)?.line ?? 0),
        );
        const next = summarize(rest, { maxLength: 300 })
          .replace(/^Lines? /, '')
          .replace(`-${MAX_LINE}`, '..');
        return rest.lineCount > 0 ? `More lines are left out, to fit. Ask again with "lines": ${next}` : undefined;
      };
      return fencedAnswer(
        facts,
        lines.map(({ line, text }) => `${line}: ${text}`),
        onRest,
        redactor,
      );
    },
  };

  const register = ([name, tool]: [string, Tool]): Disposable =>
    lm.registerTool<unknown>(`lineRanges_${name}`, {
      async prepareInvocation({ input }) {
        const path = required(fieldsOf(input, 'The input'), 'path', 'string');
        const { uri, outside } = await checked(path);
        askedAbout.set(path, outside);
        const others = outside.length > 1 ? `, and so are ${counted(outside.length - 1, 'more file')}` : '';
        const message = new MarkdownString(
          `${codeSpan(outside.at(0) ?? '')} is outside the workspace${others}. Let the agent read it?`,
        );
        return {
          invocationMessage: new MarkdownString(`Reading ${codeSpan(nameOf(uri))}`),
          confirmationMessages:
            outside.length === 0 ? undefined : { title: 'Read a log outside the workspace', message },
        };
      },
      async invoke({ input }, token) {
        const cancel = new AbortController();
        const listener = token.onCancellationRequested(() => cancel.abort());
        const redactor = new Redactor(settings.redacts());
        let call: Call | undefined;
        try {
          const fields = fieldsOf(input, 'The input');
          const path = required(fields, 'path', 'string');
          const { uri, outside } = await checked(path);
          if (outside.some((file) => !askedAbout.get(path)?.includes(file))) {
            throw new Fault('The path leads elsewhere than when it was checked. Call again.');
          }
          const target = await targets.expand([uri], { skipsBinaries: name === 'overview' });
          call = { target, fields, signal: cancel.signal, redactor, results: [] };
          return new LanguageModelToolResult([new LanguageModelTextPart(await tool(call))]);
        } catch (error) {
          if (token.isCancellationRequested) throw new CancellationError();
          const { message, kind } = asFault(error);
          throw new Error([visible(message), ADVICE[kind]].filter(Boolean).join(' '), { cause: error });
        } finally {
          listener.dispose();
          if (call?.results.length) {
            store.remove(latest);
            latest = call.results;
          }
        }
      },
    });
  return Disposable.from(...Object.entries(tools).map(register));
}

const ADVICE: Partial<Record<FaultKind, string>> = {
  missing: 'Give a "path" that is absolute, or relative to the workspace.',
  syntax: 'Correct "pattern" or "lines". For plain text, set "mode" to "text".',
};
