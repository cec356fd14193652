import type { Search } from '../criteria/criterion';
import type { Source } from '../files/source';
import type { Pool } from './pool';
import { scan, type ScanOptions } from './scan';

/** Those of a log's first lines. A scan for a field that they lack learns them, and is stopped as soon as it has. */
export async function fieldNamesOf(
  pool: Pool,
  source: Source,
  search: Search,
  options: ScanOptions,
): Promise<readonly string[]> {
  const enough = new AbortController();
  const noField = { ...search, mode: 'query', pattern: '.$none$=1' } as const;
  const { layout } = await scan(pool, source, noField, {
    ...options,
    signal: enough.signal,
    onProgress: () => enough.abort(),
  });
  return layout?.fieldNames ?? [];
}
