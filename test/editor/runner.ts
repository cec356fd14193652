// VS Code calls `run`, under code-server and on the desktop alike.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'node:util';
import Mocha from 'mocha';
import reporter from '../support/reporter.cjs';

export async function run() {
  process.env.LINE_RANGES_COUNTS = join(__dirname, 'counts.json');
  // The bar tells these lines from the editor's own chatter.
  Mocha.reporters.Base.consoleLog = (...args) => console.log(`| ${format(...args)}`);
  const mocha = new Mocha({ timeout: 60_000, reporter, color: false });
  for (const name of readdirSync(__dirname)) if (name.endsWith('.test.js')) mocha.addFile(join(__dirname, name));
  const failures = await new Promise((resolve) => mocha.run(resolve));
  if (failures > 0) throw new Error(`${failures} tests failed.`);
}
