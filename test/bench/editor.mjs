// What a user waits for in a real editor. The browser shares the machine with the extension host.
import assert from 'node:assert/strict';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { root } from '../../scripts/lib/project.mjs';
import { eventually } from '../support/eventually.mjs';
import { Driver } from '../ui/driver.mjs';

const ui = await new Driver().start({ payload: { extensionDevelopmentPath: join(root, 'test', 'bench', 'probe') } });

async function longestBlock() {
  await ui.page.evaluate('navigator.clipboard.writeText("")');
  await ui.command('Read the Probe');
  return Number((await ui.copied(/^blocked/)).split(' ')[1]);
}

/** `prepare` is not timed. */
async function row(name, act, prepare) {
  await sleep(1000);
  await longestBlock();
  await prepare?.();
  const start = performance.now();
  const time = ((await act()) ?? performance.now()) - start;
  await sleep(500);
  console.log(`| ${name} | ${Math.round(time)} ms | ${Math.round(await longestBlock())} ms |`);
}

async function scan() {
  await ui.press('Enter');
  await ui.page.waitForFunction('document.querySelector(\'.sidebar .monaco-list-row[aria-level="2"]\')');
  const shownAt = performance.now();
  await ui.sees('.sidebar .message', 'Lines');
  return shownAt;
}

const stepped = (number) => eventually(async () => assert.ok((await ui.gutter()).includes(number)));

mkdirSync(join(ui.folder, 'pair'));
for (const name of ['huge.log', 'pair/a.log', 'pair/b.log']) symlinkSync(process.argv[2], join(ui.folder, name));
// While the built-in extensions start, their time would count as ours.
await sleep(15_000);
await ui.reset();
await ui.openFile('huge.log');
console.log('\nIn the editor, 2 GiB\n\n| Action | Time | Longest block of the extension host |\n| --- | --- | --- |');
await row('Open Log, to its first lines', async () => {
  await ui.page.locator('.editor-actions').getByRole('button', { name: 'Open Log' }).click();
  await stepped(1);
});
await ui.seesStatus(/Line 1 of [\d,]+$/);
await row('Going to a time, with its first scan', async () => {
  await ui.press('Control+g');
  await ui.answer('Go to Line or Time', '23:00');
  await ui.seesStatus(/Line (?!1 )[\d,]+ of/);
});
await row(
  'Merging two such logs, to the first rows',
  async () => {
    await ui.menu(ui.explorerItem('pair'), 'Merge by Time');
    await ui.sees('.tab.active', '2 logs, merged by time');
  },
  () => ui.command('Refresh Explorer'),
);
await ui.reset();
await ui.openFile('huge.log');
await row('Enter, to the first ranges in the tree', scan, async () => {
  await ui.command('Line Ranges: Find Matching Lines…');
  await ui.sees('.quick-input-title', 'Find in');
  await ui.box.fill('error');
  await sleep(1000);
});
await row(
  'Copy as Bug Report',
  async () => void (await ui.command('Line Ranges: Copy as Bug Report').then(() => ui.copied(/Line ranges in/))),
);
const range = ui.row(/^Lines? \d/);
for (const [group, name] of ['The first click, to its line in an excerpt', 'A later click, far away'].entries()) {
  let line;
  const clickRange = () => range.click().then(() => stepped(line));
  await row(name, clickRange, async () => {
    if (group > 0) await ui.page.locator('.sidebar [aria-level="2"][aria-expanded="true"]').click();
    for (let level = 2; level === 2 || !(await range.isVisible()); level++) {
      const rows = ui.page.locator(`.sidebar [aria-level="${level}"]`);
      await rows.nth(group + 1).click();
      await sleep(1000);
    }
    line = Number(/\d+/.exec(await range.locator('.label-name').textContent()));
  });
}
await row(
  'Scrolling 20 screens',
  async () => {
    for (let i = 0; i < 20; i++) await ui.press('PageDown');
  },
  () => ui.press('Control+1'),
);

await row(
  'Show Overview, to its kinds',
  async () => {
    await ui.command('Line Ranges: Show Overview');
    await ui.page.locator('.sidebar [aria-level="2"]').first().waitFor({ timeout: 120_000 });
  },
  () => ui.reset().then(() => ui.openFile('huge.log')),
);
await row(
  'Searching a folder of 1,000 files, to its end',
  async () => {
    await ui.press('Enter');
    await ui.seesRow(/^1\.log to 100\.log100 lines/);
    await ui.page
      .locator('.sidebar')
      .getByRole('button', { name: 'Stop Scanning' })
      .first()
      .waitFor({ state: 'hidden' });
  },
  async () => {
    await ui.reset();
    for (let i = 1; i <= 1000; i++) ui.write(`many/${i}.log`, 'ok\nhit\n');
    await ui.command('Refresh Explorer');
    await ui.menu(ui.page.locator('.explorer-item', { hasText: /^many$/ }), 'Find Matching Lines…');
    await ui.sees('.quick-input-title', 'Find in 1,000 files');
    await ui.box.fill('hit');
    await sleep(1000);
  },
);

await ui.command('Developer: Show Running Extensions');
const activation = await ui.page
  .locator('.runtime-extensions-editor .monaco-list-row', { hasText: 'Line Ranges' })
  .locator('.activation-time')
  .textContent();
console.log(`| Activation | ${/\d+/.exec(activation)} ms | |`);
await ui.close();
