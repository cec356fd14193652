import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { setImmediate as turn } from 'node:timers/promises';
import { FileWatch } from '../../../src/files/change';
import { summarize } from '../../../src/ranges/summary';
import { scan } from '../../../src/scan/scan';
import { fileOf, pool, text } from '../../support/engine';

async function scanned() {
  const path = fileOf('hit\nok\n');
  return { path, before: (await scan(pool, { path }, text('hit'))).fingerprint };
}

describe('watching a file', () => {
  const changes = {
    none: () => undefined,
    touched: (path) => utimesSync(path, 1000, 1000),
    grown: (path) => appendFileSync(path, 'more\n'),
    rewritten: (path) => writeFileSync(path, 'ok\nhit\nok\n'),
    gone: (path) => rmSync(path),
  };
  for (const [name, change] of Object.entries(changes)) {
    it(`tells the change "${name}"`, async () => {
      const { path, before } = await scanned();
      change(path);
      assert.equal(await new FileWatch(path).changeSince(before), name);
    });
  }

  it('opens it only once for each size and time', async () => {
    const { path, before } = await scanned();
    appendFileSync(path, 'more\n');
    const stats = statSync(path);
    const watch = new FileWatch(path, async () => stats);
    assert.equal(await watch.changeSince(before), 'grown');
    // To open it now would fail.
    rmSync(path);
    assert.equal(await watch.changeSince(before), 'grown');
  });

  it('has one look in flight while its disk hangs', async () => {
    const { path, before } = await scanned();
    const hanging = [];
    const watch = new FileWatch(path, () => new Promise((resolve) => hanging.push(() => resolve(statSync(path)))));
    const answers = [];
    for (let i = 0; i < 20; i++, await turn()) answers.push(watch.changeSince(before));
    assert.equal(hanging.length, 1);
    hanging[0]();
    await turn();
    hanging[1]();
    assert.deepEqual([new Set(await Promise.all(answers)), hanging.length], [new Set(['none']), 2]);
  });

  it('does not take a busy file for a deleted one', async () => {
    const { path, before } = await scanned();
    const watch = new FileWatch(path, () => Promise.reject(Object.assign(new Error('busy'), { code: 'EBUSY' })));
    assert.equal((await watch.changeSince(before)).kind, 'inUse');
  });

  // Only Windows lets a writer keep readers out.
  (process.platform === 'win32' ? it : it.skip)(
    'says that another process holds it, and reads on afterwards',
    async () => {
      const { path, before } = await scanned();
      const watch = new FileWatch(path);
      const noSharing = 0x10000000;
      const hold = `const fs = require('fs'); const { O_WRONLY, O_APPEND } = fs.constants;
      fs.writeSync(fs.openSync(process.argv[1], O_WRONLY | O_APPEND | ${noSharing}), 'hit\\n');
      console.log('held'); setInterval(() => {}, 1000);`;
      const writer = spawn(process.execPath, ['-e', hold, path]);
      try {
        await once(writer.stdout, 'data');
        assert.equal((await watch.changeSince(before)).kind, 'inUse');
        await assert.rejects(scan(pool, { path }, text('hit')), /in use by another program/);
      } finally {
        writer.kill();
      }
      await once(writer, 'exit');
      assert.equal(await watch.changeSince(before), 'grown');
      assert.equal(summarize((await scan(pool, { path }, text('hit'))).ranges), 'Lines 1, 3');
    },
  );
});
