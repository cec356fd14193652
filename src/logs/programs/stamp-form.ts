// A form of timestamp, as the kernel checks it: its fixed bytes, and what each of its digits is worth.
import { FormField, ProgramLimit } from '../../kernel/assembly/codes';
import { NANOS_PER_MINUTE, NANOS_PER_SECOND } from '../time/calendar';
import { isSameDay } from '../time/instant';
import { readTimestamp } from '../time/timestamp';

const ZERO = 0x30;
/** The digits of more than this, and of the date and the zone, are left to the general reader, once for each hour. */
const MOST_WORTH = 10 * NANOS_PER_MINUTE;
/** Time since the epoch passes midnight only where its hundreds of seconds change. */
const MOST_WORTH_SINCE_EPOCH = 10 * NANOS_PER_SECOND;

export const formKeyOf = (stamp: string): string => stamp.replace(/\d/g, '0');

/** Laid out as `FormField` says. */
export function formOf(stamp: string): Buffer | undefined {
  const [bytes, own] = [Buffer.from(stamp), readTimestamp(stamp)];
  if (own?.text !== stamp || bytes.length > Number(ProgramLimit.stampBytes)) return undefined;
  const places = [...bytes.keys()].filter((at) => bytes[at] - ZERO >= 0 && bytes[at] - ZERO <= 9);
  const form = Buffer.alloc(FormField.digits + places.length * 16).fill(
    0xff,
    FormField.span + bytes.length,
    FormField.hour,
  );
  bytes.copy(form, FormField.least);
  form.writeUInt32LE(bytes.length, FormField.length);

  // With the last digits at 0, each can be counted up without meeting a limit that is another's.
  const mostWorth = /^[\d.eE+]+$/.test(stamp) ? MOST_WORTH_SINCE_EPOCH : MOST_WORTH;
  let [base, digitCount] = [bytes, 0];
  for (const at of places.toReversed()) {
    const clocks = Array.from({ length: 10 }, (_, digit) => {
      const text = Buffer.from(base)
        .fill(ZERO + digit, at, at + 1)
        .toString();
      const read = readTimestamp(text);
      return read?.text === text && isSameDay(read, own) ? read.clock : NaN;
    });
    const worth = clocks[1] - clocks[0];
    const count = clocks.findLastIndex((clock, digit) => clock === clocks[0] + digit * worth) + 1;
    const isLinear = worth > 0 && worth <= mostWorth && count >= 6;
    form[FormField.least + at] = ZERO;
    form[FormField.span + at] = isLinear && count < 10 ? 5 : 9;
    form[FormField.hour + at] = isLinear ? 0 : 0xff;
    if (!isLinear) continue;
    base = Buffer.from(base).fill(ZERO, at, at + 1);
    form.writeUInt32LE(at, FormField.digits + digitCount * 16);
    form.writeBigUInt64LE(BigInt(worth), FormField.digits + digitCount++ * 16 + 8);
  }
  form.writeUInt32LE(digitCount, FormField.digitCount);
  return form;
}
