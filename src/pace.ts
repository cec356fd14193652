import { setImmediate as yieldTurn } from 'node:timers/promises';

const SLICE_MS = 10;
let yieldedAt = 0;

/** For long loops. The extension host is shared, so every few milliseconds this lets other work in. */
export async function pace(): Promise<void> {
  if (performance.now() - yieldedAt < SLICE_MS) return;
  await yieldTurn();
  yieldedAt = performance.now();
}
