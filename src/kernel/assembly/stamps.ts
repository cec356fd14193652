// Reads a timestamp of a known form. The general reader has to have vouched for its hour; the kernel adds the rest.
import { FormField, HourField, ProgramLimit } from './codes';

/** The hours that are known to exist, as `HourField` says. */
export const HOURS: usize = memory.data(ProgramLimit.hours * HourField.size, 64);
/** Of a timestamp whose hour was not known: its address or 0, its slot, at 8 its nanoseconds, and at 16 its entry. */
export const NEW_HOUR: usize = memory.data(16 + HourField.size, 16);

/** Unless `time` is 0, it gets the slot of the hour, and at 16 the nanoseconds. */
export function isStamp(at: usize, form: usize, time: usize): bool {
  const wrong = v128.or(v128.or(wrongIn(at, form), wrongIn(at + 16, form + 16)), wrongIn(at + 32, form + 32));
  if (v128.any_true(wrong)) return false;
  const first = hourIn(at, form);
  const second = hourIn(at + 16, form + 16);
  const third = hourIn(at + 32, form + 32);
  const sum = i8x16.add(first, i8x16.add(second, third));
  const hash =
    (i64x2.extract_lane(sum, 0) * 0x42b2ae3d27d4eb4f + i64x2.extract_lane(sum, 1) + form) * 0x1e3779b97f4a7c15;
  const slot = <u32>(hash >>> 54) % ProgramLimit.hours;
  const entry = HOURS + slot * HourField.size;
  const differs = v128.or(
    v128.or(v128.xor(first, v128.load(entry)), v128.xor(second, v128.load(entry, 16))),
    v128.xor(third, v128.load(entry, 32)),
  );
  if (v128.any_true(differs) || <usize>load<u32>(entry, HourField.form) != form) {
    noteNewHour(at, form, slot);
    return false;
  }
  if (time != 0) {
    store<u32>(time, slot);
    store<f64>(time, nanosOf(at, form), 16);
  }
  return true;
}

function wrongIn(at: usize, form: usize): v128 {
  return i8x16.sub_sat_u(i8x16.sub(v128.load(at), v128.load(form, FormField.least)), v128.load(form, FormField.span));
}

function hourIn(at: usize, form: usize): v128 {
  return v128.and(v128.load(at), v128.load(form, FormField.hour));
}

function nanosOf(at: usize, form: usize): f64 {
  let nanos: i64 = 0;
  const last = form + FormField.digits + (load<u32>(form, FormField.digitCount) << 4);
  for (let digit = form + FormField.digits; digit < last; digit += 16) {
    nanos += <i64>(load<u8>(at + load<u32>(digit)) & 15) * load<i64>(digit, 8);
  }
  return <f64>nanos;
}

function noteNewHour(at: usize, form: usize, slot: u32): void {
  store<u32>(NEW_HOUR, <u32>at);
  store<u32>(NEW_HOUR, slot, 4);
  store<f64>(NEW_HOUR, nanosOf(at, form), 8);
  for (let i: usize = 0; i < <usize>ProgramLimit.stampBytes; i += 16) {
    v128.store(NEW_HOUR + i, hourIn(at + i, form + i), 16);
  }
  store<u32>(NEW_HOUR + HourField.form, <u32>form, 16);
}
