// Seeks a field in a line of any sort.
import { byteAt, findEither, OPEN_BRACE, QUOTE, SPACE } from './bytes';
import { scanJson } from './json';
import { seek } from './members';
import { scanPairs } from './pairs';

/** The next brace that opens an object with a key, or `end`. */
function objectStart(at: usize, end: usize): usize {
  for (; (at = findEither(at, end, OPEN_BRACE, OPEN_BRACE)) < end; at++) {
    let next = at + 1;
    while (next < end && load<u8>(next) <= SPACE) next++;
    if (byteAt(next, end) == QUOTE) break;
  }
  return at;
}

/** Seeks a field in each object of a line, and in its pairs unless it is JSON. Returns whether the line has an object. */
export function findField(start: usize, end: usize, pathStart: usize, pathStop: usize): bool {
  seek(pathStart, pathStop);
  const first = objectStart(start, end);
  for (let at = first; at < end && (at = scanJson(at, end)) != 0;) at = objectStart(at, end);
  let opening = start;
  while (opening < first && (load<u8>(opening) <= SPACE || load<u8>(opening) == 0x5b)) opening++;
  if (opening < first) scanPairs(start, end);
  return first < end;
}
