import type { Extent, Segment } from '../files/segments';

export interface Followed {
  readonly segment: Segment;
  /** What comes after it. */
  readonly following: readonly Extent[];
  /** Nothing that is added to the log can change how it is read. */
  readonly isSettled: boolean;
}

export const extentOf = ({ bytes, start, end }: Extent): Extent => ({ bytes, start, end });

/** Holds each segment back until so many bytes after it have come, because the head of a record may span lines. */
export async function* withFollowing(segments: AsyncIterable<Segment>, bytes: number): AsyncGenerator<Followed> {
  const held: Segment[] = [];
  for await (const last of segments) {
    held.push(last);
    while (!last.unfinished && held.length > 0 && last.end - held[0].end >= bytes) {
      yield { segment: held.shift() as Segment, following: held.map(extentOf), isSettled: true };
    }
  }
  for (let segment; (segment = held.shift());) yield { segment, following: held.map(extentOf), isSettled: false };
}
