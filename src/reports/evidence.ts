import type { LineRange, RangeSet } from '../ranges/range-set';
import type { LineReader } from '../scan/line-reader';
import type { Finding } from './report';

const SAMPLE_COUNT = 5;
const SAMPLE_WIDTH = 300;

/** The parts of a report that are read from the log itself. */
export async function evidenceOf(ranges: RangeSet, reader: LineReader): Promise<Pick<Finding, 'timeSpan' | 'samples'>> {
  const { extent } = ranges;
  if (!extent) return { samples: [] };
  return { timeSpan: await reader.timeSpan(extent), samples: await reader.read(sampleLines(ranges), SAMPLE_WIDTH) };
}

/** The starts of ranges from the first to the last. Where there are few ranges, each gives more lines. */
function sampleLines(ranges: RangeSet): LineRange[] {
  const count = Math.min(SAMPLE_COUNT, ranges.rangeCount);
  return Array.from({ length: count }, (_, i) =>
    ranges.at(Math.round((i * (ranges.rangeCount - 1)) / Math.max(1, count - 1))),
  )
    .filter((range) => range !== undefined)
    .map(({ first, last }) => ({ first, last: Math.min(last, first + Math.ceil(SAMPLE_COUNT / count) - 1) }));
}
