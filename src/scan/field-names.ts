import type { Search } from '../criteria/criterion';
import type { Source } from '../files/source';
import type { Pool } from './pool';
import { scan, type ScanOptions } from './scan';

/** Those of a log's first lines. A scan for any field learns them, and is stopped as soon as it has. */
export async function fieldNamesOf(
  pool: Pool,
  source: Source,
  search: Search,
  options: ScanOptions,
): Promise<readonly string[]> {
  const enough = new AbortController();
  const anyField = { ...search, mode: 'query', pattern: '.a=1' } as const;
  const { layout } = await scan(pool, source, anyField, {
    ...options,
    signal: enough.signal,
    onProgress: () => enough.abort(),
  });
  return layout?.fieldNames ?? [];
}
