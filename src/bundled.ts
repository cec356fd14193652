import { join } from 'node:path';

/** A file that the build writes. The path holds from `src`, where tests load this, and from a bundle in `dist`. */
export function bundledFile(name: string): string {
  return join(__dirname, '..', 'dist', name);
}
