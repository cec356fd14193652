// Works out what a result's recipe finds in its log as it is now.
import { Uri } from 'vscode';
import { EVERY_LINE, type Criterion } from '../../criteria/criterion';
import { needsOf } from '../../criteria/needs';
import { parseCriterion } from '../../criteria/parse-criterion';
import { Fault } from '../../fault';
import { asFault } from '../../files/io-fault';
import type { GoodRun } from '../../kinds/good-run';
import { GoodRunReader } from '../../scan/comparing';
import { examine, linesFound, type Examination, type Question } from '../../scan/examine';
import { newPlan } from '../../scan/jobs';
import { LineReader } from '../../scan/line-reader';
import type { Pool } from '../../scan/pool';
import { searchFor } from '../settings';
import type { Log } from '../sources/log';
import { nameOf } from '../sources/uris';
import { criteriaOf, goodRunsOf, linesOf, type Recipe } from './recipe';
import type { Outcome, Result } from './result';

interface Quest {
  readonly pool: Pool;
  readonly result: Result;
  readonly signal: AbortSignal;
  /** Go on from the result's last outcome, where the log has only been added to. */
  readonly resumes: boolean;
  readonly onProgress: (share: number, soFar: () => Outcome) => void;
  /** Calls back with each log that a URI stands for. They need not have results. */
  readonly withLogs: (uri: Uri, use: (log: Log) => Promise<void>) => Promise<void>;
}

/** A list of lines needs a scan too, to count the lines of the log and to find them in it. */
function criteriaToScan(recipe: Recipe): Criterion[] {
  const criteria = [...new Set(criteriaOf(recipe))];
  return criteria.length > 0 ? criteria : [EVERY_LINE];
}

function linesBy(recipe: Recipe): Question['linesOf'] {
  const [criteria, goods] = [criteriaToScan(recipe), goodRunsOf(recipe)];
  return (matches, fresh, totalLines) =>
    linesOf(
      recipe,
      (sought) => (typeof sought === 'string' ? fresh[goods.indexOf(sought)] : matches[criteria.indexOf(sought)]),
      totalLines,
    );
}

export async function findOutcome(quest: Quest): Promise<Outcome> {
  const { pool, result, signal } = quest;
  const { log, tag } = result;
  const { recipe } = tag;
  const before = quest.resumes ? result.outcome : undefined;
  const opened = await log.open();
  const searches = criteriaToScan(recipe).map((criterion) => {
    const search = searchFor(criterion, log.uri);
    const { levels, times } = needsOf(parseCriterion(search), search);
    const resume = before?.scans[criteriaToScan(before.recipe).indexOf(criterion)];
    return [search, { ...opened, resume, summarise: levels || times, known: log.summarised(search)?.scan }] as const;
  });
  const goodRuns = [...(before?.question.goodRuns ?? [])];
  for (const uri of goodRunsOf(recipe).slice(goodRuns.length)) goodRuns.push(await goodRunAt(quest, Uri.parse(uri)));
  const wants = !tag.byKind ? 'lines' : recipe.kind === 'all' ? 'overview' : 'kinds';
  const question = { searches, goodRuns, wants, linesOf: linesBy(recipe) } as const;

  const plans = criteriaOf(recipe, true).map((criterion) => newPlan(searchFor(criterion, log.uri)));
  const outcomeOf = (found: Examination): Outcome => ({
    ...found,
    ...{ recipe, plans, source: opened.source },
    // Earlier scans are not kept alive by way of the options of this one.
    question: { ...question, searches: searches.map(([search]) => [search, {}]) },
    gaps: [...new Set(found.scans.flatMap(({ gaps }) => gaps))],
    reader: new LineReader(pool, opened.source, found.scan, plans.at(0) ?? newPlan(searchFor(EVERY_LINE, log.uri))),
  });
  const found = await examine(pool, opened.source, question, {
    signal,
    follows: tag.follow,
    earlier: before?.recipe === recipe ? before.grouping : undefined,
    onProgress: (share, soFar) => quest.onProgress(share, () => outcomeOf(soFar())),
  });
  found.scans.forEach((scan, i) => log.remember(searches[i][0], scan, opened));
  return outcomeOf(found);
}

/** For a change to the lines given by hand, which needs no new scan. */
export function reworked(outcome: Outcome, recipe: Recipe): Outcome {
  const question = { ...outcome.question, linesOf: linesBy(recipe) };
  const { ranges } = linesFound(question, outcome.scans, outcome.comparisons);
  return { ...outcome, recipe, question, ranges, grouping: undefined, diagnosis: undefined };
}

export function saysTheSame(before: Outcome | undefined, now: Outcome): boolean {
  return before?.scan.totalLines === now.scan.totalLines && before.ranges.equals(now.ranges);
}

async function goodRunAt({ pool, signal, withLogs }: Quest, uri: Uri): Promise<GoodRun> {
  const reader = new GoodRunReader(pool);
  try {
    await withLogs(uri, async (log) => {
      const opened = await log.open();
      await reader.add(opened.source, searchFor(EVERY_LINE, log.uri), { ...opened, signal });
    });
  } catch (error) {
    throw new Fault(`The good run, ${nameOf(uri)}: ${asFault(error).message}`);
  }
  return reader.finish();
}
