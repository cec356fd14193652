import { window } from 'vscode';
import { messageOf } from '../fault';
import { shortened, visible } from '../reports/markdown';

/** Notifications, labels and prompts make icons of `$(name)` and links of `[text](target)`. A zero-width space stops both. */
export function plain(text: string, length = 1000): string {
  return visible(shortened(text, length)).replace(/([$\]])\(/g, '$1\u200b(');
}

export function showError(message: string): void {
  void window.showErrorMessage(plain(message));
}

/** Nobody waits for the answer, which may never come. */
export function showWarning(message: string, offer?: { readonly title: string; readonly run: () => unknown }): void {
  void window
    .showWarningMessage(plain(message), ...(offer ? [offer.title] : []))
    .then((chosen) => chosen && offer?.run());
}

export function confirmDone(message: string): void {
  window.setStatusBarMessage(`$(check) ${plain(message)}`, 4000);
}

/** For an input box: what is wrong with what it holds, if parsing that fails. */
export function troubleWith(parse: () => unknown): string | undefined {
  try {
    return void parse();
  } catch (error) {
    return plain(messageOf(error));
  }
}
