// The members of a JSON object or of `key=value` pairs that tell a level, a time or a message. The kernel scans for them.
import { MemberField, Written } from '../../kernel/assembly/codes';
import { kernelWith } from '../../kernel/kernel';
import { TELLING_KEYS } from '../formats/structured';

export interface Member {
  readonly value: string;
  /** Where the value is written, without any quotes. */
  readonly at: number;
  readonly end: number;
}

/** By key, or for a nested member by its path, as in `log.level`. What is inside an array is left out. */
export type Members = ReadonlyMap<string, Member>;

export interface JsonObject {
  readonly members: Members;
  /** Just after its closing brace, if the text has that. */
  readonly end?: number;
}

/** What the kernel calls a telling key. */
export const numberOfKey = (key: string): number => TELLING_KEYS.indexOf(key) + 1;

export const membersKernel = kernelWith((kernel) => TELLING_KEYS.forEach((key, i) => kernel.define([key], i + 1)));

export function looksLikeJson(line: string): boolean {
  return line.charCodeAt(0) === 0x7b && /^\{\s*["}]/.test(line);
}

export function opensWithPair(line: string): boolean {
  return /^[A-Za-z_@][\w.@-]{0,60}=/.test(line);
}

/** Of the object whose brace is at `start`. */
export const objectAt = (text: string, start: number): JsonObject => scanned(text, start, true);

export const pairsOf = (text: string): Members => scanned(text, 0, false).members;

function scanned(text: string, from: number, isJson: boolean): JsonObject {
  const kernel = membersKernel();
  const { address, length } = kernel.lend(text.slice(from));
  const { run, words } = kernel;
  run.seek(0, 0);
  const close = isJson ? run.scanJson(address, address + length) : (run.scanPairs(address, address + length), 0);

  const isAscii = length === text.length - from;
  let [byte, offset] = [address, from];
  /** For addresses in rising order. */
  const offsetOf = (next: number): number => {
    offset += isAscii ? next - byte : kernel.text(byte, next).length;
    byte = next;
    return offset;
  };
  const members = new Map<string, Member>();
  for (let i = run.MEMBERS.value / 4, last = run.membersEnd.value / 4; i < last; i += MemberField.size) {
    const [start, stop, written] = [
      words[i + MemberField.start],
      words[i + MemberField.end],
      words[i + MemberField.written] as Written,
    ];
    const [at, end] = [offsetOf(start), offsetOf(stop)];
    const value =
      written === Written.plain ? text.slice(at, end) : kernel.text(start, run.unescape(start, stop, start, written));
    members.set(TELLING_KEYS[words[i] - 1], { value, at, end });
  }
  return { members, end: close === 0 ? undefined : offsetOf(close) };
}
