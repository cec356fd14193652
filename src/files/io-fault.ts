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
    EBUSY: 'Another program has locked the file.',
    ENOSPC: 'The disk is full.',
    EDQUOT: 'The disk quota is used up.',
    EMFILE: 'Too many files are open.',
  }),
);

/** Any failure as a sentence for the user. */
export function asFault(error: unknown): Fault {
  return error instanceof Fault
    ? error
    : new Fault(CAUSES.get(codeOf(error) ?? '') ?? messageOf(error), { cause: error });
}
