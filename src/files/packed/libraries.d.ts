// Parts of libraries that have no types of their own.

declare module 'unbzip2-stream/lib/bzip2' {
  type Bits = (count: number | null) => number;
  const decoder: {
    /** Returns the size of the stream's blocks, in 100,000 bytes. */
    header(bits: Bits): number;
    /** Of one block. Returns the checksum of the stream so far, or `null` at its end. */
    decompress(bits: Bits, write: (byte: number) => void, work: Int32Array, size: number, sum: number): number | null;
  };
  export default decoder;
}
