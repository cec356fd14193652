import { codeOf, Fault, messageOf } from '../fault';

export const IS_FOLDER = 'This is a folder, not a file.';
const IS_MISSING = 'The file does not exist.';

const CAUSES = new Map(
  Object.entries({
    ENOENT: IS_MISSING,
    ENOTDIR: IS_MISSING,
    EISDIR: IS_FOLDER,
    EACCES: 'Permission to use the file was denied.',
    EPERM: 'Permission to use the file was denied.',
    ENOSPC: 'The disk is full.',
    EDQUOT: 'The disk quota is used up.',
    EMFILE: 'Too many files are open.',
  }),
);

/** Another program holds the file, and may let go of it at any moment. */
export class InUse extends Fault {}

export function isMissing(error: unknown): boolean {
  return CAUSES.get(codeOf(error) ?? '') === IS_MISSING;
}

/** Any failure as a sentence for the user. */
export function asFault(error: unknown): Fault {
  if (error instanceof Fault) return error;
  const code = codeOf(error) ?? '';
  if (code === 'EBUSY') return new InUse('The file is in use by another program.', { cause: error });
  // Windows has this one code for a file that may not be read, and for one that its writer is replacing.
  if (code === 'EPERM' && process.platform === 'win32') {
    return new InUse('The file is in use by another program, or may not be read.', { cause: error });
  }
  return new Fault(CAUSES.get(code) ?? messageOf(error), { cause: error });
}
