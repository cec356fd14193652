import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { summarize } from '../../src/ranges/summary';
import { Pool } from '../../src/scan/pool';
import { scan } from '../../src/scan/scan';

// The same cases every time. SEED and RUNS ask for others, or more.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 200) });

export const pool = new Pool({ threads: 3 });
export const folder = mkdtempSync(join(tmpdir(), 'line-ranges-'));
process.on('exit', () => rmSync(folder, { recursive: true }));
let files = 0;

export function fileOf(content) {
  const path = join(folder, `${++files}.log`);
  writeFileSync(path, content);
  return path;
}

export const text = (pattern, more = {}) => ({ pattern, mode: 'text', caseSensitive: true, ...more });
export const regex = (pattern, more = {}) => text(pattern, { mode: 'regex', ...more });
export const query = (pattern, more = {}) => text(pattern, { mode: 'query', ...more });

export function scanOf(content, search, options = {}) {
  return scan(pool, { path: fileOf(content) }, search, options);
}

export async function summaryOf(content, search, options = {}) {
  const { ranges, incomplete } = await scanOf(content, search, options);
  return summarize(ranges, { caveat: incomplete && 'incomplete' });
}

export async function* inChunks(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}
