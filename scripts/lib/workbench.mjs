// A fresh VS Code in a headless browser.
import { randomUUID } from 'node:crypto';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { browserOptions } from './browser.mjs';
import { EDITORS, installCodeServer, startCodeServer } from './code-server.mjs';

const OFFLINE = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];
const QUIET_SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'chat.disableAIFeatures': true,
  'files.autoSave': 'off',
  'editor.minimap.enabled': false,
};

/** Returns a page that is logged in, and an empty workspace folder. `open` loads the workbench. */
export async function launchWorkbench({ editor = process.env.LINE_RANGES_EDITOR ?? 'oldest', vsix, viewport } = {}) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'line-ranges-')));
  const [folder, profile] = [join(scratch, 'logs'), join(scratch, 'profile')];
  mkdirSync(folder);
  mkdirSync(join(profile, 'data', 'User'), { recursive: true });
  writeFileSync(join(profile, 'data', 'User', 'settings.json'), JSON.stringify(QUIET_SETTINGS));

  const install = installCodeServer(EDITORS[editor]);
  // Without this the newest VS Code ignores the paths of an extension and its tests. With it, it shows no messages.
  if (!vsix) install.env.VSCODE_OPTIONS = 'enable-smoke-test-driver';
  const browser = await chromium.launch({ ...browserOptions(), args: OFFLINE });
  const password = randomUUID();
  const server = await startCodeServer(install, { profile, password, vsix });
  process.on('exit', server.stop);
  const context = await browser.newContext({
    viewport: viewport ?? { width: 1280, height: 800 },
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  await context.request.post(`${server.origin}/login`, { form: { password } });
  const page = await context.newPage();
  return {
    page,
    folder,
    open: (payload) => page.goto(server.urlOf(folder, payload)),
    async close() {
      await browser.close();
      server.stop();
      rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
