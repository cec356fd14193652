import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { commands, env, extensions, Selection, Uri, window, workspace } from 'vscode';
import { configure, cursorLine, cursorText, eventually, run, startEachTestAfresh, write } from './host';

describe('commands with arguments', () => {
  startEachTestAfresh();

  it('scans a file without opening it, and answers with exact counts', async () => {
    const uri = write('a.log', 'Hit\nok\n'.repeat(25_000));
    const { summary, ...counts } = await run('scan', { pattern: 'hit', uri });
    assert.deepEqual(counts, { matchedLines: 25_000, totalLines: 50_000, rangeCount: 25_000 });
    assert.match(summary, /^Lines 1, 3, 5, .* \(\d+ more ranges left out\)$/);
    assert.equal(window.activeTextEditor, undefined);
  });

  it('has every command that it declares', async () => {
    const declared = extensions
      .getExtension('line-ranges.line-ranges')
      .packageJSON.contributes.commands.map(({ command }) => command);
    const registered = (await commands.getCommands()).filter((id) => /^lineRanges\.[a-z]\w*$/i.test(id));
    assert.deepEqual(registered.sort(), declared.sort());
  });

  it('takes every option, and a URI as text or as a path', async () => {
    const uri = write('a.log', 'ERROR Hit\n  hits\nINFO hit\n');
    const summaryOf = async (options) => (await run('scan', { pattern: 'hit', uri, ...options })).summary;
    assert.equal(await summaryOf({ caseSensitive: true, uri: uri.toString() }), 'Lines 2-3');
    assert.equal(await summaryOf({ wholeWord: true, invert: true, uri: uri.fsPath }), 'Line 2');
    assert.equal(await summaryOf({ pattern: 's$', mode: 'regex', records: true }), 'Lines 1-2');
    assert.equal(await summaryOf({ pattern: 'level:error', mode: 'query', lines: '2..' }), 'Line 2');
  });

  it('rejects bad arguments by name, and keeps earlier results', async () => {
    const uri = write('a.log', 'hit\n');
    await run('scan', { pattern: 'hit', uri });
    const refusals = [
      ['scan', 'hit', /must be an object/],
      ['scan', { uri }, /"pattern" must be a string/],
      ['scan', { pattern: 'a', mode: 'glob', uri }, /"mode" must be one of/],
      ['scan', { pattern: 'a', invert: 'yes', uri }, /"invert" must be a boolean/],
      ['scan', { pattern: '(', mode: 'regex', uri }, /regex is not valid/],
      ['scan', { pattern: 'a', uri: 'a.log' }, /"uri"/],
      ['scan', { pattern: 'a', uri: `${uri.fsPath}.none` }, /does not exist/],
      ['scan', { pattern: 'a' }, /No log is open/],
      ['goToLines', { lines: '9-3', uri }, /Column 1/],
    ];
    for (const [name, argument, cause] of refusals) await assert.rejects(run(name, argument), cause);
    assert.equal(await run('copySummary'), 'Line 1');
  });

  it('gives no partial answer for a cut-off archive, and copies it as incomplete', async () => {
    await assert.rejects(
      run('scan', { pattern: 'hit', uri: write('a.gz', gzipSync('hit\nok\n').subarray(0, -4)) }),
      /cut off.*incomplete/,
    );
    assert.equal(await run('copySummary'), 'Line 1 (incomplete)');
  });

  it('steps from the cursor, and wraps', async () => {
    const editor = await window.showTextDocument(write('a.log', 'ok\nhit\nhit\nok\nhit\nok\n'));
    await run('scan', { pattern: 'hit' });
    editor.selection = new Selection(3, 0, 3, 0);
    const lines = [];
    for (const name of ['next', 'next', 'previous', 'previous']) lines.push(await run(name).then(cursorLine));
    assert.deepEqual(lines, [5, 2, 5, 2]);
  });

  it('shows a large file in an excerpt, or in full if the setting says so', async () => {
    const uri = write('big.log', `${'ok ok ok ok\n'.repeat(500_000)}hit\n`);
    await run('scan', { pattern: 'hit', uri });
    await run('next');
    assert.deepEqual([window.activeTextEditor.document.uri.scheme, cursorText()], ['line-ranges', 'hit']);
    await configure('lineRanges.showLargeFilesIn', 'fullFile');
    await run('next');
    await eventually(() =>
      assert.deepEqual([window.activeTextEditor.document.uri.fsPath, cursorLine()], [uri.fsPath, 500_001]),
    );
    await configure('lineRanges.showLargeFilesIn', undefined);
  });

  it('joins and shortens a summary as the settings say', async () => {
    await run('goToLines', { lines: '1, 3, 10, 20, 30, 40, 50', uri: write('a.log', 'x\n'.repeat(50)) });
    await Promise.all([configure('lineRanges.joinRangesWithin', 1), configure('lineRanges.maxSummaryLength', 20)]);
    const copied = await run('copySummary');
    await Promise.all([
      configure('lineRanges.joinRangesWithin', undefined),
      configure('lineRanges.maxSummaryLength', undefined),
    ]);
    assert.equal(copied, 'Lines 1-3, 10, 20 (3 more ranges left out) (joined across gaps of at most 1 line)');
    assert.equal(await env.clipboard.readText(), copied);
  });

  it('gets the same ranges from its own report', async () => {
    const uri = write('a.log', '```\nhit @all\nhit\nok\nhit\n');
    const found = await run('scan', { pattern: 'hit', uri });
    const report = await run('copyReport');
    await run('clear');
    assert.ok(!report.includes(Uri.joinPath(uri, '..').fsPath));
    assert.deepEqual(await run('goToLines', { lines: report, uri }), found);
  });

  it('scans untitled and virtual documents', async () => {
    await window.showTextDocument(await workspace.openTextDocument({ content: 'a\nhit' }));
    assert.equal((await run('scan', { pattern: 'hit' })).summary, 'Line 2');
    const provider = workspace.registerTextDocumentContentProvider('made-up', {
      provideTextDocumentContent: () => 'a\nb\nhit\n',
    });
    assert.equal((await run('scan', { pattern: 'hit', uri: 'made-up:/a.log' })).summary, 'Line 3');
    provider.dispose();
  });

  it('scans the output panel', async () => {
    const channel = window.createOutputChannel('Made up');
    channel.append('a\nb\nc\nhit\n');
    await eventually(async () => {
      channel.show();
      assert.equal((await run('scan', { pattern: 'hit' })).summary, 'Line 4');
    });
    channel.dispose();
  });
});
