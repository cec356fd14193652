// Opens a log with no search, and goes to a line or a time in it.
import { Uri, window, type Disposable } from 'vscode';
import { parseMoment } from '../../criteria/parse-time';
import { fieldsOf, optional, type Fields } from '../../criteria/read-criterion';
import { Fault } from '../../fault';
import { instantOf } from '../../logs/time/instant';
import { assumesUtc } from '../../logs/time/survey';
import { timeText, type Timestamp } from '../../logs/time/timestamp';
import { counted } from '../../ranges/summary';
import { inAssumedZone, Times, timesTogether } from '../../scan/times';
import { isApiCall, registerCommands } from '../commands';
import { plain, troubleWith } from '../messages';
import { PAGE_LINES } from '../pages/page';
import type { Store } from '../results/store';
import { pickOtherLog } from '../sources/pick-log';
import type { Target } from '../sources/expand';
import type { Targets } from '../sources/targets';
import { keyOf, nameOf, pathFrom } from '../sources/uris';
import type { Surfaces } from '../surfaces';
import { sayZoneIsAssumed } from '../time/zones';
import type { Navigator } from './navigator';

type Place = { readonly line: number } | { readonly moment: Parameters<Times['lineAtTime']>[0] };

interface Uses {
  readonly store: Store;
  readonly targets: Targets;
  readonly navigator: Navigator;
  readonly surfaces: Surfaces;
}

export function registerGoTo({ store, targets, navigator, surfaces }: Uses): Disposable {
  /** Returns the line that it went to. */
  async function go(uri: Uri, place: Place, inExcerpt = false): Promise<number> {
    const wanted = 'line' in place ? place.line : await lineAtTime(uri, place.moment);
    const result = await store.opened(uri).reaching(wanted + PAGE_LINES);
    const line = Math.max(1, Math.min(wanted, result.outcome.scan.totalLines));
    await (inExcerpt && !result.log.document?.isDirty
      ? navigator.revealInExcerpt(result, line)
      : navigator.reveal(result, line, false));
    return line;
  }

  async function lineAtTime(uri: Uri, moment: Parameters<Times['lineAtTime']>[0]): Promise<number> {
    const times = Times.of(await store.opened(uri).summarised());
    if (!times) throw new Fault(`No timestamps were recognised in ${nameOf(uri)}.`);
    const line = await times.lineAtTime(moment);
    if (moment.zone !== undefined && assumesUtc(times.reader.map.survey)) {
      sayZoneIsAssumed(uri, () => go(uri, { moment }));
    }
    return line ?? lastInTime(uri, times);
  }

  async function goToTimeOf(uri: Uri, time: Timestamp, other: Uri): Promise<void> {
    const [from, to] = timesTogether([await store.opened(uri).summarised(), await store.opened(other).summarised()]);
    if (!from || !to) throw new Fault(`No timestamps were recognised in ${nameOf(from ? other : uri)}.`);
    const found = await to.lineAt(instantOf(time, from.frame));
    await go(other, { line: found ?? lastInTime(other, to) });
    const logs = [
      { uri, times: from },
      { uri: other, times: to },
    ];
    for (const log of inAssumedZone(logs)) sayZoneIsAssumed(log.uri, () => goToTimeOf(uri, time, other));
  }

  return registerCommands({
    async open(...args) {
      const place = isApiCall(args[0]) ? placeIn(fieldsOf(args[0], 'The argument')) : undefined;
      const uris = await targets.namedOrChosen(args);
      const target = uris && (await targets.expand(uris.slice(0, 1)));
      const uri = target && (await oneLogOf(target, isApiCall(args[0])));
      if (!uri) return undefined;
      const isInView = place && keyOf(uri) === keyOf(window.activeTextEditor?.document.uri ?? Uri.parse('none:'));
      return { line: await go(uri, place ?? { line: 1 }, !isInView) };
    },

    async goTo() {
      const [uri] = targets.named([]);
      const typed = await window.showInputBox({
        title: plain(`Go to Line or Time in ${nameOf(uri)}`),
        prompt: 'A line number, or a time such as 10:05 or 2024-03-01T10:05:30.',
        validateInput: (text) => (text === '' ? undefined : troubleWith(() => parsePlace(text))),
      });
      if (typed) await go(uri, parsePlace(typed));
    },

    async goToSameTime() {
      const { uri, line } = surfaces.cursor();
      const time = await (await store.opened(uri).reaching(line)).outcome.reader.timeOf(line);
      if (!time) throw new Fault('This line has no time.');
      const other = await pickOtherLog(plain(`Go to ${timeText(time)} in…`), uri, surfaces);
      if (other) await goToTimeOf(uri, time, other);
    },

    _goToStart: () => go(targets.named([])[0], { line: 1 }),
    _goToEnd: () => go(targets.named([])[0], { line: Infinity }),
  });
}

function lastInTime(uri: Uri, { frame }: Times): number {
  window.setStatusBarMessage(plain(`${nameOf(uri)} ends before that time`), 5000);
  return frame.isNewestFirst ? 1 : Infinity;
}

function parsePlace(text: string): Place {
  if (!/^\s*\d[\d,_ ]*$/.test(text)) return { moment: parseMoment(text) };
  const line = Number(text.replace(/\D/g, ''));
  if (line === 0) throw new Fault('Lines start at 1.');
  return { line };
}

function placeIn(fields: Fields): Place | undefined {
  const [line, time] = [optional(fields, 'line', 'number'), optional(fields, 'time', 'string')];
  if (line !== undefined && time !== undefined) throw new Fault('Give "line" or "time", not both.');
  if (line !== undefined && !(Number.isInteger(line) && line >= 1)) {
    throw new Fault('"line" must be a whole number from 1 on.');
  }
  return line !== undefined ? { line } : time === undefined ? undefined : { moment: parseMoment(time) };
}

async function oneLogOf({ uri, logs }: Target, isForProgram: boolean): Promise<Uri | undefined> {
  if (logs.length === 1) return logs[0];
  if (isForProgram) {
    throw new Fault(
      `${nameOf(uri)} holds ${counted(logs.length, 'file')}. Name one, such as ${pathFrom(uri, logs[0])}.`,
    );
  }
  const rows = logs.map((log) => ({ label: plain(pathFrom(uri, log)), log }));
  return (await window.showQuickPick(rows, { title: 'Open Log' }))?.log;
}
