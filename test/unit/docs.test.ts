import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { contributes } from '../../package.json';
import { USAGE } from '../../src/cli/usage';
import { SyntaxFault } from '../../src/fault';
import { groupsOf } from '../../src/logs/fields/format-fields';
import { clip } from '../../src/ranges/algebra';
import { parseRangeList } from '../../src/ranges/range-list';
import { summarize } from '../../src/ranges/summary';
import { query, summaryOf } from '../support/engine';
import { FORMATS } from '../support/formats';

const root = join(__dirname, '..', '..');
const read = (path) => readFileSync(join(root, path), 'utf8').replaceAll('\r', '');

/** The rows of each table that has this first heading, as cells without their backticks. */
function tablesOf(page, heading) {
  const tables = read(`docs/${page}.md`).match(new RegExp(String.raw`^\| ${heading} .*\n(?:\|.*\n)+`, 'gm'));
  const cellsOf = (row) =>
    row
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim().replaceAll('`', ''));
  return tables.map((table) => table.trim().split('\n').slice(2).map(cellsOf));
}

describe('the examples of queries', () => {
  const log = /```log\n([^`]*)/.exec(read('docs/criteria.md'))[1].replace(/^\d {2}/gm, '');
  const [ofLines, ofRecords] = tablesOf('criteria', 'Query {2,}\\| Result');
  for (const row of [...ofLines, ...ofRecords]) {
    const search = query(row[0], { caseSensitive: false, records: ofRecords.includes(row) });
    it(`${row[0]} gives ${row[1]}`, async () => assert.equal(await summaryOf(log, search), row[1]));
  }
});

describe('the examples of range lists', () => {
  for (const [typed, result] of tablesOf('range-lists', 'Typed').flat()) {
    it(`${typed} is ${result}`, () => {
      if (result === 'refused') assert.throws(() => parseRangeList(typed), SyntaxFault);
      else assert.equal(summarize(clip(parseRangeList(typed).lines, 100)), result);
    });
  }
});

describe('the docs', () => {
  it('list the settings of package.json, with their defaults and meanings', () => {
    const declared = Object.entries(contributes.configuration.properties).map(([name, setting]) => [
      name,
      JSON.stringify(setting.default),
      setting.description + (setting.enum ? ` One of ${setting.enum.join(', ')}.` : ''),
    ]);
    assert.deepEqual(tablesOf('settings-and-commands', 'Setting')[0], declared);
  });

  it('list the commands of package.json, with their titles and keys', () => {
    const keyOf = (id) => contributes.keybindings.find(({ command }) => command === id)?.key ?? '';
    const [rows] = tablesOf('settings-and-commands', 'Id');
    assert.deepEqual(
      rows.map(([id, title, key]) => [id, title, key.toLowerCase().replace(' in the tree', '')]),
      contributes.commands.map(({ command, title }) => [command, title, keyOf(command)]),
    );
  });

  it('list the formats that have samples', () => {
    const lists = Object.entries(FORMATS).map(
      ([kind, formats]) => `**${kind}:** ${formats.map(({ name }) => name).join(' · ')}`,
    );
    assert.deepEqual(read('docs/log-formats.md').match(/^\*\*.*/gm), lists);
  });

  it('list the fields of each format', () => {
    const rows = Object.values(FORMATS)
      .flat()
      .map(({ name, fields = [] }) => [name, [...new Set(fields.flatMap(groupsOf))].join(', ')]);
    assert.deepEqual(
      tablesOf('log-formats', 'Format')[0],
      rows.filter(([, fields]) => fields),
    );
  });

  it('have a layout that works', async () => {
    const [{ regex }] = JSON.parse(/"lineRanges.layouts": (.*)/.exec(read('docs/log-formats.md'))[1]);
    const log = '#1~10:00:00~I~open\n#2~10:00:01~E~jammed\n';
    assert.equal(await summaryOf(log, query('level:error time:10:00', { layout: regex })), 'Line 2');
  });

  it('name only source files that exist', () => {
    const sources = readdirSync(root + '/src', { recursive: true }).map((path) => `/${path.replaceAll('\\', '/')}`);
    const named = [...read('docs/architecture.md').matchAll(/`(?!test)([\w/-]+)\.ts`/g)].map(([, path]) => path);
    assert.ok(named.length > 0);
    assert.deepEqual(
      named.filter((path) => !sources.some((source) => source.replace(/\.[jt]s$/, '').endsWith(`/${path}`))),
      [],
    );
  });

  it('show the help of the command line', () => assert.ok(read('docs/command-line.md').includes(USAGE)));

  it('link only to files that exist', () => {
    const pages = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)];
    const targets = pages.flatMap((page) =>
      [...read(page).matchAll(/\]\((?!https:)([\w./-]+)/g)].map(([, link]) => join(root, dirname(page), link)),
    );
    assert.ok(targets.length > 0);
    assert.deepEqual(
      targets.filter((path) => !existsSync(path)),
      [],
    );
  });
});
