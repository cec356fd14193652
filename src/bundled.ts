import { createRequire } from 'node:module';
import { join } from 'node:path';

/** Large and rarely needed, so each is a bundle of its own, and no worker loads it to start with. */
interface LateLibraries {
  anser: typeof import('anser');
  chardet: typeof import('chardet');
  'iconv-lite': typeof import('iconv-lite');
  picomatch: typeof import('picomatch');
  re2js: typeof import('re2js');
  tinyglobby: typeof import('tinyglobby');
  yauzl: typeof import('yauzl');
  /** The part of zip.js that knows Deflate64. */
  'zlib-streams': { DecompressionStream: new (format: string) => TransformStream<Uint8Array, Uint8Array> };
}

/** A file that the build writes. The path holds from `src`, where tests load this, and from a bundle in `dist`. */
export function bundledFile(name: string): string {
  return join(__dirname, '..', 'dist', name);
}

export function lateLibrary<Name extends keyof LateLibraries>(name: Name): LateLibraries[Name] {
  return createRequire(__filename)(bundledFile(`${name}.js`)) as LateLibraries[Name];
}
