import type { Chunks } from '../bytes';

/** A file in a bundle, as the bundle lists it. Links, devices and folders are not listed. */
export interface Entry {
  readonly name: string;
  /** Of its content, as the bundle declares it. */
  readonly size: number;
  /** `slice` reads some of the bundle's bytes. */
  readonly read: (slice: (start: number, length: number) => Chunks) => Chunks;
}
