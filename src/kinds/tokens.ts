// The tokens of a message. The kernel cuts them; the words that it goes by are here.
import { Limit, Meaning, type Token } from '../kernel/assembly/codes';
import { kernelWith } from '../kernel/kernel';
import { MONTH_NAMES } from '../logs/time/timestamp-formats';

const words = (text: string): string[] => text.trim().split(/\s+/);
const anyCase = (text: string): string[] =>
  words(text).flatMap((word) => [word, word[0].toUpperCase() + word.slice(1), word.toUpperCase()]);
const DAYS = words('Monday Tuesday Wednesday Thursday Friday Saturday Sunday');

const LEXICON: readonly (readonly [Meaning, readonly string[]])[] = [
  [Meaning.date, [...MONTH_NAMES, ...DAYS].flatMap((name) => [name, name.slice(0, 3)])],
  [Meaning.topDomain, words('com net org edu gov local internal example uk de fr cn jp ru br nl hk tw kr it au ca eu')],
  [
    Meaning.status,
    anyCase(`status code http returned responded response completed statusCode status_code http_status httpStatus
      res.statusCode http.status_code http.response.status_code`),
  ],
  [Meaning.exit, anyCase('exit exited exiting exitCode exit_code exitcode exit_status returncode rc errno')],
  [Meaning.failures, anyCase('failed failing failure failures error errors')],
  [Meaning.method, words('GET POST PUT PATCH DELETE HEAD OPTIONS')],
  [
    Meaning.statusPhrase,
    words('OK Created Accepted Moved Found Bad Unauthorized Forbidden Not Too Internal Service Gateway'),
  ],
  [Meaning.filler, words('with was is')],
];

export const tokenKernel = kernelWith((kernel) => LEXICON.forEach(([meaning, each]) => kernel.define(each, meaning)));

export const mixed = (hash: number, more: number): number => Math.imul(hash ^ (hash >>> 15) ^ more, 0x2c1b3c6d);

export function hashOf(text: string): number {
  let hash = 1;
  for (let i = 0; i < text.length; i++) hash = mixed(hash, text.charCodeAt(i));
  return hash;
}

/** Two hashes of 32 bits as one number. Among a million keys, two are equal by chance once in 18,000 times. */
export const keyFrom = (a: number, b: number): number => (a >>> 0) * 2 ** 21 + (b >>> 11);

const FIELDS = 5;

/** They lie in the kernel, so they are to be used before it does anything else. */
export class Tokens {
  readonly count: number;
  /** The message goes on after the last token. */
  readonly isCut: boolean;
  private readonly kernel = tokenKernel();
  private readonly at = this.kernel.run.TOKENS.value / 4;
  /** The address of the message, if each of its characters is one byte. */
  private readonly asciiAt: number | undefined;

  constructor(private readonly message: string) {
    const { address, length } = this.kernel.lend(message.slice(0, Limit.messageBytes + 4));
    this.asciiAt = length === message.length && length < Number(Limit.messageBytes) ? address : undefined;
    this.count = this.kernel.run.tokenize(address, length);
    this.isCut = this.kernel.run.isCut.value !== 0;
  }

  typeAt(index: number): Token {
    return this.field(index, 0);
  }

  textAt(index: number): string {
    const { asciiAt } = this;
    const [start, end] = [this.field(index, 1), this.field(index, 2)];
    return asciiAt === undefined ? this.kernel.text(start, end) : this.message.slice(start - asciiAt, end - asciiAt);
  }

  hasGap(index: number): boolean {
    return index > 0 && this.field(index, 1) > this.field(index - 1, 2);
  }

  hashAt(index: number): number {
    return this.field(index, 3);
  }

  /** What a token adds to the shape of its message. All values add the same, and outcomes what their class does. */
  shapeAt(index: number): number {
    return this.field(index, 4) | 0;
  }

  private field(index: number, field: number): number {
    return this.kernel.words[this.at + index * FIELDS + field];
  }
}
