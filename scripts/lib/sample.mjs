import { writeFileSync } from 'node:fs';

export async function writeSampleLog(path) {
  // Imported late, because the dependencies may have been installed only a moment ago.
  const { require } = await import('tsx/cjs/api');
  const { sampleText } = require('../../src/editor/sample/sample-log.ts', import.meta.url);
  writeFileSync(path, sampleText());
  return path;
}
