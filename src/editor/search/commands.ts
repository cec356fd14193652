// The commands that search.
import { Uri, window, type Disposable } from 'vscode';
import { parseCriterion } from '../../criteria/parse-criterion';
import { fieldsOf, optional, readCriterion, type Fields } from '../../criteria/read-criterion';
import { Fault } from '../../fault';
import { parseRangeList, type RangeList } from '../../ranges/range-list';
import { counted, NO_MATCHES } from '../../ranges/summary';
import { isApiCall, registerCommands } from '../commands';
import { plain, showWarning } from '../messages';
import type { Navigator } from '../moving/navigator';
import { answerOf } from '../results/answers';
import { giveNotices, giveNoticesOn } from '../results/notices';
import type { Recipe } from '../results/recipe';
import { hintOn, labelOf } from '../results/result';
import { startMany, startOne, start } from '../results/start';
import type { NewTag, Store } from '../results/store';
import { isSingle } from '../sources/expand';
import type { Targets } from '../sources/targets';
import { nameOf } from '../sources/uris';
import { savedCriteria } from '../storage/saved-criteria';
import type { Chosen } from '../tree/chosen';
import type { CriterionBox } from './criterion-box';
import type { Choice } from './suggestions';

const tagOf = ({ criterion, name, colour }: Choice): NewTag => ({
  recipe: { kind: 'search', criterion },
  name,
  colour,
});

interface Uses {
  readonly store: Store;
  readonly targets: Targets;
  readonly chosen: Chosen;
  readonly box: CriterionBox;
  readonly navigator: Navigator;
}

export function registerSearch({ store, targets, chosen, box, navigator }: Uses): Disposable {
  return registerCommands({
    async scan(...args) {
      if (isApiCall(args[0])) {
        const { tag, list } = searchIn(fieldsOf(args[0], 'The argument'));
        const target = await targets.expand(targets.named(args));
        const started = await start(store, target, tag);
        const answer = answerOf(target, started);
        giveNoticesOn(target, started, list);
        return answer;
      }
      const uris = await targets.namedOrChosen(args);
      const target = uris && (await targets.expand(uris));
      const what = target && (isSingle(target) ? nameOf(target.uri) : counted(target.logs.length, 'file'));
      const choice = target && (await box.ask(`Find in ${what}`, selectedText(), target.logs[0]));
      if (choice) giveNoticesOn(target, await start(store, target, tagOf(choice)));
      return undefined;
    },

    /** Ctrl+F in an excerpt. */
    async _findOnward() {
      const [uri] = targets.named([]);
      const choice = await box.ask(`Find in ${nameOf(uri)}`, selectedText(), uri);
      if (!choice) return;
      const result = await startOne(store, uri, tagOf(choice), { isQuiet: true });
      giveNotices(result);
      if (!(await navigator.step(result, 'nextLine'))) {
        void window.showInformationMessage(plain(`${NO_MATCHES}. ${hintOn(result) ?? ''}`));
      }
    },

    async searchWithin(...args) {
      const [outer] = chosen.results(args);
      const lines = await chosen.lines(args, outer);
      const choice = await box.ask(`Find within ${labelOf(outer)}`, selectedText(), outer.log.uri);
      if (!choice) return;
      const within: Recipe = lines ? { kind: 'listed', lines } : outer.tag.recipe;
      giveNotices(
        await startOne(store, outer.log.uri, { recipe: { kind: 'search', criterion: choice.criterion, within } }),
      );
    },

    async runSavedCriteria(...args) {
      const { saved, troubles } = savedCriteria();
      troubles.forEach((trouble) => showWarning(trouble));
      if (saved.length === 0) {
        throw new Fault('There are no saved criteria. Right-click a result and choose "Save Criterion…".');
      }
      const target = await targets.expand(targets.named(args[0] instanceof Uri ? args : []));
      const started = await startMany(store, target, saved.map(tagOf));
      if (!isSingle(target)) giveNoticesOn(target, started);
    },

    _toggle: (name) => box.toggle(name),
  });
}

/** The search that the arguments of the API describe. */
export function searchIn(fields: Fields): { tag: NewTag; list?: RangeList } {
  const criterion = readCriterion(fields);
  parseCriterion(criterion);
  const lines = optional(fields, 'lines', 'string');
  const list = lines === undefined ? undefined : parseRangeList(lines);
  const recipe = {
    kind: 'search',
    criterion,
    within: list && ({ kind: 'listed', lines: list.lines } as const),
  } as const;
  return { tag: { recipe, follow: optional(fields, 'follow', 'boolean') }, list };
}

function selectedText(): string {
  const editor = window.activeTextEditor;
  return editor?.selection.isSingleLine ? editor.document.getText(editor.selection) : '';
}
