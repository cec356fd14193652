import { window, type Uri } from 'vscode';
import { normalized, type Criterion } from '../../criteria/criterion';
import { setContext } from '../commands';
import { plain } from '../messages';
import type { History } from '../storage/history';
import { savedCriteria } from '../storage/saved-criteria';
import { suggestionsFor, typedRow, type Choice, type Suggestion } from './suggestions';
import { buttonsFor, toggled, TOGGLES, type Toggle, type ToggleButton } from './toggles';

/** An Enter this soon after a key was pressed on the list as it was before, and means what is typed. */
const SETTLE_MS = 150;

/** The one box in which criteria are typed. Its toggles stay as they were left, as those of Find do. */
export class CriterionBox {
  private options: Criterion = { pattern: '', mode: 'text' };
  private onToggle: ((toggle: Toggle) => void) | undefined;

  /** `onOpen` is called when a search is likely to come. */
  constructor(
    private readonly history: History,
    private readonly onOpen: () => void,
    private readonly fieldsOf: (uri: Uri) => Promise<readonly string[]>,
  ) {}

  toggle(name: unknown): void {
    if (typeof name === 'string' && Object.hasOwn(TOGGLES, name)) this.onToggle?.(name as Toggle);
  }

  /** `start` is a criterion to edit, or selected text. The fields of `uri` are offered. */
  ask(title: string, start: Criterion | string, uri: Uri): Promise<Choice | undefined> {
    let criterion = typeof start === 'string' ? { ...this.options, pattern: start } : start;
    // Selected text is full of brackets and dots, and is meant as it stands.
    if (typeof start === 'string' && start !== '') criterion = { ...criterion, mode: 'text' };
    this.onOpen();
    const { saved } = savedCriteria();
    const box = window.createQuickPick<Suggestion>();
    let typedAt = 0;
    let fields: readonly string[] | undefined;

    const show = (next: Criterion): void => {
      criterion = normalized(next);
      box.items = suggestionsFor(criterion, saved, this.history.criteria, fields ?? []);
      box.activeItems = [box.items[0]];
      if (fields || !/(?:^|[\s(])\./.test(criterion.pattern)) return;
      fields = [];
      // A log that cannot be read has none to offer. The search will say why.
      void this.fieldsOf(uri).then(showFields, () => undefined);
    };
    const showFields = (names: readonly string[]): void => {
      fields = names;
      if (this.onToggle === onToggle) show(criterion);
    };
    const onToggle = (toggle?: Toggle): void => {
      show(toggle ? toggled(criterion, toggle) : criterion);
      box.buttons = buttonsFor(criterion);
    };

    return new Promise((resolve) => {
      box.onDidTriggerButton((button) => onToggle((button as ToggleButton).toggle));
      box.onDidChangeValue((pattern) => {
        typedAt = performance.now();
        show({ ...criterion, pattern });
      });
      box.onDidAccept(() => {
        const picked = performance.now() - typedAt < SETTLE_MS ? undefined : box.activeItems.at(0);
        const { choice, completion } = picked ?? typedRow(criterion);
        if (completion !== undefined) {
          box.value = completion;
          criterion = { ...criterion, mode: 'query', pattern: completion };
          onToggle();
        }
        if (!choice) return;
        this.history.add(choice.criterion);
        resolve(choice);
        box.hide();
      });
      box.onDidHide(() => {
        if (typeof start === 'string') this.options = criterion;
        if (this.onToggle === onToggle) this.setOpen(undefined);
        box.dispose();
        resolve(undefined);
      });
      box.title = plain(title, 80);
      box.value = criterion.pattern;
      onToggle();
      this.setOpen(onToggle);
      box.show();
    });
  }

  private setOpen(onToggle: typeof this.onToggle): void {
    this.onToggle = onToggle;
    setContext('isAsking', onToggle !== undefined);
  }
}
