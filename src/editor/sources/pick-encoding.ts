import { window } from 'vscode';
import { ENCODINGS } from '../sources/encoding-names';

export async function askEncoding(): Promise<{ readonly encoding?: string } | undefined> {
  const named = Object.entries(ENCODINGS).flatMap(([description, names]) =>
    names.split(' ').map((label) => ({ label, description, encoding: label })),
  );
  const automatic = { label: 'Automatic', description: 'as the editor reads it', encoding: undefined };
  return window.showQuickPick([automatic, ...named], { title: 'Scan with Encoding', matchOnDescription: true });
}
