// Builds everything that ships into dist. --debug adds source maps; --watch also builds again on each change.
import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { context } from 'esbuild';
import { writeLicences } from './lib/licences.mjs';
import { root, runNode } from './lib/project.mjs';

const watch = process.argv.includes('--watch');
const debug = watch || process.argv.includes('--debug');
const dist = join(root, 'dist');

const common = {
  absWorkingDir: root,
  outdir: dist,
  bundle: true,
  platform: 'node',
  target: 'node20',
  external: ['vscode'],
  // Where there is `fetch`, the zstd decoder uses it to load its own embedded code.
  define: { fetch: 'undefined' },
  minifyWhitespace: !debug,
  minifySyntax: !debug,
  sourcemap: debug,
  metafile: true,
  logLevel: watch ? 'info' : 'warning',
};
const bundles = [
  {
    entryPoints: {
      extension: 'src/extension.ts',
      worker: 'src/scan/worker/main.ts',
      'decoder-worker': 'src/files/packed/decoder-worker.ts',
      anser: 'anser',
      chardet: 'chardet',
      'zlib-streams': './node_modules/@zip.js/zip.js/lib/core/streams/zlib-js/zlib-streams.min.js',
      tinyglobby: './node_modules/tinyglobby/dist/index.cjs',
      yauzl: 'yauzl',
      'iconv-lite': 'iconv-lite',
      picomatch: 'picomatch',
      re2js: 're2js',
    },
  },
  { entryPoints: { timeline: 'src/editor/timeline/page/main.ts' }, platform: 'browser' },
  { entryPoints: { cli: 'src/cli/main.ts' }, banner: { js: '#!/usr/bin/env node' } },
];

rmSync(dist, { recursive: true, force: true });
mkdirSync(dist);
runNode(
  'node_modules/assemblyscript/bin/asc.js',
  'src/kernel/assembly/index.ts',
  ...'-O3 --enable simd --runtime stub --noAssert --use abort= --disableWarning 112 -o dist/kernel.wasm'.split(' '),
);

const inputs = [];
for (const bundle of bundles) {
  const builder = await context({ ...common, ...bundle });
  inputs.push(...Object.keys((await builder.rebuild()).metafile.inputs));
  await (watch ? builder.watch() : builder.dispose());
}
writeLicences(inputs, join(dist, 'THIRD-PARTY-LICENSES.txt'));
