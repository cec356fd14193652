// Works out what a result's recipe finds in its log as it is now.
import { Uri } from 'vscode';
import { EVERY_LINE, type Criterion } from '../../criteria/criterion';
import { needsOf } from '../../criteria/needs';
import { parseCriterion } from '../../criteria/parse-criterion';
import { Fault } from '../../fault';
import { asFault } from '../../files/io-fault';
import { newKinds, type Kind } from '../../kinds/kind';
import { unionOfAll } from '../../ranges/algebra';
import { allLines } from '../../ranges/builder';
import { groupLines, settledLinesOf } from '../../scan/grouping';
import { newPlan } from '../../scan/jobs';
import { LineReader } from '../../scan/line-reader';
import type { Pool } from '../../scan/pool';
import { scan, STOPPED, type Scan } from '../../scan/scan';
import { searchFor } from '../settings';
import type { Log } from '../sources/log';
import { nameOf } from '../sources/uris';
import { criteriaToScan, outcomeOf } from './outcome';
import { goodRunsOf } from './recipe';
import type { Compared, Outcome, Result } from './result';

interface Quest {
  readonly pool: Pool;
  readonly result: Result;
  readonly signal: AbortSignal;
  /** Go on from the result's last outcome, where the log has only been added to. */
  readonly resumes: boolean;
  readonly onProgress: (share: number, soFar: () => Outcome) => void;
  /** Calls back with another log, which need not have results. */
  readonly withLog: <T>(uri: Uri, use: (log: Log) => Promise<T>) => Promise<T>;
}

/** How long grouping takes, against the scan before it. */
const GROUPING_WEIGHT = 4;

/** `incomplete` is why the outcome is not whole. */
export async function findOutcome(quest: Quest): Promise<{ outcome: Outcome; incomplete?: string }> {
  const { pool, result, signal, onProgress } = quest;
  const { log, tag } = result;
  const before = quest.resumes ? result.outcome : undefined;
  const [criteria, goods] = [criteriaToScan(tag.recipe), goodRunsOf(tag.recipe)];
  const steps = criteria.length + (tag.byKind || goods.length > 0 ? GROUPING_WEIGHT : 0);
  const opened = await log.open();
  const { source } = opened;

  const scans = new Map<Criterion, Scan>();
  for (const criterion of criteria) {
    const search = searchFor(criterion, log.uri);
    const { levels, times } = needsOf(parseCriterion(search), search);
    const found = await scan(pool, source, search, {
      ...opened,
      signal,
      resume: before?.scans.get(criterion),
      summarise: levels || times,
      known: log.summarised(search)?.scan,
      onProgress: (share, soFar) =>
        onProgress((scans.size + share) / steps, () =>
          outcomeOf(pool, result, { source, scans: new Map(scans).set(criterion, soFar()) }),
        ),
    });
    scans.set(criterion, found);
    log.remember(search, found, opened);
  }

  let outcome = outcomeOf(pool, result, { source, scans });
  const incomplete = [...scans.values()].find((each) => each.incomplete)?.incomplete;
  const grouping = {
    signal,
    onProgress: (share: number) => onProgress((criteria.length + share * GROUPING_WEIGHT) / steps, () => outcome),
  };
  try {
    if (goods.length > 0) {
      const { kinds } = await groupLines(outcome.reader, allLines(outcome.scan.totalLines), grouping);
      const compared = new Map<string, Compared>();
      for (const uri of goods) {
        const good = before?.compared?.get(uri)?.good ?? (await kindsOfGoodRun(quest, Uri.parse(uri)));
        const fresh = await newKinds(kinds, good);
        compared.set(uri, { good, kinds: fresh, lines: await unionOfAll(fresh.map(({ lines }) => lines)) });
      }
      outcome = outcomeOf(pool, result, { source, scans, compared });
      if (tag.recipe.kind === 'new' && !tag.recipe.removed) {
        return { outcome: { ...outcome, grouping: compared.get(goods[0]) }, incomplete };
      }
    }
    if (!tag.byKind) return { outcome, incomplete };
    const isSame =
      before?.recipe === tag.recipe && goods.length === 0 && [...scans.values()].every(({ isResumed }) => isResumed);
    const resume = isSame ? before.grouping?.checkpoint : undefined;
    const settledLines = tag.follow ? Math.min(...[...scans.values()].map(settledLinesOf)) : undefined;
    return {
      outcome: {
        ...outcome,
        grouping: await groupLines(outcome.reader, outcome.ranges, { ...grouping, resume, settledLines }),
      },
      incomplete,
    };
  } catch (error) {
    if (!signal.aborted) throw error;
    return { outcome, incomplete: STOPPED };
  }
}

function kindsOfGoodRun({ pool, signal, withLog }: Quest, uri: Uri): Promise<readonly Kind[]> {
  return withLog(uri, async (log) => {
    const [opened, search] = [await log.open(), searchFor(EVERY_LINE, uri)];
    const found = await scan(pool, opened.source, search, { ...opened, signal });
    if (found.incomplete) throw new Fault(found.incomplete);
    return (await groupLines(new LineReader(pool, opened.source, found, newPlan(search)), found.ranges, { signal }))
      .kinds;
  }).catch((error: unknown) => Promise.reject(new Fault(`The good run, ${nameOf(uri)}: ${asFault(error).message}`)));
}
