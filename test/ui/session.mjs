import { join } from 'node:path';
import { cache } from '../../scripts/lib/project.mjs';
import { Driver } from './driver.mjs';

export const OUTAGE = `${'INFO ok\n'.repeat(32)}${'ERROR down\n'.repeat(31_987)}${'INFO ok\n'.repeat(7980)}ERROR again\n`;
export const SERVICE = `2024-03-01 09:59:58 INFO started
2024-03-01 10:00:00 WARN pool is slow
2024-03-01 10:02:10 ERROR pool failed
java.io.IOException: timeout
\tat shop.Pool.take(Pool.java:41)
2024-03-01 10:05:59 INFO timeout raised
2024-03-01 10:06:00 FATAL giving up
`;

/** One VS Code for a suite, with no tabs and no results at the start of each test. */
export function useEditor() {
  const driver = new Driver();
  before(() => driver.start());
  beforeEach(() => driver.reset());
  afterEach(async function () {
    if (this.currentTest.isFailed()) {
      await driver.page.screenshot({ path: join(cache, 'failures', `${this.currentTest.title}.png`) });
    }
  });
  after(() => driver.close());
  return driver;
}
