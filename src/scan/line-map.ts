import type { Encoding } from '../files/encoding';
import type { Fingerprint } from '../files/fingerprint';
import type { LineIndex } from '../files/line-index';
import type { Layout } from '../logs/layout';
import type { Survey } from '../logs/time/survey';
import type { BlockSummary } from './summaries';

/** What it takes to read lines of a scanned log back. */
export interface LineMap {
  readonly totalLines: number;
  readonly index: LineIndex;
  readonly encoding: Encoding;
  /** The offset at which the last line ends. In an archive, offsets are those of its content. */
  readonly end: number;
  /** Of the file, packed or not. */
  readonly size: number;
  readonly isPacked: boolean;
  readonly hasEscapes?: boolean;
  readonly fingerprint?: Fingerprint;
  /** If the scan had to learn it. */
  readonly layout?: Layout;
  readonly survey: Survey;
  readonly summaries?: readonly BlockSummary[];
}
