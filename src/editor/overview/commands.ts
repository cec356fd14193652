// The commands that deal in kinds of message.
import { Uri, type Disposable } from 'vscode';
import { Fault } from '../../fault';
import { templateRegex, templateText } from '../../kinds/template';
import { rangeSetOf } from '../../ranges/builder';
import { shortened } from '../../reports/markdown';
import { groupLines } from '../../scan/grouping';
import { isApiCall, registerCommands } from '../commands';
import { plain } from '../messages';
import type { Navigator } from '../moving/navigator';
import { overviewAnswerOf } from '../results/answers';
import { causesOf, withCauses } from '../results/focus';
import { giveNotices, giveNoticesOn } from '../results/notices';
import { caveatOf } from '../results/result';
import { startOne, start, type Started } from '../results/start';
import type { NewTag, Store } from '../results/store';
import { pickOtherLog } from '../sources/pick-log';
import { isSingle, type Target } from '../sources/expand';
import type { Targets } from '../sources/targets';
import { nameOf } from '../sources/uris';
import type { Surfaces } from '../surfaces';

/** Enough lines around one for its kind to show which of its words are values. */
const NEIGHBOURS = 20_000;
const MOST_LINES_UNASKED = 100_000;

interface Uses {
  readonly store: Store;
  readonly targets: Targets;
  readonly surfaces: Surfaces;
  readonly navigator: Navigator;
}

/** The overviews of several logs are shown as one. */
export const overviewTag = (target: Target): NewTag => ({
  recipe: { kind: 'all' },
  byKind: true,
  set: isSingle(target) ? undefined : (target.found.size > 0 ? target.uri : Uri.joinPath(target.uri, '..')).toString(),
});

/** A call with no argument may be the palette's, which has no use for an error, or for megabytes of summaries. */
function isAnswerHarmless({ faults }: Target, { results, totalLines }: Started): boolean {
  return faults.length === 0 && totalLines <= MOST_LINES_UNASKED && !results.some(caveatOf);
}

export function registerOverview({ store, targets, surfaces, navigator }: Uses): Disposable {
  return registerCommands({
    async overview(...args) {
      const uris = await targets.namedOrChosen(args);
      if (!uris) return undefined;
      const target = await targets.expand(uris, { skipsBinaries: true });
      const follow = isSingle(target) && target.uri.scheme === 'file';
      const started = await start(store, target, { ...overviewTag(target), follow });
      const isAnswered = isApiCall(args[0]) || (args.length === 0 && isAnswerHarmless(target, started));
      const answer = isAnswered ? await overviewAnswerOf(target, started) : undefined;
      giveNoticesOn(target, started);
      const failed = isApiCall(args[0]) ? undefined : withCauses(started.results).at(0);
      if (failed) await navigator.revealCause(failed, causesOf(failed)[0], false);
      return answer;
    },

    async compare(...args) {
      const [uri] = targets.named(args.slice(0, 1));
      const good = await pickOtherLog(`Compare ${plain(nameOf(uri), 40)} with a Good Run`, uri, surfaces);
      if (!good) return;
      const target = await targets.expand([uri], { skipsBinaries: true });
      const recipe = { kind: 'new', good: good.toString() } as const;
      giveNoticesOn(target, await start(store, target, { ...overviewTag(target), recipe }));
    },

    async findLinesLikeThis() {
      const { uri, line } = surfaces.cursor();
      const { reader, scan } = (await store.opened(uri).reaching(line + NEIGHBOURS)).outcome;
      const near = { first: Math.max(1, line - NEIGHBOURS), last: Math.min(scan.totalLines, line + NEIGHBOURS) };
      const template = (await groupLines(reader, rangeSetOf([near]))).kinds.find(({ lines }) =>
        lines.has(line),
      )?.template;
      if (!template?.parts.length) throw new Fault('This line has no message to go by.');
      const criterion = { pattern: templateRegex(template), mode: 'regex', caseSensitive: true } as const;
      giveNotices(
        await startOne(store, uri, {
          recipe: { kind: 'search', criterion },
          name: shortened(templateText(template), 200),
        }),
      );
    },
  });
}
