import { escapeRegex } from '../logs/regexes';
import { addressOf, quantityOf, subnetOf } from './quantities';

export type Operator = ':' | '=' | '!=' | '<' | '<=' | '>' | '>=';

const NUMBER = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d{1,9}))?$/;

/** Whether an operator holds for two things, given a number with the sign of their difference. */
export function orderHolds(operator: Operator, sign: number): boolean {
  if (sign === 0) return operator !== '!=' && operator !== '<' && operator !== '>';
  return operator === '!=' || operator[0] === (sign < 0 ? '<' : '>');
}

/** A test of a field's value. Against a number, a duration, a size or an address, only values of that sort have an order. */
export function valueTest(operator: Operator, wanted: string, ignoreCase: boolean): (value: string) => boolean {
  const wantedNumber = Number(wanted);
  if (operator !== ':' && NUMBER.test(wanted)) {
    return (value) => {
      if (value === wanted) return orderHolds(operator, 0);
      if (!NUMBER.test(value)) return operator === '!=';
      return orderHolds(operator, Number(value) - wantedNumber || compareExactly(value, wanted));
    };
  }
  const [quantity, subnet] = [quantityOf(wanted), subnetOf(wanted)];
  if (operator !== ':' && quantity) {
    return (value) => {
      const own = quantityOf(value);
      return own?.of === quantity.of ? orderHolds(operator, own.amount - quantity.amount) : operator === '!=';
    };
  }
  if (subnet && (operator !== ':' || wanted.includes('/'))) {
    return (value) => {
      const address = value === wanted ? subnet[0] : addressOf(value);
      return address === undefined
        ? operator === '!='
        : orderHolds(operator, address < subnet[0] ? -1 : Number(address > subnet[1]));
    };
  }
  if (operator[0] === '<' || operator[0] === '>') {
    const fold = (text: string): string => (ignoreCase ? text.toLowerCase() : text);
    const bound = fold(wanted);
    return (value) => orderHolds(operator, fold(value) < bound ? -1 : fold(value) > bound ? 1 : 0);
  }
  const text = `(?:${spellingsOf(wanted).map(escapeRegex).join('|')})`;
  const regex = new RegExp(operator === ':' ? text : `^${text}$`, ignoreCase ? 'iu' : 'u');
  return (value) => regex.test(value) !== (operator === '!=');
}

/** Tells of a value whether only it has a unit, or only what it is compared with. */
export function unitDoubt(operator: Operator, wanted: string): (value: string) => 'values' | 'criterion' | undefined {
  if (operator !== ':' && NUMBER.test(wanted)) {
    return (value) => (value.charCodeAt(value.length - 1) > 0x39 && quantityOf(value) ? 'values' : undefined);
  }
  const hasUnit = '<>'.includes(operator[0]) && quantityOf(wanted);
  return (value) => (hasUnit && NUMBER.test(value) ? 'criterion' : undefined);
}

/** The text as typed, composed and decomposed. */
export function spellingsOf(text: string): string[] {
  return [...new Set([text, text.normalize('NFC'), text.normalize('NFD')])];
}

/** For numbers that are equal as doubles, such as two ids of 19 digits. */
function compareExactly(a: string, b: string): number {
  const [left, right] = [scientific(a), scientific(b)];
  if (left.sign !== right.sign) return left.sign - right.sign;
  const byDigits = left.digits < right.digits ? -1 : left.digits > right.digits ? 1 : 0;
  return left.sign * (left.exponent - right.exponent || byDigits);
}

function scientific(number: string): { sign: number; digits: string; exponent: number } {
  const [, sign, whole = '', fraction = '', exponent = '0'] = NUMBER.exec(number) ?? [];
  const significant = (whole + fraction).replace(/^0+/, '');
  return {
    sign: significant === '' ? 0 : sign === '-' ? -1 : 1,
    digits: significant.replace(/(?<!0)0+$/, ''),
    exponent: Number(exponent) + significant.length - fraction.length,
  };
}
