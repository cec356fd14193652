// Tools for the editor's coding agents. They only read, and call no model.
import {
  CancellationError,
  Disposable,
  LanguageModelTextPart,
  LanguageModelToolResult,
  lm,
  MarkdownString,
} from 'vscode';
import { MOST_CAUSES, noCauseText } from '../../causes/cause';
import { hintFor } from '../../criteria/hints';
import { fieldsOf, readCriterion, required, type Fields } from '../../criteria/read-criterion';
import { Fault } from '../../fault';
import { asFault } from '../../files/io-fault';
import { clip, difference, firstLines } from '../../ranges/algebra';
import { allLines } from '../../ranges/builder';
import { parseRangeList, pastEndNotice } from '../../ranges/range-list';
import { MAX_LINE } from '../../ranges/range-set';
import { counted, grouped, summarize } from '../../ranges/summary';
import { causeRows } from '../../reports/cause-rows';
import { readHidden } from '../../reports/evidence';
import { kindRows } from '../../reports/kind-rows';
import { codeSpan, shortened } from '../../reports/markdown';
import { sizeText } from '../../reports/report';
import { Redactor } from '../../reports/secrets';
import { overviewTag } from '../overview/commands';
import { causesOf, withCauses } from '../results/focus';
import type { Readings } from '../results/readings';
import { caveatOf, rangesOf, sharedKindsOf, type Outcome, type Result } from '../results/result';
import type { Started, Starter } from '../results/starter';
import type { NewTag, Store } from '../results/store';
import { searchIn } from '../search/commands';
import { settings } from '../settings';
import { isSingle, type Target, type Targets } from '../sources/targets';
import { nameOf, pathFrom } from '../sources/uris';
import { fencedAnswer } from './answer-text';
import { firstOutside, uriOfPath } from './paths';

const SUMMARY_LENGTH = 4000;
const MOST_FILES = 30;
const MOST_LINES = 1000;
const LINE_WIDTH = 2000;
const CAUSE_WIDTH = 500;
const KINDS_BESIDE_CAUSES = 20;

interface Uses {
  readonly store: Store;
  readonly targets: Targets;
  readonly starter: Starter;
  readonly readings: Readings;
}

type Tool = (target: Target, fields: Fields, signal: AbortSignal) => Promise<string>;

export function registerTools({ store, targets, starter, readings }: Uses): Disposable {
  /** Only the latest search stays in the tree. */
  let latest: readonly Result[] = [];

  async function search(target: Target, tag: NewTag, signal: AbortSignal): Promise<Started> {
    store.remove(latest);
    const started = await starter.start(
      target,
      { ...tag, byKind: true },
      { isQuiet: true, signal, onNew: (added) => (latest = added) },
    );
    signal.throwIfAborted();
    return started;
  }

  const tools: Record<string, Tool> = {
    async overview(target, _, signal) {
      const started = await search(target, overviewTag(target), signal);
      const outcomes = started.results.flatMap(({ outcome }) => outcome ?? []);
      const size = sizeText(outcomes.reduce((sum, { scan }) => sum + scan.size, 0));
      const { reader, ranges } = (outcomes.length === 1 && outcomes[0]) || {};
      const span = ranges?.extent && (await reader?.timeSpan(ranges.extent));
      const facts = [
        `Size: ${size}, ${counted(started.totalLines, 'line')}, in ${counted(target.logs.length, 'file')}.`,
      ];
      return overviewAnswer(target, started, span ? [...facts, `Time span: ${span}.`] : facts);
    },

    async find(target, fields, signal) {
      const started = await search(target, { ...searchIn(fields).tag, follow: undefined }, signal);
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
      return withKinds(
        target,
        started,
        facts.filter((fact) => typeof fact === 'string'),
        summaries,
      );
    },

    async read(target, fields, signal) {
      if (!isSingle(target)) {
        throw new Fault(`"path" must be one log, such as ${pathFrom(target.uri, target.logs[0])}.`);
      }
      const list = parseRangeList(
        typeof fields.lines === 'number' ? String(fields.lines) : required(fields, 'lines', 'string'),
      );
      const wanted = firstLines(list.lines, MOST_LINES);
      const result = await readings.reaching(target.uri, (wanted.extent?.last ?? 0) + 1, signal);
      const { reader, scan } = result.outcome;
      const redactor = new Redactor(settings.redacts());
      const lines = await readHidden(reader, [...wanted], redactor, LINE_WIDTH);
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
        const uri = await uriOfPath(fieldsOf(input, 'The input'));
        const outside = await firstOutside(uri);
        const message = new MarkdownString(
          `${codeSpan(outside ?? '')} is outside the workspace. Let the agent read it?`,
        );
        return {
          invocationMessage: new MarkdownString(`Reading ${codeSpan(nameOf(uri))}`),
          confirmationMessages:
            outside === undefined ? undefined : { title: 'Read a log outside the workspace', message },
        };
      },
      async invoke({ input }, token) {
        const cancel = new AbortController();
        const listener = token.onCancellationRequested(() => cancel.abort());
        try {
          const fields = fieldsOf(input, 'The input');
          const text = await tool(await targets.expand([await uriOfPath(fields)]), fields, cancel.signal);
          return new LanguageModelToolResult([new LanguageModelTextPart(text)]);
        } catch (error) {
          if (token.isCancellationRequested) throw new CancellationError();
          throw new Error(adviceOn(asFault(error)), { cause: error });
        } finally {
          listener.dispose();
        }
      },
    });
  return Disposable.from(...Object.entries(tools).map(register));
}

