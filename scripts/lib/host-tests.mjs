// Runs the mocha suite of test/editor inside a real extension host.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { cache, root } from './project.mjs';
import { launchWorkbench } from './workbench.mjs';

const TIME_LIMIT_MS = 10 * 60_000;

/** Returns the path of a file with mocha's counts. */
export async function runHostTests(editor) {
  const folder = join(root, 'test', 'editor');
  const outdir = join(cache, 'host-tests');
  const entryPoints = readdirSync(folder)
    .filter((name) => /^runner|\.test\./.test(name))
    .map((name) => join(folder, name));
  rmSync(outdir, { recursive: true, force: true });
  await build({ entryPoints, outdir, bundle: true, platform: 'node', packages: 'external', logLevel: 'warning' });
  const runner = join(outdir, 'runner.js');
  await (editor === 'desktop' ? onDesktop(runner) : inCodeServer(runner, editor));
  return join(outdir, 'counts.json');
}

async function onDesktop(extensionTestsPath) {
  const workspace = mkdtempSync(join(tmpdir(), 'line-ranges-'));
  try {
    await runTests({
      extensionDevelopmentPath: root,
      extensionTestsPath,
      launchArgs: [workspace, '--disable-extensions'],
    });
  } finally {
    rmSync(workspace, { recursive: true, force: true });
  }
}

async function inCodeServer(extensionTestsPath, editor) {
  const { page, open, close } = await launchWorkbench({ editor });
  try {
    let onExit;
    const exited = new Promise((resolve, reject) => {
      onExit = resolve;
      setTimeout(reject, TIME_LIMIT_MS, new Error('The tests in the extension host did not end.')).unref();
    });
    await page.exposeFunction(
      'codeAutomationLog',
      (_, [text]) => String(text).startsWith('| ') && console.log(text.slice(2)),
    );
    await page.exposeFunction('codeAutomationExit', onExit);
    await open({ extensionDevelopmentPath: root, extensionTestsPath });
    await exited;
  } finally {
    await close();
  }
}
