import assert from 'node:assert/strict';
import { eventually } from '../support/eventually.mjs';
import { SERVICE, useEditor } from './session.mjs';

const clockAt = (seconds) => new Date(Date.UTC(2024, 2, 1) + seconds * 1000).toISOString();
const ticks = (count, text) => Array.from({ length: count }, (_, i) => `${clockAt(i)} ${text(i + 1)}\n`).join('');

describe('reading a log', () => {
  const ui = useEditor();
  const line = (text) => ui.page.locator('.view-line', { hasText: text }).first();
  const titleAction = (name) => ui.page.locator('.editor-actions').getByRole('button', { name });

  it('opens a huge one with no search, where the usual keys mean all of it', async () => {
    const padding = 'x'.repeat(1300);
    ui.write(
      'huge.log',
      ticks(80_000, (n) => `INFO ${n % 30_000 === 0 ? 'needle' : 'hay'} ${padding}`),
    );
    await ui.openFile('huge.log');
    await ui.page.getByText('Open Anyway').waitFor();
    await titleAction('Open Log').click();
    await ui.seesStatus('Line 1 of 80,000');
    const after = async (keys, status, title, typed) => {
      await ui.press(keys);
      if (title) await ui.answer(title, typed);
      await ui.seesStatus(status);
    };
    await after('Control+End', 'Line 80,000 of');
    await after('Control+g', 'Line 36,001 of', 'Go to Line or Time', '10:00');
    await after('Control+f', 'Line 60,000 of', 'Find in', 'needle');
    await after('F3', 'Line 30,000 of');
    await after('Control+Home', 'Line 1 of');
    await after('Control+g', 'Line 1,880 of', 'Go to Line or Time', '1880');
    await after('Shift+PageDown', /^ ?\d\d s$/);

    await ui.page.locator('.editor-instance').hover();
    await eventually(async () => {
      await ui.page.mouse.wheel(0, 2000);
      assert.doesNotMatch(await ui.page.locator('.tab.active').textContent(), /lines 1-2000/);
    });
    await eventually(async () => assert.ok((await ui.gutter()).some((number) => Math.abs(number - 2000) < 10)));
  });

  it('goes to the same time in another, and merges the two', async () => {
    ui.write('pair/a.log', SERVICE);
    ui.write('pair/b.log', '[01/Mar/2024:12:00:01 +0200] early\n[01/Mar/2024:12:02:11 +0200] late\n');
    await ui.openFile('pair/b.log');
    await ui.page.locator('.tab.active').dblclick();
    await ui.openFile('pair/a.log');
    await ui.menu(line('IOException'), 'Line Ranges', 'Go to the Same Time in…');
    await ui.choice('b.log').click();
    await ui.sees('.tab.active', 'b.log');
    await ui.seesStatus('Ln 2,');

    await ui.command('Refresh Explorer');
    await ui.menu(ui.explorerItem('pair'), 'Merge by Time');
    await ui.sees('.tab.active', '2 logs, merged by time');
    await eventually(async () => {
      const places = (await ui.page.locator('.view-line').allTextContents()).map((text) => text[0] + text[6]);
      assert.deepEqual(places.join(' '), 'a1 a2 b1 a3 a4 a5 b2 a6 a7');
    });
    await line('early').click();
    await ui.press('Enter');
    await ui.sees('.tab.active', 'b.log');
    await ui.seesStatus('Ln 1,');
  });

  it('merges with a log that has its newest line first, in the zone that it is given', async () => {
    ui.write('zones/a.log', ['12:30', '11:30', '10:30'].map((time) => `2024-03-01 ${time}:00 INFO local\n`).join(''));
    ui.write('zones/b.log', '2024-03-01T10:00:00Z INFO early\n2024-03-01T11:00:00Z INFO late\n');
    const order = (expected) =>
      eventually(async () => {
        const rows = await ui.page
          .locator('.view-line')
          .evaluateAll((lines) =>
            lines.sort((a, b) => a.offsetTop - b.offsetTop).map(({ textContent }) => textContent[0] + textContent[6]),
          );
        assert.equal(rows.join(' '), expected);
      });
    await ui.command('Refresh Explorer');
    await ui.menu(ui.explorerItem('zones'), 'Merge by Time');
    await ui.seesMessage('a.log');
    await order('b1 a3 b2 a2 a1');
    await ui.page.locator('.codelens-decoration a', { hasText: /UTC.assumed/ }).click();
    await ui.answer('Zone of', 'Europe/Berlin');
    await order('a3 b1 a2 b2 a1');
    await ui.sees('.codelens-decoration', 'Europe/Berlin');
  });

  it('goes where its timeline is clicked, and makes a result of a drag', async () => {
    ui.write(
      'timed.log',
      ticks(100, (n) => (n === 51 ? 'ERROR down' : 'INFO up')),
    );
    await ui.openFile('timed.log');
    await ui.command('Line Ranges: Show Timeline');
    const timeline = ui.page.frameLocator('iframe.webview').frameLocator('#active-frame');
    const bars = timeline.getByRole('option');
    await timeline.getByLabel('error 1').click();
    await ui.seesStatus('Ln 51,');
    await ui.press('ArrowRight');
    await ui.press('Enter');
    await ui.seesStatus('Ln 52,');
    await bars.nth(10).dragTo(bars.nth(19));
    await ui.seesRow(/00:00:10 to .*00:00:20Lines 11-20/);
    await ui.command('View: Toggle Panel Visibility');
  });

  it('shows JSON compact, unfolds it in a hover, and copies the real text', async () => {
    const record = JSON.stringify({ time: clockAt(0), level: 'warn', msg: 'slow', id: 4, stack: 'E: a\n at b' });
    ui.write('json.log', `${record}\n`);
    await ui.openFile('json.log');
    await ui.command('Line Ranges: Open Log');
    await titleAction('Toggle Compact JSON').click();
    await ui.hover(line(/Z.WARN.+slow.id=4/).getByText('WARN'), /"E: a\s+at b"/);
    await line('slow').click();
    await ui.press('Control+c');
    await eventually(async () => assert.equal(await ui.clipboard(), record));
    await titleAction('Toggle Compact JSON').click();
    await line('"level"').waitFor();
  });

  it("follows a frame with another machine's path, and offers a choice of files", async () => {
    for (const name of ['web/pay 100%/cart.py', 'old/cart.py', 'one/Pool.java', 'two/Pool.java']) {
      ui.write(name, '\n'.repeat(50));
    }
    ui.write('trace.log', `${SERVICE}  File "C:\\srv\\pay 100%\\cart.py", line 12, in total\n`);
    const follow = async (text) => {
      await ui.openFile('trace.log');
      await line(text)
        .locator('.detected-link')
        .first()
        .click({ modifiers: ['Control'] });
    };
    await follow('total');
    await ui.sees('.breadcrumbs-control', 'pay 100%');
    await ui.seesStatus('Ln 12,');
    await follow('Pool.take');
    await ui.choice('two/Pool.java').click();
    await ui.seesStatus('Ln 41,');
  });
});
