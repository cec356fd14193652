import { Fault } from '../fault';
import { asFault } from '../files/io-fault';

const SENTENCES = {
  shrank: (line: string) => `The file shrank during the scan, before ${line} was read.`,
  tooLong: (line: string) => `${line[0].toUpperCase()}${line.slice(1)} is longer than the limit of 256 MiB.`,
  stall: (line: string) =>
    `The regex made no progress for 5 s on ${line}. Nested repeats, as in (a+)+, are the usual cause.`,
};
type Trouble = keyof typeof SENTENCES;

/** A fault of one line. A worker does not know its number, so that is added later. */
export class LineFault extends Fault {
  constructor(
    readonly trouble: Trouble,
    line?: number,
  ) {
    super(SENTENCES[trouble](line === undefined ? 'a line' : `line ${line}`));
  }
}

/** A fault as plain data, which a worker can send. */
export type SentFault = { readonly trouble: Trouble } | { readonly message: string };

export function sentFault(error: unknown): SentFault {
  return error instanceof LineFault ? { trouble: error.trouble } : { message: asFault(error).message };
}

export function faultAt(line: number, sent: SentFault): Fault {
  return 'trouble' in sent ? new LineFault(sent.trouble, line) : new Fault(sent.message);
}