async function overviewAnswer(target: Target, started: Started, facts: readonly string[]): Promise<string> {
  const redactor = new Redactor(settings.redacts());
  const failed = withCauses(started.results).slice(0, MOST_CAUSES);
  const rows: string[] = [];
  for (const result of failed) {
    const name = isSingle(target) ? undefined : pathFrom(target.uri, result.log.uri);
    for (const [rank, cause] of causesOf(result)
      .slice(0, failed.length > 1 ? 1 : undefined)
      .entries()) {
      const lines = await readHidden((result.outcome as Outcome).reader, [cause.range], redactor, CAUSE_WIDTH);
      rows.push(...causeRows({ ...cause, text: '', step: cause.step && redactor.hide(cause.step) }, rank, name, lines));
    }
  }
  const diagnoses = started.results.flatMap(({ outcome }) => outcome?.diagnosis ?? []);
  const verdict = rows.length > 0 ? 'The likely causes come first, with their numbered lines.' : noCauseText(diagnoses);
  return withKinds(
    target,
    started,
    [...facts, verdict],
    rows,
    redactor,
    rows.length > 0 ? KINDS_BESIDE_CAUSES : undefined,
  );
}

async function withKinds(
  target: Target,
  { results, skipped }: Started,
  facts: readonly string[],
  lead: readonly string[],
  redactor = new Redactor(settings.redacts()),
  mostKinds = 600,
): Promise<string> {
  const kinds = await sharedKindsOf(results);
  const names = isSingle(target) ? undefined : results.map(({ log }) => pathFrom(target.uri, log.uri));
  const blocks = kinds.slice(0, mostKinds).map((kind) => {
    const few = { ...kind, members: kind.members.slice(0, 3) };
    const rows = [...kindRows([few], names, (text) => redactor.hide(text))].map((row) => row.trimEnd());
    return kind.members.length > 3 ? [...rows, `    and ${counted(kind.members.length - 3, 'more file')}`] : rows;
  });
  const all = [
    ...facts,
    ...(skipped.length > 0 ? [`${counted(skipped.length, 'file')} had no levels or times, and were skipped.`] : []),
    ...target.faults.slice(0, 3).map((fault) => `Incomplete: ${codeSpan(shortened(redactor.hide(fault), 300))}`),
    ...troublesOf(results, redactor),
    `${counted(kinds.length, 'kind')} of message, worst first, as: level, records, template, lines. <*> stands for values. Read lines with lineRanges_read.`,
  ];
  const onRest = (taken: number): string | undefined => {
    let rows = lead.length;
    const rest = kinds.length - blocks.filter(({ length }) => (rows += length) <= taken).length;
    return rest > 0
      ? `${counted(rest, 'more kind')} are left out, to fit. To see them, call lineRanges_find with a narrower query, such as level:info, or with "lines".`
      : undefined;
  };
  return fencedAnswer(all, [...lead, ...blocks.flat()], onRest, redactor);
}

function troublesOf(results: readonly Result[], redactor: Redactor): string[] {
  const all = results.flatMap((result) => {
    const [{ outcome, log }, caveat] = [result, caveatOf(result)];
    const notes = [
      ...(caveat ? [`The result is ${caveat.kind}. ${caveat.reason}`] : []),
      ...(outcome?.gaps ?? []),
      ...(outcome?.scan.notices ?? []),
    ];
    return notes.map((note) => codeSpan(shortened(redactor.hide(`${log.name}: ${note}`), 400)));
  });
  return all.length > 8
    ? [...all.slice(0, 8), `${all.length - 8} more such notes are left out. Ask about single files to see them.`]
    : all;
}

function adviceOn({ message }: Fault): string {
  if (/does not exist|no such member/.test(message)) {
    return `${message} Give a "path" that is absolute, or relative to the workspace.`;
  }
  return /regex is not valid|^Column \d/.test(message)
    ? `${message} Correct "pattern" or "lines". For plain text, set "mode" to "text".`
    : message;
}
