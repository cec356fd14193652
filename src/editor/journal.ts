// The output channel. It gets sizes, times and causes of failure: never a criterion or a line of a log.
import { type LogOutputChannel, version, window } from 'vscode';
import { version as ownVersion } from '../../package.json';
import { asFault } from '../files/io-fault';

let channel: LogOutputChannel | undefined;

export const journal = (): LogOutputChannel => (channel ??= window.createOutputChannel('Line Ranges', { log: true }));

export function openJournal(threads: number): LogOutputChannel {
  const { platform, arch, versions } = process;
  journal().info(
    `Line Ranges ${ownVersion}, VS Code ${version}, Node ${versions.node}, ${platform} ${arch}, ${threads} threads`,
  );
  return journal();
}

/** For a failure of something that the user did not ask for, such as a preview. */
export function noteTrouble(error: unknown): undefined {
  journal().warn(asFault(error).message);
}
