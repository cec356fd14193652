import type { Criterion } from '../../criteria/criterion';
import { valueTest } from '../../criteria/comparison';
import type { FieldTerm } from '../../criteria/query';
import { fieldTest } from '../../criteria/term-tests';
import type { Filter } from './text-filter';

/** Values of up to this many digits are all tried ahead. */
const MOST_DIGITS = 3;

/**
 * Reading a field is slow. But a field that is compared with a number mostly holds a small whole number, and
 * the ones that fail can be written as a regex. A line whose every mention of the key has one is not read.
 */
export function fieldFilter(term: FieldTerm, criterion: Criterion): Filter {
  const test = fieldTest(term, criterion);
  const key = term.path.slice(term.path.lastIndexOf('.') + 1);
  const mayHold =
    /^\d+$/.test(term.value) && /^[A-Za-z_]\w*$/.test(key) ? mentionsOther(key, failingNumbers(term)) : /(?:)/;
  return (block, mask) =>
    mask.filter((line) => {
      const text = block.line(line);
      return mayHold.test(text) && test(text);
    });
}

/** JSON may also spell a key in escapes. */
function mentionsOther(key: string, numbers: string): RegExp {
  return new RegExp(String.raw`${key}(?:=(?!${numbers}(?: |$))|\\?"(?!: ?${numbers}[,}]))|\\u`);
}

function failingNumbers({ operator, value }: FieldTerm): string {
  const accept = valueTest(operator, value, false);
  /** The ways to add `count` digits to a prefix and fail. */
  const endings = (prefix: string, count: number): string | undefined => {
    if (count === 0) return accept(prefix) ? undefined : '';
    const digitsByRest = new Map<string, string>();
    for (const digit of prefix === '' && count > 1 ? '123456789' : '0123456789') {
      const rest = endings(prefix + digit, count - 1);
      if (rest !== undefined) digitsByRest.set(rest, (digitsByRest.get(rest) ?? '') + digit);
    }
    return digitsByRest.size > 0
      ? `(?:${[...digitsByRest].map(([rest, digits]) => `[${digits}]${rest}`).join('|')})`
      : undefined;
  };
  return `(?:${Array.from({ length: MOST_DIGITS }, (_, i) => endings('', i + 1) ?? '[]').join('|')})`;
}
