// What stands between the level or the timestamp and the message. The kernel passes over it.
import { Limit, Tail } from '../kernel/assembly/codes';
import { theKernel } from '../kernel/kernel';

/** A tail that ends with these one or two characters, and the spaces after them. */
export const through = (ending: string): Tail => ending.charCodeAt(0) | ((ending.charCodeAt(1) || 0) << 8);

export function tailLength(text: string, tail: Tail): number {
  const kernel = theKernel();
  const head = text.slice(0, Limit.tailBytes);
  const { address, length } = kernel.lend(head);
  const end = kernel.run.skipTail(address, address + length, tail);
  return length === head.length ? end - address : kernel.bytes.toString('utf8', address, end).length;
}
