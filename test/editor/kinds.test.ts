import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { Selection, window } from 'vscode';
import { zipOf } from '../support/bundles';
import { configure, cursorText, run, startEachTestAfresh, write } from './host';

const LOG = `2024-03-01 10:00:00 INFO retry 1 of 5
2024-03-01 10:00:01 INFO retry 2 of 5
2024-03-01 10:02:00 ERROR login failed, password=hunter22
java.io.IOException: reset
2024-03-01 10:02:01 INFO retry 3 of 5
`;

describe('kinds, bundles and times', () => {
  startEachTestAfresh();

  it('answers an overview with the kinds, worst first, and leaves secrets in it', async () => {
    assert.deepEqual(await run('overview', { uri: write('a.log', LOG) }), {
      totalLines: 5,
      causes: [{ line: 3, summary: 'Lines 3-4', text: 'login failed, password=hunter22' }],
      kinds: [
        {
          template: 'login failed, password=hunter22',
          level: 'error',
          exception: 'java.io.IOException',
          records: 1,
          summary: 'Lines 3-4',
        },
        { template: 'retry <*> of 5', level: 'info', records: 3, summary: 'Lines 1-2, 5' },
      ],
    });
  });

  it('hides secrets in a report, unless the setting is off', async () => {
    await run('overview', { uri: write('a.log', LOG) });
    assert.doesNotMatch(await run('copyReport'), /hunter22/);
    await configure('lineRanges.redactSecrets', false);
    const report = await run('copyReport');
    await configure('lineRanges.redactSecrets', undefined);
    assert.match(report, /hunter22/);
  });

  it('finds the lines like the one under the cursor', async () => {
    const editor = await window.showTextDocument(write('a.log', LOG));
    editor.selection = new Selection(1, 0, 1, 0);
    await run('findLinesLikeThis');
    assert.equal(await run('copySummary'), 'Lines 1-2, 5');
  });

  it('reads a layout that the setting teaches', async () => {
    await configure('lineRanges.layouts', [{ files: 'till-*.log', regex: '^till says (?<level>\\w)' }]);
    const uri = write('till-4.log', 'till says i\ntill says e\n');
    const { summary } = await run('scan', { pattern: 'level:error', mode: 'query', uri });
    await configure('lineRanges.layouts', undefined);
    assert.equal(summary, 'Line 2');
  });

  it('opens a packed log at a line or a time', async () => {
    const uri = write('a.gz', gzipSync(LOG));
    assert.deepEqual(await run('open', { uri, time: '10:01' }), { line: 3 });
    assert.match(cursorText(), /login failed/);
    assert.deepEqual(await run('open', { uri, line: 99 }), { line: 5 });
    await assert.rejects(run('open', { uri, time: 'noon' }), /Expected a time/);
    await assert.rejects(run('open', { uri: write('b.log', 'a\n'), time: '10:00' }), /No timestamps/);
  });

  it('searches a bundle like a folder, and takes a member as a uri', async () => {
    const uri = write(
      'ci.zip',
      zipOf(['README', 'hello\n'], ['logs/a.log', LOG], ['logs/b.gz', gzipSync('ERROR gone\n')]),
    );
    const { summary } = await run('scan', { pattern: 'level:error', mode: 'query', uri });
    assert.equal(summary, 'ci.zip/logs/a.log: Lines 3-4\nci.zip/logs/b.gz: Line 1');
    assert.equal((await run('scan', { pattern: 'retry', uri: `${uri.fsPath}/logs/a.log` })).summary, 'Lines 1-2, 5');
    await run('open', { uri: `${uri.fsPath}/logs/b.gz` });
    assert.equal(cursorText(), 'ERROR gone');
    await assert.rejects(run('open', { uri: `${uri.fsPath}/logs/c.log` }), /no such member/);
  });
});
