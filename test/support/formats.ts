import { COMMON_FORMATS } from '../../src/logs/formats/common';
import { KEYED_FORMATS } from '../../src/logs/formats/keyed';
import { SHAPED_FORMATS } from '../../src/logs/formats/shaped';
import { WRAPPERS } from '../../src/logs/formats/wrappers';

/** By the rows of the table in the docs. */
export const FORMATS = {
  Wrappers: WRAPPERS,
  'Known by their shape': SHAPED_FORMATS,
  'Known by their keys': KEYED_FORMATS,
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
