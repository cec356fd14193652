import { setFlagsFromString } from 'node:v8';
import { version } from '../../package.json';
import { codeOf } from '../fault';
import { asFault } from '../files/io-fault';
import { Pool } from '../scan/pool';
import { parseOptions } from './options';
import { ownThreadFor } from './own-thread';
import { MATCHED, searchAll, TROUBLE } from './search-all';
import { complain, print } from './terminal';
import { USAGE } from './usage';

// On a large machine, V8 lets the heap grow to four times what is in use.
setFlagsFromString('--heap-growing-percent=50');

async function main(): Promise<number> {
  const options = parseOptions(process.argv.slice(2));
  if (typeof options === 'string') {
    await print([options === 'help' ? USAGE : `${version}\n`]);
    return MATCHED;
  }
  const own = ownThreadFor(options.search);
  const pool = new Pool({ own });
  if (!own) pool.warmUp();
  return searchAll(pool, options);
}

process.stdout.on('error', (error) => {
  // A reader that has had enough, as `head` does, is no fault of ours. Windows may call that EOF.
  const isClosed = codeOf(error) === 'EPIPE' || codeOf(error) === 'EOF';
  if (!isClosed) complain(asFault(error).message, '(standard output)');
  process.exit(isClosed ? MATCHED : TROUBLE);
});

// A pipe that is still open would keep the program running.
const exit = (status: number): unknown =>
  process.stdout.write('', () => process.stderr.write('', () => process.exit(status)));

main().then(exit, (error: unknown) => {
  complain(asFault(error).message);
  exit(TROUBLE);
});
