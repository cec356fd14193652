// What a user does and sees, in terms of the page.
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { vsix } from '../../scripts/lib/project.mjs';
import { launchWorkbench } from '../../scripts/lib/workbench.mjs';
import { eventually, PATIENCE_MS } from '../support/eventually.mjs';

const VIEW = '[id="workbench.view.extension.lineRanges"]';

export class Driver {
  /** A fresh VS Code with the packaged extension installed. */
  async start(options) {
    Object.assign(this, await launchWorkbench({ vsix, ...options }));
    this.page.setDefaultTimeout(PATIENCE_MS);
    await this.open(options?.payload);
    await this.ready();
    return this;
  }

  async ready() {
    await this.page.locator('.activitybar [aria-label^="Line Ranges"]').first().waitFor({ timeout: 90_000 });
  }

  write(name, content) {
    const path = join(this.folder, name);
    mkdirSync(join(path, '..'), { recursive: true });
    writeFileSync(path, content);
    return path;
  }

  press(key) {
    return this.page.keyboard.press(key);
  }

  get box() {
    return this.page.locator('.quick-input-widget input[type=text]');
  }

  choice(text) {
    return this.page.locator('.quick-input-list .monaco-list-row', { hasText: text }).first();
  }

  async pick(key, typed, text) {
    await eventually(async () => {
      await this.press('Escape');
      await this.press(key);
      await this.box.fill(typed, { timeout: 2000 });
      await this.choice(text).click({ timeout: 3000 });
    });
  }

  command(title) {
    return this.pick('F1', `>${title}`, title);
  }

  async openFile(name) {
    await this.pick('Control+p', join(this.folder, name), basename(name));
    await this.sees('.tab.active', basename(name));
  }

  /** Types into the box with this title, and presses Enter. */
  async answer(title, text) {
    await this.sees('.quick-input-title', title);
    await this.box.fill(text);
    await this.press('Enter');
  }

  /** The dialog writes its own path into the box again once it has listed the folder. */
  async answerFileDialog(path) {
    await eventually(async () => {
      await this.box.fill(path);
      await sleep(1500);
      assert.equal(await this.box.inputValue(), path);
    });
    await this.press('Enter');
  }

  async find(text) {
    await this.command('Line Ranges: Find Matching Lines…');
    await this.answer('Find in', text);
  }

  get rows() {
    return this.page.locator(`${VIEW} .monaco-list-row`);
  }

  row(text) {
    return this.rows.filter({ hasText: text }).first();
  }

  /** Picks from the context menu of an element. Any titles before the last are those of submenus. */
  async menu(element, ...titles) {
    await eventually(async () => {
      await this.press('Escape');
      await element.click({ button: 'right', position: { x: 70, y: 10 }, timeout: 3000 });
      // A menu takes no clicks in its first moment.
      for (const name of titles) {
        await this.page
          .locator('.monaco-menu')
          .getByRole('menuitem', { name })
          .last()
          .click({ delay: 200, timeout: 2000 });
      }
    });
  }

  hover(element, text) {
    return eventually(async () => {
      await this.page.mouse.move(0, 0);
      await element.hover();
      await this.page.locator('.monaco-hover', { hasText: text }).waitFor({ timeout: 3000 });
    });
  }

  async action(rowText, title) {
    await this.row(rowText).hover();
    await this.row(rowText).getByRole('button', { name: title }).click();
  }

  async sees(selector, text) {
    await this.page.locator(selector).filter({ hasText: text, visible: true }).first().waitFor();
  }

  async seesRow(text) {
    await eventually(async () =>
      assert.ok(await this.row(text).isVisible(), `${text} in ${await this.rows.allTextContents()}`),
    );
  }

  seesMessage(text) {
    return this.sees('.notification-list-item-message', text);
  }

  seesStatus(text) {
    return this.sees('.statusbar-item', text);
  }

  clipboard() {
    return this.page.evaluate('navigator.clipboard.readText()');
  }

  async copied(expected) {
    await eventually(async () => assert.match(await this.clipboard(), expected));
    return this.clipboard();
  }

  /** The true line numbers drawn in an excerpt, of the rows in view. */
  gutter() {
    return this.page
      .locator('.view-line')
      .evaluateAll((lines) =>
        lines.map((line) =>
          Number(
            globalThis
              .getComputedStyle(line.querySelector('[class*="ced-"]') ?? line, '::before')
              .content.replace(/\D/g, ''),
          ),
        ),
      );
  }

  /** The text that is highlighted as matched. */
  highlighted() {
    return this.page.evaluate(() => {
      const { document, getComputedStyle } = globalThis;
      const marks = [...document.querySelectorAll('.view-overlays .cdr')].filter(
        (mark) => getComputedStyle(mark).outlineStyle === 'solid',
      );
      return marks.flatMap((mark) => {
        const { left, right, top, height } = mark.getBoundingClientRect();
        const [start, end] = [left + 1, right - 1].map((x) => document.caretRangeFromPoint(x, top + height / 2));
        if (!start || !end) return [];
        start.setEnd(end.endContainer, end.endOffset);
        return start.toString().replaceAll('\u00a0', ' ');
      });
    });
  }

  async theme(name) {
    await this.command('Preferences: Color Theme');
    await this.box.fill(name);
    await this.choice(name).click();
    await sleep(1000);
  }

  /** The titles of our commands that the palette offers. */
  async palette() {
    await this.press('F1');
    await this.box.fill('>Line Ranges: ');
    await this.choice('Find Matching Lines…').waitFor();
    const titles = await this.page.locator('.quick-input-list .label-name').allTextContents();
    await this.press('Escape');
    return titles.filter((title) => title.startsWith('Line Ranges: '));
  }

  explorerItem(name) {
    return this.page.locator('.explorer-item').filter({ has: this.page.getByText(name, { exact: true }) });
  }

  async resizeSideBar(width) {
    const { x, y, width: now } = await this.page.locator('.part.sidebar').boundingBox();
    await this.page.mouse.move(x + now, y + 200);
    await this.page.mouse.down();
    await this.page.mouse.move(x + width, y + 200, { steps: 5 });
    await this.page.mouse.up();
  }

  async reset() {
    await this.command('View: Close All Editors');
    await this.command('Notifications: Clear All Notifications');
    await this.page.locator('.activitybar [aria-label^="Explorer"]').first().click();
    await this.page.locator('.activitybar [aria-label^="Line Ranges"]').first().click();
    await this.page.locator(VIEW).waitFor();
    const clear = this.page.locator('.sidebar').getByRole('button', { name: 'Clear All Results' });
    await eventually(async () => {
      if (await clear.isVisible()) await clear.click();
      await this.page.locator(VIEW).getByText('No log at hand?').waitFor({ timeout: 1000 });
    });
  }
}
