import { lateLibrary } from '../bundled';

/** A glob without a slash is for the file's name. One with a slash may match any ending of its path. */
export function matchesGlob(path: string, glob: string): boolean {
  const pattern = glob.startsWith('/') ? glob : `**/${glob.replace(/^\.\//, '')}`;
  const slashed = process.platform === 'win32' ? path.replaceAll('\\', '/') : path;
  const options = { dot: true, nocase: process.platform !== 'linux' };
  return lateLibrary('picomatch')(pattern, options)(slashed.replace(/^(?:\.\.?\/)+/, ''));
}
