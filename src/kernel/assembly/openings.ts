// A pattern tells which bytes a line may open with. For every 16 places it has their lowest values, and then by how
// much each may be higher.

/** How many lines in a row fit a pattern. `starts` is a list of their offsets from `text`. */
export function countOpened(pattern: usize, length: usize, text: usize, starts: usize, most: u32): u32 {
  for (let count: u32 = 0; count < most; count++, starts += 4) {
    const line = text + load<u32>(starts);
    let excess = i8x16.splat(0);
    for (let i: usize = 0; i < length; i += 16) {
      const above = i8x16.sub(v128.load(line + i), v128.load(pattern + i * 2));
      excess = v128.or(excess, i8x16.sub_sat_u(above, v128.load(pattern + i * 2, 16)));
    }
    if (v128.any_true(excess)) return count;
  }
  return most;
}
