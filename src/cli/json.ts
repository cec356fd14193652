import { factsOf } from '../kinds/kind';
import { NumberText } from '../ranges/number-text';
import type { RangeSet } from '../ranges/range-set';
import type { Searched } from './search-log';

export function* jsonPieces({ name, ranges, kinds, scan, diagnosis }: Searched, byKind: boolean): Generator<string> {
  const { totalLines, incomplete } = scan;
  const text = new NumberText();
  function* pairs(set: RangeSet): Generator<string> {
    for (const cursor = set.cursor(); !cursor.done; cursor.advance()) {
      text
        .add(cursor.index > 0 ? ',[' : '[', cursor.first)
        .add(',', cursor.last)
        .add(']');
      if (text.isFull) yield text.take();
    }
    yield text.take();
  }

  yield `{"file":${JSON.stringify(name)},"ranges":[`;
  yield* pairs(ranges);
  yield `],${JSON.stringify({ matchedLines: ranges.lineCount, totalLines, incomplete }).slice(1, -1)}`;
  const causes = diagnosis?.causes.map(({ line, range, text, step }) => ({
    line,
    ranges: [[range.first, range.last]],
    text,
    step,
  }));
  if (causes) yield `,"causes":${JSON.stringify(causes)}`;
  if (byKind) yield ',"kinds":[';
  for (const [i, { template, records, lines }] of kinds.entries()) {
    yield `${i > 0 ? ',' : ''}${JSON.stringify(factsOf({ template, records })).slice(0, -1)},"ranges":[`;
    yield* pairs(lines);
    yield ']}';
  }
  yield byKind ? ']}\n' : '}\n';
}
