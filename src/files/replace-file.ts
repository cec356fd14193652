import { rename, rm, stat } from 'node:fs/promises';
import { Fault } from '../fault';

/**
 * Has `write` make a file beside `path`, and gives it that name only when it is whole.
 * Refuses to replace any of `logs`, under whichever name or link it is reached.
 */
export async function replaceFile(
  path: string,
  logs: readonly string[],
  write: (draft: string) => Promise<void>,
): Promise<void> {
  const [target, ...others] = await Promise.all(
    [path, ...logs].map((each) => stat(each, { bigint: true }).catch(() => undefined)),
  );
  if (target && others.some((log) => log?.dev === target.dev && log.ino === target.ino)) {
    throw new Fault('That file is a scanned log, and is never written to. Choose another name.');
  }
  const draft = `${path}.${crypto.randomUUID().slice(0, 8)}.part`;
  try {
    await write(draft);
    await rename(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
}
