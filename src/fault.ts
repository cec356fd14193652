/** What code may need to tell of a fault. It never goes by the message. */
export type FaultKind =
  | 'missing'
  /** Another program holds the file, and may let go of it at any moment. */
  | 'inUse'
  | 'syntax'
  /** The log cannot answer the criterion, though nothing is wrong with either. */
  | 'unanswerable'
  /** The source is a bundle, and none of it can be read. */
  | 'bundle'
  | 'other';

/** A failure that is the user's to know of. Its message is a whole sentence that names the cause. */
export class Fault extends Error {
  constructor(
    message: string,
    readonly kind: FaultKind = 'other',
    /** The message without its advice, for a list of several. */
    readonly brief = message,
  ) {
    super(message);
  }
}

/** A mistake in something typed. `column` counts from 1. */
export class SyntaxFault extends Fault {
  constructor(
    readonly reason: string,
    readonly column: number,
    place = `Column ${column}`,
  ) {
    super(`${place}: ${reason}`, 'syntax');
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The code of a system or zlib error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}
