// What is printed of each log, and at the end.
import { sep } from 'node:path';
import { failedFirst, noCauseText, type Diagnosis } from '../causes/cause';
import type { Fault } from '../fault';
import { asShared, KindsOfLogs } from '../kinds/shared-kinds';
import { textOnly } from '../kinds/template';
import { RangeSet } from '../ranges/range-set';
import { counted, NO_MATCHES, summaryPieces } from '../ranges/summary';
import { causeRows } from '../reports/cause-rows';
import { evidenceOf, NO_EVIDENCE } from '../reports/evidence';
import { kindRows, linesOfRow } from '../reports/kind-rows';
import { MOST_RESULTS, reportOf, seriousnessOf, type Failure, type Finding } from '../reports/report';
import { Redactor } from '../reports/secrets/redactor';
import { jsonPieces } from './json';
import { shownName } from './names';
import type { Options } from './options';
import { printByTime } from './print-lines';
import type { Searched } from './search-log';
import { print, safe } from './terminal';

const CAUSE_WIDTH = 2000;

export interface Sink {
  /** `label` is the name to print, if any. */
  readonly take: (found: Searched, label: string | undefined, isOfSet: boolean) => Promise<void> | void;
  readonly fail?: (name: string, fault: Fault) => void;
  /** `isSilent`: no log has been taken, as none in a set had a match. */
  readonly end?: (isSilent: boolean) => Promise<void>;
  /** It reads the logs again at the end. */
  readonly keepsOpen?: true;
}

export function sinkFor(options: Options): Sink {
  const { output, byKind } = options;
  if (output === 'report') return reportSink(options);
  if (output === 'causes') return causesSink();
  if (output === 'by-time') return mergeSink();
  if (output === 'json') return { take: (found) => print(jsonPieces(found, byKind)) };
  if (output === 'names') {
    return { take: ({ name, ranges }) => print(ranges.lineCount > 0 ? [`${safe(shownName(name))}\n`] : []) };
  }
  if (output === 'quiet' || output === 'print') return { take: () => undefined };
  if (byKind) return kindsSink();
  const piecesOf = (ranges: RangeSet): Iterable<string> =>
    output === 'count' ? [String(ranges.lineCount)] : summaryPieces(ranges);
  return {
    async take({ ranges }, label) {
      if (label !== undefined) await print([`${safe(label)}: `]);
      await print(piecesOf(ranges));
      await print(['\n']);
    },
    end: (isSilent) => print(isSilent ? [...piecesOf(RangeSet.empty), '\n'] : []),
  };
}

/** The logs of folders, globs and bundles have their kinds together. */
function kindsSink(): Sink {
  const logs: Pick<Searched, 'name' | 'diagnosis'>[] = [];
  const together = new KindsOfLogs({ kind: linesOfRow, template: textOnly });
  return {
    async take({ name, kinds, diagnosis }, label, isOfSet) {
      if (isOfSet) {
        logs.push({ name: shownName(name), diagnosis });
        return together.add(kinds);
      }
      if (label !== undefined) await print([`${safe(label)}:\n`]);
      await print(leadOf([{ diagnosis }]));
      await print(kinds.length === 0 ? [`${NO_MATCHES}\n`] : kindRows(kinds.map(asShared)));
    },
    async end(isSilent) {
      const names = logs.map(({ name }) => name);
      await print(leadOf(logs));
      await print(isSilent ? [`${NO_MATCHES}\n`] : kindRows(await together.shared(), names));
    },
  };
}

/** The causes in short, above the kinds. Of several logs, the first of each. */
function leadOf(logs: readonly { name?: string; diagnosis?: Diagnosis }[]): string[] {
  const diagnoses = logs.flatMap(({ diagnosis }) => diagnosis ?? []);
  if (diagnoses.length === 0) return [];
  const rows = failedFirst(logs, ({ diagnosis }) => diagnosis).flatMap(({ name, diagnosis }) =>
    (diagnosis?.causes ?? [])
      .slice(0, logs.length > 1 ? 1 : undefined)
      .flatMap((cause, rank) => causeRows(cause, rank, name, [])),
  );
  return [`${rows.join('\n') || noCauseText(diagnoses)}\n\n`];
}

function causesSink(): Sink {
  const logs: { diagnosis: Diagnosis; texts: string[] }[] = [];
  return {
    async take({ diagnosis, reader }, label) {
      if (!diagnosis) return;
      const texts: string[] = [];
      for (const [rank, cause] of diagnosis.causes.entries()) {
        texts.push(causeRows(cause, rank, label, await reader.read([cause.range], CAUSE_WIDTH)).join('\n'));
      }
      logs.push({ diagnosis, texts });
    },
    async end(isSilent) {
      const texts = failedFirst(logs, ({ diagnosis }) => diagnosis).flatMap((log) => log.texts);
      if (logs.length > 0 || isSilent) {
        await print([`${texts.join('\n\n') || noCauseText(logs.map(({ diagnosis }) => diagnosis))}\n`]);
      }
    },
  };
}

function mergeSink(): Sink {
  const logs: Searched[] = [];
  let namesFiles = false;
  return {
    keepsOpen: true,
    take(found, label) {
      logs.push(found);
      namesFiles ||= label !== undefined;
    },
    end: () => printByTime(logs, namesFiles).finally(() => Promise.all(logs.map((log) => log.close()))),
  };
}

function reportSink({ search, lines, newSince, most, before, after, isOverview, redacts }: Options): Sink {
  const findings: (Finding | Failure)[] = [];
  const redactor = new Redactor(redacts);
  const pathOf = (name: string): string => shownName(name).replaceAll(sep, '/');
  /** Of the most serious results so far. One that is no more serious than all of those will not fit, so its lines are not read. */
  const leading: number[] = [];
  const remarks = [
    lines && 'within listed lines',
    newSince !== undefined && 'only the kinds that a good run lacks',
    most < Infinity && `only the first ${counted(most, 'line')}`,
    before + after > 0 && 'with lines of context',
  ].filter((remark) => typeof remark === 'string');
  return {
    async take({ name, scan, ranges, kinds, diagnosis, reader }) {
      const { size, totalLines, gaps, incomplete } = scan;
      const seriousness = seriousnessOf({ kinds, diagnosis });
      const mayFit = leading.length < MOST_RESULTS || seriousness > leading[MOST_RESULTS - 1];
      if (mayFit) leading.splice(leading.findLastIndex((each) => each >= seriousness) + 1, 0, seriousness);
      findings.push({
        ...{
          path: pathOf(name),
          size,
          totalLines,
          remarks,
          ranges,
          kinds: mayFit ? kinds : kinds.slice(0, 1),
          diagnosis,
          gaps,
        },
        criterion: isOverview ? 'Overview' : search,
        caveat: incomplete ? { kind: 'incomplete', reason: incomplete } : undefined,
        ...(mayFit ? await evidenceOf({ ranges, kinds, diagnosis }, reader, redactor) : NO_EVIDENCE),
      });
    },
    fail: (name, { message }) => void findings.push({ path: pathOf(name), error: message }),
    end: () => print([findings.length > 0 ? reportOf(findings, redactor) : `${NO_MATCHES}\n`]),
  };
}
