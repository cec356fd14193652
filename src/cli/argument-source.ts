import { open, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { chunksOfPipe, GIB } from '../files/bytes';
import type { Source } from '../files/source';
import { UnpackedCopy } from '../files/unpacked-copy';

/** Opens what a FILE argument names. With `readBack`, what cannot be read twice is kept in a nameless file for that. */
export async function withArgument<T>(
  file: string,
  readBack: boolean,
  use: (source: Source) => Promise<T>,
): Promise<T> {
  const stats = file === '-' ? undefined : await stat(file);
  // The files under /proc have no size, and can only be read through.
  const isStored = stats !== undefined && (stats.isDirectory() || (stats.isFile() && stats.size > 0));
  const pipe = stats && !isStored ? await open(file, 'r') : undefined;
  const copy = readBack ? new UnpackedCopy({ folder: tmpdir(), limit: () => 32 * GIB, used: 0 }) : undefined;
  try {
    return await use(isStored ? { path: file, copy } : { chunks: chunksOfPipe(pipe?.fd ?? 0), copy });
  } finally {
    await Promise.all([pipe?.close(), copy?.close()]);
  }
}
