import { type LogOutputChannel, version, window } from 'vscode';
import { version as ownVersion } from '../../package.json';

/** The output channel. It gets sizes, times and causes of failure: never a criterion or a line of a log. */
export function openJournal(threads: number): LogOutputChannel {
  const journal = window.createOutputChannel('Line Ranges', { log: true });
  const { platform, arch, versions } = process;
  journal.info(
    `Line Ranges ${ownVersion}, VS Code ${version}, Node ${versions.node}, ${platform} ${arch}, ${threads} threads`,
  );
  return journal;
}
