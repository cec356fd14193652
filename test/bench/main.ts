// npm run bench -- [FILE] [--part engine,cli,…] [--rows REGEX]. The method is in docs/performance.md.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { Pool } from '../../src/scan/pool';
import { benchCommandLine, benchGrowth, benchLayouts } from './command-line';
import { benchEngine } from './engine';
import { benchBacktracking, benchFollow, benchRanges } from './extremes';
import { generatedLog, variantsOf } from './logs';
import { searchesFor } from './searches';
import { benchSecondQuestion } from './second-question';

async function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { part: { type: 'string' }, rows: { type: 'string' } },
  });
  const log = positionals[0] ?? generatedLog();
  const rows = new RegExp(values.rows ?? '', 'i');
  const searches = searchesFor(log).filter(({ name }) => rows.test(name));
  const pool = new Pool();
  const parts = {
    follow: () => benchFollow(pool, log),
    engine: () => benchEngine(pool, searches),
    cli: () => benchCommandLine(log, searches),
    layouts: () => benchLayouts(rows),
    second: () => benchSecondQuestion(pool),
    growth: () => benchGrowth(log, searches),
    editor: () =>
      execFileSync(process.execPath, [join(__dirname, 'editor.mjs'), variantsOf(log).sized(2)], { stdio: 'inherit' }),
    ranges: () => benchRanges(pool),
    backtracking: () => benchBacktracking(pool, log),
  };
  console.log(`${cpus()[0].model}, ${pool.size} threads, Node ${process.versions.node}`);
  for (const name of values.part?.split(',') ?? Object.keys(parts)) await parts[name]();
  await pool.end();
}

main();
