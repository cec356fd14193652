import { COMMON_FORMATS } from '../../src/logs/formats/common';
import { STRUCTURED_FORMATS } from '../../src/logs/formats/structured';
import { HEADER_FORMATS } from '../../src/logs/formats/headers';
import { WRAPPERS } from '../../src/logs/formats/wrappers';

/** By the rows of the table in the docs. */
export const FORMATS = {
  Wrappers: WRAPPERS,
  'Known by their header': HEADER_FORMATS,
  'Known by their keys': STRUCTURED_FORMATS,
  'Read by their columns': COMMON_FORMATS,
};

/** Each sample as the lines of a log, with its right reading. */
export const SAMPLES = Object.values(FORMATS)
  .flat()
  .flatMap((format) =>
    Object.entries(format.samples).flatMap(([level, samples]) =>
      [samples].flat().map((sample) => ({ format, level, marked: sample, lines: sample.replace('»', '').split('\n') })),
    ),
  );
