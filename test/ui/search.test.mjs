import assert from 'node:assert/strict';
import { appendFileSync, renameSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { eventually } from '../support/eventually.mjs';
import { OUTAGE, SERVICE, useEditor } from './session.mjs';

describe('searching, by keyboard and mouse', () => {
  const ui = useEditor();

  it('lets a log be chosen when none is open', async () => {
    await ui.command('Line Ranges: Find Matching Lines…');

    await ui.answerFileDialog(ui.write('chosen.log', 'ok\nhit\n'));
    await ui.answer('Find in chosen.log', 'hit');
    await ui.seesRow('hitLine 2');
  });

  it('finds, shows, steps through and copies ranges', async () => {
    ui.write('outage.log', OUTAGE);
    await ui.openFile('outage.log');
    await ui.find('error');
    await ui.seesRow('Lines 33-32019, 40000 · 31,988 lines');
    await ui.row('Line 40000again').click();
    await ui.seesStatus('Ln 40000');
    await ui.seesStatus('Range 2 of 2');
    await eventually(async () => assert.deepEqual(await ui.highlighted(), ['ERROR']));
    await ui.press('Control+c');
    await ui.copied(/^Line 40000$/);
    await ui.press('Control+F7');
    await ui.seesStatus('Ln 33,');
    await ui.press('Control+Shift+F7');
    await ui.seesStatus('Range 2 of 2');
    await ui.action('31,988 lines', 'Copy Summary');
    await ui.copied(/^Lines 33-32019, 40000$/);
  });

  it('starts with the selection, flags a bad regex, completes a query and reads it back', async () => {
    ui.write('service.log', SERVICE);
    await ui.openFile('service.log');
    await ui.page.locator('.view-line').getByText('WARN').dblclick();
    await ui.press('Control+k');
    await ui.press('Control+g');
    await eventually(async () => assert.equal(await ui.box.inputValue(), 'WARN'));
    await ui.page.getByRole('button', { name: /^Regular Expression/ }).click();
    await ui.box.fill('(a');
    await ui.choice('The regex is not valid').waitFor();
    await ui.press('Alt+q');
    await ui.box.fill('level>=w');
    await ui.choice('level>=warn').click({ delay: 200 });
    await ui.choice('Lines at level warn or above').waitFor();
    await ui.press('Alt+q');
    await ui.box.fill('');
    await ui.choice('Errors').click({ delay: 200 });
    await ui.seesRow('Lines 3-5, 7');
    await ui.hover(ui.row(/^Lines 3-5/), 'Lines 3-5: 3 lines 2024-03-01 10:02:10');
  });

  it('offers to run text as a query, but does not guess', async () => {
    ui.write('service.log', SERVICE);
    await ui.openFile('service.log');
    await ui.find('level>=fatal');
    await ui.seesRow('No matching lines');
    await ui.command('Line Ranges: Find Matching Lines…');
    await ui.sees('.quick-input-title', 'Find in');
    await ui.page.getByRole('button', { name: 'Match Case (Alt+C, or ⌃⌥C on a Mac)' }).waitFor();
    await ui.box.fill('level>=fatal');
    await ui.choice('as a query').click({ delay: 200 });
    await ui.seesRow('level>=fatalLine 7');
  });

  it('scans again after Reopen with Encoding', async () => {
    ui.write('russian.log', Buffer.from('ok\n\xf1\xe1\xee\xe9\n', 'latin1'));
    await ui.openFile('russian.log');
    await ui.find('сбой');
    await ui.seesRow('No matching lines');
    await ui.command('Change File Encoding');
    await ui.choice('Reopen with Encoding').click();
    await ui.box.fill('1251');
    await ui.choice('Windows 1251').click();
    await ui.seesRow('сбойLine 2');
  });

  it('shows the files of a large folder in stretches', async () => {
    for (let i = 1; i <= 250; i++) ui.write(`many/${i}.log`, 'ok\nhit\n');
    await ui.command('Refresh Explorer');
    await ui.menu(ui.page.locator('.explorer-item', { hasText: /^many$/ }), 'Find Matching Lines…');
    await ui.answer('Find in 250 files', 'hit');
    await ui.seesRow('1.log to 100.log100 lines · 100 files');
    await ui.seesRow('hitLine 2');
  });

  it('highlights the right characters after colour codes and accents', async () => {
    ui.write('colour.log', 'ok\n\x1b[31m😀 cafe\u0301\x1b[0m \x1b[1mfailed\x1b[0m now\n');
    await ui.openFile('colour.log');
    await ui.find('failed');
    await eventually(async () => assert.deepEqual(await ui.highlighted(), ['failed']));
  });

  it('shows a file of over 100 MB in excerpts, with true numbers, in one tab', async () => {
    const quiet = 'INFO all is well on this rather long and uneventful line\n'.repeat(1_000_000);
    ui.write('huge.log', `${quiet}ERROR first\n${quiet}ERROR second\n`);
    await ui.openFile('huge.log');
    await ui.page.getByText('Open Anyway').waitFor();
    await ui.find('ERROR');
    await ui.row('Line 1000001first').click();
    await ui.sees('.tab.active', 'huge.log (lines 999501-1001500)');
    await eventually(async () => assert.ok((await ui.gutter()).includes(1_000_001)));
    await eventually(async () => assert.deepEqual(await ui.highlighted(), ['ERROR']));
    await ui.press('Control+F7');
    await ui.seesStatus('Range 2 of 2');
    await eventually(async () => assert.ok((await ui.gutter()).includes(2_000_002)));
    await ui.page.getByRole('button', { name: 'Show Earlier Lines' }).click();
    await ui.sees('.tab.active', 'huge.log (lines 1999001-2000002)');
    await eventually(async () => assert.equal(await ui.page.locator('.tabs-container .tab').count(), 2));
    await ui.page.getByRole('button', { name: 'Open Full File Here' }).first().click();
    await ui.sees('.tab.active', /^huge\.log$/);
  });

  it('stops a runaway regex, and marks the result incomplete', async () => {
    ui.write('slow.log', `${'a'.repeat(60)}!\n`);
    await ui.openFile('slow.log');
    await ui.command('Line Ranges: Find Matching Lines…');
    await ui.sees('.quick-input-title', 'Find in');
    await ui.press('Alt+r');
    await ui.answer('Find in', String.raw`^(a+)+\1$`);
    await ui.action('Scanning', 'Stop Scanning');
    await ui.seesRow('Incomplete');
    await ui.command('Line Ranges: Find Matching Lines…');
    await ui.sees('.quick-input-title', 'Find in');
    await ui.press('Alt+r');
    await ui.answer('Find in', 'a!');
    await ui.seesRow('Line 1 · 1 line');
  });

  it('marks a changed file stale, refreshes it, and follows it through a rotation', async () => {
    const path = ui.write('live.log', 'hit\nok\nhit\n');
    await ui.openFile('live.log');
    await ui.find('hit');
    await ui.seesRow('Lines 1, 3');
    appendFileSync(path, 'hit\n');
    await ui.action('Stale', 'Refresh Result');
    await ui.action('Lines 1, 3-4', 'Follow File');
    await ui.seesRow('Following');
    appendFileSync(path, 'hit\n');
    await ui.seesRow(/^Lines 3-5/);
    await ui.seesStatus('Ln 1,');
    renameSync(path, `${path}.1`);
    await ui.seesRow('File deleted or renamed · Lines 1, 3-5');
    writeFileSync(path, 'ok\nhit\n');
    await ui.seesRow('Following · Line 2');
  });

  it('loses no click while a followed result keeps changing', async () => {
    const path = ui.write('busy.log', 'hit\nok\n'.repeat(12));
    await ui.openFile('busy.log');
    await ui.find('hit');
    await ui.action('12 lines', 'Follow File');
    await ui.seesRow('Following');
    const writer = setInterval(() => appendFileSync(path, 'ok\n'), 50);
    try {
      for (let i = 0; i < 24; i++) {
        const line = 1 + 2 * (i % 12);
        await ui.row(new RegExp(`^Line ${line}hit`)).click();
        await ui.seesStatus(`Ln ${line},`);
      }
    } finally {
      clearInterval(writer);
    }
  });

  it('offers another encoding when the bytes are not UTF-8', async () => {
    ui.write('japan.log', Buffer.from('ok\n\x83\x47\x83\x89\x81\x5b\n', 'latin1'));
    await ui.openFile('japan.log');
    await ui.find('エラー');
    await ui.page.getByRole('button', { name: 'Scan with Encoding…' }).click();
    await ui.answer('Scan with Encoding', 'shiftjis');
    await ui.row('Line 2エラー').click();
    await ui.sees('.view-line', 'エラー');
  });

  it('scans a rotated set from the Explorer in natural order, past a bad file', async () => {
    ui.write('set/app.log', 'hit\n');
    ui.write('set/app.log.10.gz', gzipSync('a\nb\nc\nhit packed\n'));
    ui.write('set/app.log.2', 'a\nhit\n');
    ui.write('set/app.log.3.7z', Buffer.from('7z\xbc\xaf\x27\x1c', 'latin1'));
    await ui.command('Refresh Explorer');
    await ui.menu(ui.page.locator('.explorer-item', { hasText: /^set$/ }), 'Find Matching Lines…');
    await ui.answer('Find in 4 files', 'hit');
    await ui.seesRow('hitLine 4');
    await ui.seesRow('7z archive');
    assert.deepEqual(await ui.rows.filter({ hasText: /^app/ }).allTextContents(), [
      'app.log',
      'app.log.2',
      'app.log.3.7z',
      'app.log.10.gz',
    ]);
    await ui.command('Line Ranges: Copy All Results as Bug Report');
    await ui.copied(/Line 1\n[^]*Line 2\n[^]*Not scanned[^]*Line 4\n[^]*4: hit packed/);
    await ui.row('hitLine 4').click();
    await ui.row('Line 4hit packed').click();
    await ui.sees('.tab.active', 'app.log.10.gz (lines 1-4)');
  });
});
