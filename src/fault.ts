/** A failure that is the user's to know of. Its message is a whole sentence that names the cause. */
export class Fault extends Error {}

/** A mistake in something typed. `column` counts from 1. */
export class SyntaxFault extends Fault {
  constructor(
    readonly reason: string,
    readonly column: number,
    place = `Column ${column}`,
  ) {
    super(`${place}: ${reason}`);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The code of a system or zlib error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}
