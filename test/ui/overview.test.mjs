import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { appendFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { eventually } from '../support/eventually.mjs';
import { SERVICE, useEditor } from './session.mjs';

describe('what went wrong', () => {
  const ui = useEditor();
  const titleAction = (name) => ui.page.locator('.editor-actions').getByRole('button', { name });

  it('leads from the welcome view to the cause in the sample log, and to a report', async () => {
    await ui.page.getByRole('button', { name: 'Try It on a Sample Log' }).click();
    await ui.sees('.sidebar .message', /Likely cause.*no space left.*Lines? \d/);
    await ui.row(/^database stopped.*1 · Line 1200/).click();
    await ui.seesStatus(/Ln 1200, Col [2-9]\d/);
    await ui.sees('.sidebar .message', /FATAL: database stopped: no space left.*1 record · Line 1200/);
    await ui.seesRow(/^Info and below/);
    assert.equal(await ui.row('request served').count(), 0);
    await ui.action(/^Overview/, 'Copy as Bug Report');
    await ui.copied(/Lines 1-4012\n```\n\n#### Likely cause[^]*no space left/);
  });

  it('offers few commands, and an overview that follows its log and outlives a reload', async () => {
    const path = ui.write('service.log', SERVICE);
    await ui.openFile('service.log');
    await eventually(async () => {
      const titles = await ui.palette();
      assert.ok(titles.length <= 8 && titles.includes('Line Ranges: Show Timeline'), String(titles));
      assert.ok(!titles.includes('Line Ranges: Run Saved Criteria'));
    });
    await titleAction('Show Overview').click();
    await ui.row(/^pool is slow1/).click();
    await ui.seesStatus('Ln 2,');
    appendFileSync(path, '2024-03-01 10:07:00 WARN pool is slow\n');
    await ui.menu(ui.row(/^pool is slow2/), 'Copy Summary');
    await ui.copied(/^Lines 2, 8$/);
    await ui.row(/^pool is slow2/).click();
    await ui.press('Control+F7');
    await ui.seesStatus('Ln 8,');
    // In a browser, VS Code writes its storage every five seconds.
    await sleep(6000);
    await ui.page.reload();
    await ui.ready();
    await ui.seesRow(/^Likely cause/);
  });

  it('groups a result by kind and back, from a menu of at most ten items', async () => {
    ui.write('service.log', SERVICE);
    await ui.openFile('service.log');
    await ui.find('pool');
    await ui.seesRow('Lines 2-3pool is slow');
    await ui.row('poolLines').click({ button: 'right', position: { x: 70, y: 10 } });
    await ui.sees('.monaco-menu', 'Group by Kind');
    assert.ok((await ui.page.locator('.monaco-menu').getByRole('menuitem').count()) <= 10);
    await ui.menu(ui.row('poolLines'), 'Group by Kind');
    await ui.seesRow(/^pool failed \(java.io/);
    await ui.menu(ui.row('pool2 kinds'), 'Group by Line');
    await ui.seesRow('Lines 2-3pool is slow');
  });

  it('opens a coloured build clean, at its cause, in its own colours', async () => {
    ui.write(
      'build.log',
      '$ make\n\x1b[32mcc cart.c\x1b[0m\ncart.c:4:2: \x1b[31merror:\x1b[0m no such member\nmake: *** [all] Error 1\n',
    );
    await ui.openFile('build.log');
    await titleAction('Show Overview').click();
    await ui.sees('.tab.active', 'build.log (lines 1-4)');
    await ui.sees('.view-lines', /cart.c:4:2:.error:.no.such.member/);
    await ui.sees('.codelens-decoration', /Open.Raw.File/);
    const colour = () =>
      ui.page
        .locator('.view-line span span', { hasText: /^cc/ })
        .first()
        .evaluate((span) => span.ownerDocument.defaultView.getComputedStyle(span).color);
    await eventually(async () => {
      const [red, green] = (await colour()).match(/\d+/g).map(Number);
      assert.ok(green > red + 50);
    });
  });

  it('scrolls the message of a cause into view, past a long header', async () => {
    const header = (level) =>
      `2024-03-01 10:00:00 ${level} [${'worker-'.repeat(12)}1] com.example.shop.${'cart.'.repeat(9)}Total:`;
    ui.write('wide.log', `${header('INFO')} started\n${header('ERROR')} the disk that holds the orders is full\n`);
    await ui.openFile('wide.log');
    await titleAction('Show Overview').click();
    await ui.seesStatus(/Ln 2, Col 1\d\d/);
    await eventually(async () => {
      const [cursor, editor] = await Promise.all(
        ['.cursors-layer .cursor', '.editor-instance'].map((selector) =>
          ui.page.locator(selector).first().boundingBox(),
        ),
      );
      assert.ok(cursor.x < editor.x + editor.width - 250);
    });
  });

  it('offers the fields of a log, and remembers its zone', async () => {
    ui.write('till.log', '2024-03-01 10:00:00 INFO paid till=4\n2024-03-01 12:00:00 INFO paid till=7\n');
    await ui.openFile('till.log');
    await ui.command('Line Ranges: Find Matching Lines…');
    await ui.sees('.quick-input-title', 'Find in');
    await ui.box.fill('.t');
    // What is accepted just after a key is what was typed.
    await sleep(500);
    await ui.choice('.till').click();
    await eventually(async () => assert.equal(await ui.box.inputValue(), '.till'));
    await ui.answer('Find in', '.till>1 time>=2024-03-01T09:30Z');
    await ui.page.getByRole('button', { name: 'Set Zone…' }).click();
    await ui.answer('Zone of', 'Europe/Berlin');
    await ui.sees('.sidebar .message', /: Line 2$/);
    await ui.command('Line Ranges: Find Matching Lines…');
    await ui.sees('.quick-input-title', 'Find in');
    await ui.press('Alt+Q');
    await ui.press('Escape');
  });

  it('compares with a good run', async () => {
    ui.write('good.log', '10:00:00 INFO took 5 ms\n');
    ui.write('bad.log', '11:00:00 INFO took 70 ms\n11:00:01 INFO cache dropped\n');
    await ui.openFile('good.log');
    await ui.page.locator('.tab.active').dblclick();
    await ui.openFile('bad.log');
    await ui.command('Line Ranges: Compare with a Good Run…');
    await ui.choice('good.log').click();
    await ui.seesRow('New since good.log1 kind · 1 line');
    await ui.sees('.sidebar .message', 'cache dropped · Line 2');
  });

  it('compares a bundle with a good one', async () => {
    ui.write('before/a.log', '10:00:00 INFO took 5 ms\n');
    ui.write('after/a.log', '11:00:00 INFO took 70 ms\n');
    ui.write('after/b.log', '11:00:00 INFO took 9 ms\n11:00:01 INFO cache dropped\n');
    for (const name of ['before', 'after']) execFileSync('tar', ['-czf', `${name}.tgz`, name], { cwd: ui.folder });
    await ui.openFile('after.tgz');
    await ui.command('Line Ranges: Compare with a Good Run…');
    await ui.answerFileDialog(`${ui.folder}/before.tgz`);
    await ui.seesRow(/^New since before.tgz in after.tgz/);
    await ui.seesRow(/^cache dropped/);
  });

  it('shows the kinds of a folder together, each opening into its files', async () => {
    ui.write('run/a.log', '10:00:00 ERROR lost node 4\n');
    ui.write('run/b.log', '10:00:00 INFO up\n10:00:01 ERROR lost node 17\n');
    await ui.command('Refresh Explorer');
    await ui.menu(ui.explorerItem('run'), 'Show Overview');
    await ui.row('lost node <*>2 · in 2 files').click();
    await ui.row('run/b.log').click();
    await ui.sees('.tab.active', 'b.log');
    await ui.seesStatus('Ln 2,');
  });
});
