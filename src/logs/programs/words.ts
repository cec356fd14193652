// The words that a header program must know, and never passes over as a name or as plain text.
import { Meaning } from '../../kernel/assembly/codes';
import { kernelWith } from '../../kernel/kernel';
import { HEADER_FORMATS } from '../formats/headers';
import { LEVEL_VALUES, LEVEL_WORDS } from '../levels';

/** Those that a line of a trace, or a header without a level, may open with. */
const OPENERS = `at by from caused suppressed traceback during the stack stacktrace backtrace goroutine created started uncaught
  unhandled terminate segmentation bus illegal aborted abort killed zsh thread npm php start end report failure node type`;

export const wordsKernel = kernelWith((kernel) => {
  const spellings = HEADER_FORMATS.flatMap(({ levels = {} }) => Object.keys(levels)).filter((word) =>
    /^[A-Z]{3,}$/.test(word),
  );
  kernel.define([...LEVEL_VALUES, ...spellings.map((word) => word.toLowerCase())], Meaning.loneLevel);
  kernel.define(LEVEL_WORDS, Meaning.level);
  kernel.define(OPENERS.split(/\s+/), Meaning.opener);
});

/** The class of a name, as the bits of `Holds`. Nothing, if the kernel would not take the text for one. */
export function classOf(text: string): number | undefined {
  const { run } = wordsKernel();
  const { address, length } = wordsKernel().lend(text);
  return length > 0 && run.skipName(address, address + length) === address + length ? run.nameClass.value : undefined;
}

export function isPlain(text: string): boolean {
  const { address, length } = wordsKernel().lend(text);
  return Boolean(wordsKernel().run.isPlain(address, address + length));
}

export function isTimeless(text: string): boolean {
  const { address, length } = wordsKernel().lend(` ${text}`);
  return Boolean(wordsKernel().run.isTimeless(address, address + length));
}
