import { codeOf, Fault, messageOf } from '../fault';

export const IS_FOLDER = 'This is a folder, not a file.';
export const IS_MISSING = 'The file does not exist.';

const CAUSES = new Map(
  Object.entries({
    EISDIR: IS_FOLDER,
    EACCES: 'Permission to use the file was denied.',
    EPERM: 'Permission to use the file was denied.',
    ENOSPC: 'The disk is full.',
    EDQUOT: 'The disk quota is used up.',
    EMFILE: 'Too many files are open.',
  }),
);

/** Any failure as a sentence for the user. */
export function asFault(error: unknown): Fault {
  if (error instanceof Fault) return error;
  return Object.assign(faultFor(codeOf(error) ?? '') ?? new Fault(messageOf(error)), { cause: error });
}

function faultFor(code: string): Fault | undefined {
  if (code === 'ENOENT' || code === 'ENOTDIR') return new Fault(IS_MISSING, 'missing');
  if (code === 'EBUSY') return new Fault('The file is in use by another program.', 'inUse');
  // Windows has this one code for a file that may not be read, and for one that its writer is replacing.
  if (code === 'EPERM' && process.platform === 'win32') {
    return new Fault('The file is in use by another program, or may not be read.', 'inUse');
  }
  const cause = CAUSES.get(code);
  return cause === undefined ? undefined : new Fault(cause);
}
