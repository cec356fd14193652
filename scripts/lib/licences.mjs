import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './project.mjs';

/** Gathers the licence of every package that has a file among the bundles' inputs. */
export function writeLicences(inputs, path) {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const read = (name) => readFileSync(join(root, folder, name), 'utf8');
    const { name, version, license, author } = JSON.parse(read('package.json'));
    const licence = readdirSync(join(root, folder)).find((file) => /^licen[cs]e/i.test(file));
    if (!licence && !license) throw new Error(`${name} is bundled, but names no licence.`);
    const terms = licence ? read(licence).trim() : `Licence: ${license}. Author: ${author?.name ?? author}.`;
    return `${name} ${version}\n\n${terms}\n`;
  });
  writeFileSync(path, notices.join(`\n${'-'.repeat(80)}\n\n`));
}
