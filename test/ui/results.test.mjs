import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { eventually } from '../support/eventually.mjs';
import { SERVICE, useEditor } from './session.mjs';

describe('working with results', () => {
  const ui = useEditor();
  const line = (text) => ui.page.locator('.view-line', { hasText: text });

  beforeEach(async () => {
    ui.write('service.log', SERVICE);
    await ui.openFile('service.log');
    await ui.find('pool');
    await ui.seesRow('poolLines 2-3, 5');
  });

  it('copies a report, clears everything, pastes it back and gets the same ranges', async () => {
    await ui.menu(ui.row('poolLines'), 'Copy as Bug Report');
    await ui.copied(/### Line ranges in `service.log`[^]*10:00:00 to 2024-03-01 10:02:10/);
    await ui.command('Line Ranges: Clear All Results');
    await ui.page.getByRole('button', { name: 'Go to Line Ranges…' }).click();
    await eventually(async () => assert.match(await ui.box.inputValue(), /^### Line ranges/));
    await ui.press('Enter');
    await ui.seesRow('Listed linesLines 2-3, 5');

    ui.write('longer.log', `${SERVICE}one more\n`);
    await ui.openFile('longer.log');
    await ui.command('Line Ranges: Go to Line Ranges…');
    await ui.sees('.quick-input-title', 'longer.log');
    await ui.press('Enter');
    await ui.seesMessage('a file of 7 lines, and this one has 8 lines');
  });

  it('renames, recolours, hides, edits and removes a result, and names it in a hover', async () => {
    await ui.menu(ui.row('poolLines'), 'Name and Colour', 'Rename Result…');
    await ui.answer('Rename Result', '$(bug) [x](command:a) <b>');
    await ui.menu(ui.row('<b>'), 'Name and Colour', 'Change Colour…');
    await ui.answer('Change Colour', 'Purple');
    await eventually(async () => assert.match(await ui.row('<b>').getAttribute('aria-label'), /purple/));
    await ui.hover(line('slow').getByText('WARN'), '$(bug) [x](command:a) <b> Lines 2-3, range 1 of 2');
    await ui.menu(ui.row('<b>'), 'Name and Colour', 'Hide Highlights');
    await eventually(async () => assert.deepEqual(await ui.highlighted(), []));
    await ui.menu(ui.row('<b>'), 'Search', 'Edit Criterion…');
    await ui.answer('Edit Criterion', 'timeout');
    await ui.menu(ui.row('Lines 4, 6'), 'Name and Colour', 'Show Highlights');
    await eventually(async () => assert.deepEqual(await ui.highlighted(), ['timeout', 'timeout']));
    await ui.action('<b>', 'Remove Result');
    await ui.page.getByText('No log at hand?').waitFor();
  });

  it('combines two results, and searches within one', async () => {
    await ui.find('2024');
    await ui.seesRow('2024Lines 1-3, 6-7');
    await ui.menu(ui.row('poolLines'), 'Search', 'Combine Results…');
    await ui.choice('In “pool” but not in “2024”').click();
    await ui.seesRow('pool without 2024Line 5');
    await ui.menu(ui.row(/^2024Lines/), 'Search', 'Find Within Result…');
    await ui.answer('Find within', 'timeout');
    await ui.seesRow('timeout within 2024Line 6');
  });

  it('shows only the matches, with gaps, and leads back to a line', async () => {
    await ui.menu(ui.row('poolLines'), 'Show Only Matches');
    await ui.page.locator('.codelens-decoration a', { hasText: /Context:.2.lines/ }).click();
    await ui.answer('Lines of Context', '0');
    await ui.sees('.view-line', /1.line.not.shown/);
    await eventually(async () => assert.deepEqual((await ui.gutter()).sort(), [0, 2, 3, 5]));
    await line('Pool.take').click();
    await ui.press('Enter');
    await ui.sees('.tab.active', /^service\.log$/);
    await ui.seesStatus('Ln 5,');
  });

  it('leaves the line numbers of the next document alone, after a page of its own', async () => {
    const numbers = ui.page.locator('.editor-instance .line-numbers', { hasText: '1' });
    await ui.menu(ui.row('poolLines'), 'Show Only Matches');
    await ui.sees('.tab.active', 'only matches');
    await eventually(async () => assert.equal(await numbers.count(), 0));
    await ui.command('File: New Untitled Text File');
    await ui.sees('.tab.active', 'Untitled');
    await numbers.waitFor();
  });

  it('saves the matching lines, but not over the log', async () => {
    await ui.menu(ui.row('poolLines'), 'Save Matching Lines…');
    await ui.sees('.quick-input-title', 'Save Matching Lines');
    await eventually(async () => assert.match(await ui.box.inputValue(), /matches\.log$/));
    await ui.press('Enter');
    const expected = SERVICE.split(/^/m).filter((each) => /pool/i.test(each));
    const saved = join(ui.folder, 'service.log.matches.log');
    await eventually(() => assert.equal(readFileSync(saved, 'utf8'), expected.join('')));
    // The dialog would complete the log's name to this one.
    rmSync(saved);

    await ui.menu(ui.row('poolLines'), 'Save Matching Lines…');
    await eventually(async () => assert.match(await ui.box.inputValue(), /matches\.log$/));
    await ui.answerFileDialog(join(ui.folder, 'service.log'));
    await ui.sees('.quick-input-title', 'service.log already exists');
    await ui.press('Enter');
    await ui.seesMessage('is a scanned log');
    assert.equal(readFileSync(join(ui.folder, 'service.log'), 'utf8'), SERVICE);
  });

  it('saves a criterion in the workspace settings, and runs it on another file', async () => {
    await ui.menu(ui.row('poolLines'), 'Search', 'Save Criterion…');
    await ui.answer('Save Criterion', 'Pool trouble');
    await eventually(() =>
      assert.match(readFileSync(join(ui.folder, '.vscode', 'settings.json'), 'utf8'), /"name": "Pool trouble"/),
    );
    ui.write('other.log', 'a\nb\nc\npool\n');
    await ui.openFile('other.log');
    await ui.command('Line Ranges: Clear All Results');
    await ui.command('Line Ranges: Run Saved Criteria');
    await ui.seesRow('Pool troubleLine 4');
  });

  it('keeps removed and marked lines through a refresh and a reload', async () => {
    await ui.menu(ui.row(/^Line 5/), 'Remove from Result');
    await ui.seesRow('poolLines 2-3 ·');
    await line('slow').click();
    await ui.command('Line Ranges: Remove Selected Lines from Result');
    await ui.menu(ui.row('poolLine 3'), 'Scanning', 'Refresh Result');
    await line('FATAL').click();
    await ui.command('Line Ranges: Mark Selected Lines');
    await ui.seesRow('Marked linesLine 7');
    // In a browser, VS Code writes its storage every five seconds.
    await sleep(6000);
    await ui.page.reload();
    await ui.ready();
    await ui.seesRow('poolLine 3 ·');
    await ui.seesRow('Marked linesLine 7');
    await ui.command('Line Ranges: Find Matching Lines…');
    await ui.choice('2024').waitFor();
  });
});
